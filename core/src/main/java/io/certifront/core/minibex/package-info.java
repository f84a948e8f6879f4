/** Reads Minibex, the format of the Ibex library. */
@Internal
@NullMarked
package io.certifront.core.minibex;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
