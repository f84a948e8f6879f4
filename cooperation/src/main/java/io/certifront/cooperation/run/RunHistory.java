package io.certifront.cooperation.run;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.GapHistory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a run's gap has closed, counted from the start of the runs that it was resumed from. */
final class RunHistory {
  final CumulativeCost earlier;
  private final RunLimits clock;
  private final GapHistory gaps;

  RunHistory(RunLimits clock, @Nullable Checkpoint from) {
    this.clock = clock;
    earlier = from == null ? CumulativeCost.NONE : from.earlier();
    gaps = new GapHistory(from == null ? List.of() : from.history());
  }

  /** The time of this run alone. */
  double seconds() {
    return clock.elapsedNanos() / 1e9;
  }

  void add(long nodes, FrontEnclosure enclosure) {
    gaps.add(earlier.seconds() + seconds(), earlier.nodes() + nodes, enclosure);
  }

  List<GapHistory.Moment> moments() {
    return gaps.moments();
  }

  List<GapHistory.Moment> endingWith(double seconds, long nodes, FrontEnclosure enclosure) {
    return gaps.endingWith(earlier.seconds() + seconds, earlier.nodes() + nodes, enclosure);
  }
}
