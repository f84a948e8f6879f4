package io.certifront.interval.heuristic;

import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.schedule.PartAccount;

/** Runs a heuristic when its account is due, and credits it for each target that it takes away. */
public final class ScheduledHeuristic implements PrimalHeuristic {
  private final PartAccount account;
  private final PrimalHeuristic heuristic;

  public ScheduledHeuristic(PartAccount account, PrimalHeuristic heuristic) {
    this.account = account;
    this.heuristic = heuristic;
  }

  @Override
  public void propose(FocusNode node, LocalUpperBound target) {
    if (account.isDue()) {
      account.begin();
      heuristic.propose(node, target);
      account.end(target.isRemoved() ? 1 : 0);
    }
  }
}
