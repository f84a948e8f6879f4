package io.certifront.core.saved;

import io.certifront.core.result.PartStatistics;
import java.util.List;
import java.util.Map;

/** What a run cost, and how it went. */
public record SavedStatistics(
    double seconds,
    long nodes,
    long generations,
    long parallelotopes,
    Map<String, Long> messages,
    List<PartStatistics> parts,
    List<Moment> history) {

  /** The state at one time. {@code best} and {@code bound} are NaN with several objectives. */
  public record Moment(double seconds, double gap, double best, double bound) {}
}
