/** Linear functions that lie below a nonlinear one on a region. */
@Internal
@NullMarked
package io.certifront.interval.linear;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
