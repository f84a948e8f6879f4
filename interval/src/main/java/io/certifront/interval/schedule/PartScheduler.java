package io.certifront.interval.schedule;

import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.proof.BoundChangeTracker;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Gives each part of one worker an account with a budget, and reports on them all. */
public final class PartScheduler {
  private final WorkCounter counter;
  private final BoundChangeTracker changes;
  private final NodeCost nodeCost;

  /** Another thread may ask for statistics while a part is added. */
  private final List<PartAccount> accounts = new CopyOnWriteArrayList<>();

  public PartScheduler(WorkCounter counter, BoundChangeTracker changes) {
    this.counter = counter;
    this.changes = changes;
    nodeCost = new NodeCost(counter);
  }

  /** The account of a part that runs whenever it is reached. */
  public PartAccount account(String name) {
    return account(name, Budget.UNLIMITED);
  }

  public PartAccount account(String name, Budget budget) {
    PartAccount account = new PartAccount(name, budget, counter, changes);
    accounts.add(account);
    return account;
  }

  /**
   * A budget that is paid for the nodes that its part saves.
   *
   * @param share the share of all work that the part gets while it saves none
   * @param forced whether the part runs even when the budget is spent
   */
  public Budget byYield(double share, boolean forced) {
    return new YieldBudget(nodeCost, counter, share, forced);
  }

  /** A budget for calls that gain nothing: this share of all work, and an advance. */
  public FailureBudget byFailures(double share, long advance) {
    return new FailureBudget(counter, share, advance);
  }

  /** A budget for all calls: this share of all work, and an advance, which may be negative. */
  public Budget byShare(double share, long advance) {
    return new ShareBudget(counter, share, advance);
  }

  /** The work from here to {@link #endNode} is what saving a node is worth. */
  public void startNode() {
    nodeCost.startNode();
  }

  public void endNode() {
    nodeCost.endNode();
  }

  /** One entry for each name of a part that has run. */
  public List<PartStatistics> statistics() {
    return merge(accounts.stream().map(PartAccount::statistics).toList());
  }

  /** Adds up the entries of each name, and leaves out those without a call. */
  public static List<PartStatistics> merge(List<PartStatistics> parts) {
    Map<String, PartStatistics> sums = new LinkedHashMap<>();
    for (PartStatistics part : parts) {
      if (part.calls() > 0) {
        sums.merge(part.name(), part, PartStatistics::plus);
      }
    }
    return List.copyOf(sums.values());
  }
}
