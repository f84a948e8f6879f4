/** Reads AMPL's {@code .nl} format (Gay 2005), in which Pyomo and JuMP also hand over models. */
@Internal
@NullMarked
package io.certifront.core.nl;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
