package io.certifront.prover.lp;

import io.certifront.core.work.WorkCounter;
import io.certifront.prover.lp.cuts.IntegerCuts;
import io.certifront.prover.lp.estimator.Terms;
import io.certifront.prover.lp.program.LinearProgram;

/** Adds rounds of cuts for as long as they raise the program's value. */
final class CutRounds {
  /** How long the rounds go on at each kind of node. */
  enum Effort {
    ROOT(60, 4, 0.003, 4),
    FRACTIONAL(2, 1, 0.1, 3),
    TRIAL(3, 1, 0.05, 10),
    INTEGRAL(20, 2, 0.05, 4),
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

  private static final double MIN_POOL_EFFICACY = 1e-5;

  /** Below the root, integer cuts get this share of all work. */
  private static final double INTEGER_SHARE = 0.1;

  /** A tree with fewer rounds at fractional points ends before such cuts pay. */
  private static final int MIN_FRACTIONAL_ROUNDS = 100;

  private final LinearProgram lp;
  private final Terms terms;
  private long fractionalRounds;
  private long integerWork;
  private final IntegerCuts integerCuts;

  CutRounds(LinearProgram lp, Terms terms, IntegerCuts integerCuts) {
    this.integerCuts = integerCuts;
    this.lp = lp;
    this.terms = terms;
  }

  /** The program has been solved. */
  void run(Effort effort) {
    double first = lp.value();
    int stalls = 0;
    for (int round = 0; round < effort.maxRounds && stalls < effort.maxStalls; round++) {
      if (!lp.hasPoint() || lp.isCutOff() || lp.context.counter().isStopped()) {
        return;
      }
      double before = lp.value();
      int added = separateIntegers(effort);
      if (added + lp.rows.separatePool(lp.point, MIN_POOL_EFFICACY) + terms.separate() == 0) {
        return;
      }
      lp.rows.removeOld(effort.maxAge);
      lp.solve(Integer.MAX_VALUE);
      double gap =
          lp.cutoff() < Double.POSITIVE_INFINITY
              ? lp.cutoff() - before
              : Math.max(before - first, 0.1 * Math.abs(before));
      stalls = lp.value() - before > effort.minProgress * gap ? 0 : stalls + 1;
    }
  }

  private int separateIntegers(Effort effort) {
    WorkCounter counter = lp.context.counter();
    if (effort == Effort.ROOT) {
      return integerCuts.separate();
    } else if (effort != Effort.FRACTIONAL
        || ++fractionalRounds < MIN_FRACTIONAL_ROUNDS
        || (double) integerWork > INTEGER_SHARE * (double) counter.work()) {
      return 0;
    }
    long before = counter.work();
    int added = integerCuts.separate();
    integerWork += counter.work() - before;
    return added;
  }
}
