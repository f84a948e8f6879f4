package io.certifront.interval.nodelp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.StopSignal;
import io.certifront.interval.schedule.PartAccount;

/** Solves the linear program, and adds rounds of cuts for as long as they raise its value. */
final class CutRounds {
  /** How long the rounds go on at each kind of node. */
  enum Effort {
    ROOT(60, 4, 0.003, 3),
    FRACTIONAL(1, 1, 0.1, 3),
    INTEGRAL(20, 2, 0.05, 3),
    /** For a point that no split cuts off, since it violates only convex terms. */
    CONVEX(100, 30, 0.01, 10);

    final int maxRounds;
    final int maxStalls;

    /** The share of the remaining gap that a round must close, or else it stalls. */
    final double minProgress;

    /** A cut is removed once it has been slack in this many solves. */
    final int maxAge;

    Effort(int maxRounds, int maxStalls, double minProgress, int maxAge) {
      this.maxRounds = maxRounds;
      this.maxStalls = maxStalls;
      this.minProgress = minProgress;
      this.maxAge = maxAge;
    }
  }

  /** Below the root, one in so many fractional nodes gets a round of integer cuts. */
  private static final int INTEGER_CUT_PERIOD = 8;

  /** A tree with fewer fractional nodes ends before such cuts pay. */
  private static final int MIN_TREE_SIZE = 150;

  private final NodeLp lp;
  private final LpSolution solution;
  private final CutSeparation separation;
  private final PartAccount account;
  private final StopSignal stop;
  private long fractionalNodes;

  CutRounds(
      NodeLp lp,
      LpSolution solution,
      CutSeparation separation,
      PartAccount account,
      StopSignal stop) {
    this.lp = lp;
    this.solution = solution;
    this.separation = separation;
    this.account = account;
    this.stop = stop;
  }

  void solve() {
    account.begin();
    if (lp.hasConstantObjective()) {
      lp.solve(Integer.MAX_VALUE);
    } else {
      // Multipliers past the cutoff give a better cut for the other targets.
      lp.solveToOptimality();
    }
    lp.rows.age();
    solution.read(lp);
    account.end(0);
  }

  /** The program has been solved. */
  void run(Effort effort) {
    double first = lp.value();
    int stalls = 0;
    for (int round = 0; round < effort.maxRounds && stalls < effort.maxStalls; round++) {
      if (!lp.hasPoint() || lp.isCutOff() || stop.isStopped()) {
        return;
      }
      double before = lp.value();
      int added = wantsIntegerCuts(effort, round) ? separation.separateIntegers(solution.point) : 0;
      if (added + separation.separateTerms(solution.point) == 0) {
        return;
      }
      lp.rows.removeOld(effort.maxAge);
      solve();
      double gap =
          lp.cutoff() < POSITIVE_INFINITY
              ? lp.cutoff() - before
              : Math.max(before - first, 0.1 * Math.abs(before));
      stalls = lp.value() - before > effort.minProgress * gap ? 0 : stalls + 1;
    }
  }

  private boolean wantsIntegerCuts(Effort effort, int round) {
    if (effort != Effort.FRACTIONAL) {
      return effort == Effort.ROOT && solution.fractionalCount() > 0;
    }
    return round == 0
        && ++fractionalNodes > MIN_TREE_SIZE
        && fractionalNodes % INTEGER_CUT_PERIOD == 0;
  }
}
