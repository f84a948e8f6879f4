package io.certifront.interval.search;

import io.certifront.core.api.Range;
import java.util.List;

/**
 * What the search has proved at one moment.
 *
 * @param bound every feasible point is at least one of these vectors
 * @param domain a box around all designs that may still beat the archive; empty if none may
 */
public record BoundSnapshot(List<double[]> bound, List<Range> domain) {}
