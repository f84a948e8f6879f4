/** The interval branch and bound: its state, and the workers that advance it. */
@Internal
@NullMarked
package io.certifront.interval.search;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
