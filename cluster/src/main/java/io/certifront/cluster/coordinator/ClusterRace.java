package io.certifront.cluster.coordinator;

import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.search.NodeLease;
import io.certifront.interval.search.Race;
import io.certifront.interval.search.SearchTree;
import org.jspecify.annotations.Nullable;

/** The {@link Race} of each pass of a run on a cluster. Its second set has one lease at a time. */
final class ClusterRace {
  private final SearchTree tree;
  private final ArchiveWithTolerance front;

  /** The work that the workers have reported. */
  private final WorkCounter counter = new WorkCounter();

  private boolean claimed;
  private @Nullable Race race;
  private @Nullable NodeLease lease;

  ClusterRace(SearchTree tree, ArchiveWithTolerance front) {
    this.tree = tree;
    this.front = front;
  }

  /** A lease of the last pass no longer counts for the race. */
  void restart() {
    claimed = false;
    race = null;
    lease = null;
  }

  /** Nodes of the second set, if they are due; null otherwise. */
  @Nullable NodeLease lend(int maxBoxes) {
    if (!claimed) {
      claimed = true;
      race = Race.claim(tree, front.archive(), front::unit, counter);
    }
    if (race == null || lease != null) {
      return null;
    }
    lease = race.lend(maxBoxes);
    return lease;
  }

  /** Hears of any lease that has been settled or recalled, and the work that it took. */
  void ended(NodeLease ended, long work) {
    counter.add(work);
    if (race != null && ended == lease) {
      lease = null;
      race.record(work);
    }
  }
}
