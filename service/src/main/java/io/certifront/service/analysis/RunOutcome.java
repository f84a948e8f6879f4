package io.certifront.service.analysis;

import java.util.List;
import java.util.OptionalLong;

/**
 * What one run gave. A number that does not apply, such as another tool's time, is NaN.
 *
 * @param status a result's status, or {@link #FAILED} or {@link #IMPORTED}
 * @param file its result, within the experiment's folder; empty if it has none
 * @param front its points, minimised
 * @param bound its bound, minimised; empty if it has none
 */
record RunOutcome(
    String solver,
    OptionalLong seed,
    String status,
    String reason,
    String file,
    double seconds,
    double nodes,
    double gap,
    List<double[]> front,
    List<double[]> bound) {
  static final String FAILED = "failed";
  static final String IMPORTED = "imported";
}
