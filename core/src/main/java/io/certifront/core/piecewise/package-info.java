/** Builds conditions, rounding and tables out of steps and broken lines. */
@Internal
@NullMarked
package io.certifront.core.piecewise;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
