/**
 * The {@code solve} command's use of ParCont: it expands a point of a two-objective front into a
 * curve of Fritz John points, and samples that curve for the archive.
 */
@Internal
@NullMarked
package io.certifront.interval.continuation.pareto;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
