/** Dantzig-Wolfe bounds for problems whose functions fall apart into small blocks of variables. */
@Internal
@NullMarked
package io.certifront.interval.separable;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
