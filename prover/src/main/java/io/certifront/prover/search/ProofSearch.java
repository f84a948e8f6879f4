package io.certifront.prover.search;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.log.ProofWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a case depth first. A split opens a case for one side; once that is refuted, the other
 * side is all that is left of the case around it.
 */
public final class ProofSearch {
  private static final int MAX_ROUNDS = 5;

  /** An objective's range that keeps less than this share is worth another round of relaxations. */
  private static final double NEW_ROUND_RATIO = 0.5;

  private final ProverContext context;
  private final ProofWriter writer;
  private final Proof proof;
  private final Cutoffs cutoffs;
  private final List<Relaxation> relaxations;
  private final Bisection bisection;
  private final SearchBudget budget;

  /** What is left of each open case, innermost first. */
  private final Deque<Remainder> remainders = new ArrayDeque<>(List.of(new Remainder(1, 1)));

  private double closedShare;

  /** Each side of a split has half of its case's share of the tree. */
  private record Remainder(double deadline, double share) {}

  /** The relaxations run in this order, and the last that suggests a split decides it. */
  public ProofSearch(ProverContext context, List<Relaxation> relaxations, SearchBudget budget) {
    this.budget = budget;
    this.context = context;
    this.relaxations = relaxations;
    writer = context.writer();
    proof = context.proof();
    cutoffs = context.cutoffs();
    bisection = new Bisection(context);
  }

  public boolean isDone() {
    return remainders.isEmpty();
  }

  /** The share of the tree that is closed, from 0 to 1. */
  public double closedShare() {
    return closedShare;
  }

  /**
   * Refutes, splits or gives up the present case. One that is given up gets a weaker bound vector.
   */
  public void step() {
    Remainder present = remainders.pop();
    Literal split = null;
    if (!proof.isContradicted() && budget.beginNode()) {
      tighten();
      split = proof.isContradicted() || !budget.allowsSplit(present.deadline()) ? null : branch();
    }
    if (split != null && !proof.isContradicted()) {
      writer.assume(split);
      remainders.push(new Remainder(present.deadline(), present.share() / 2));
      remainders.push(new Remainder(budget.halfwayTo(present.deadline()), present.share() / 2));
      return;
    }
    if (!proof.isContradicted()) {
      cutoffs.concede();
    }
    closedShare += present.share();
    if (!isDone()) {
      writer.close();
    }
  }

  private void tighten() {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!context.propagator().propagate()
          || !cutoffs.peel()
          || !context.propagator().propagate()) {
        return;
      }
      for (int objective = 0; objective < cutoffs.objectives().length; objective++) {
        cutOffCorners(objective);
      }
      Interval[] before = objectiveRanges();
      if (proof.isContradicted() || !cutoffs.peel() || !context.propagator().propagate()) {
        return;
      }
      boolean shrank = false;
      for (int i = 0; i < before.length; i++) {
        shrank |=
            Propagator.shrank(before[i], proof.range(cutoffs.objectives()[i]), NEW_ROUND_RATIO);
      }
      if (!shrank) {
        return;
      }
    }
  }

  /** Works inward from the open corner that is largest in an objective, until one stays open. */
  private void cutOffCorners(int objective) {
    while (!proof.isContradicted() && !context.counter().isStopped()) {
      double[] corner = cutoffs.openCorner(objective);
      if (corner == null || !cutOff(corner)) {
        return;
      }
    }
  }

  private boolean cutOff(double[] corner) {
    for (Relaxation relaxation : relaxations) {
      relaxation.tighten(corner);
      if (proof.isContradicted() || cutoffs.excludes(corner)) {
        return true;
      }
    }
    return false;
  }

  private Interval[] objectiveRanges() {
    Interval[] ranges = new Interval[cutoffs.objectives().length];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = proof.range(cutoffs.objectives()[i]);
    }
    return ranges;
  }

  private @Nullable Literal branch() {
    for (int k = relaxations.size() - 1; k >= 0; k--) {
      Literal split = relaxations.get(k).branch();
      if (split != null || proof.isContradicted()) {
        return split;
      }
    }
    return bisection.branch();
  }
}
