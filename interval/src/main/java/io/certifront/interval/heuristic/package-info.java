/** The primal heuristics, with which the search finds points where its proof needs them. */
@Internal
@NullMarked
package io.certifront.interval.heuristic;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
