/** The options and the answer of a solver that AMPL, Pyomo or JuMP calls. */
@Internal
@NullMarked
package io.certifront.service.ampl;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
