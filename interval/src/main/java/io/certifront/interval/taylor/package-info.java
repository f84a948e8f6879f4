/** Taylor models, for long sums in a few variables whose terms largely cancel. */
@Internal
@NullMarked
package io.certifront.interval.taylor;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
