/** Decides when each part of the search runs, and counts what it costs and earns. */
@Internal
@NullMarked
package io.certifront.interval.schedule;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
