package io.certifront.service.daemon.store;

import io.certifront.core.api.Result;
import io.certifront.core.api.Statistics;

/** How far a job has come, over all its time slices. */
public record JobProgress(double seconds, long nodes, int points, double gap) {
  public static final JobProgress NONE = new JobProgress(0, 0, 0, Double.POSITIVE_INFINITY);

  static JobProgress of(Result result) {
    Statistics statistics = result.statistics();
    return new JobProgress(
        statistics.seconds(), statistics.nodes(), result.points().size(), result.gap());
  }
}
