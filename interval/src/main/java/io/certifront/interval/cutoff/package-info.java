/** The part of objective space that is still to be searched. */
@Internal
@NullMarked
package io.certifront.interval.cutoff;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
