package io.certifront.prover.lp.branch;

import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.estimator.Terms;
import io.certifront.prover.lp.program.LinearProgram;
import io.certifront.prover.search.Bisection;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Chooses a split, fractional variables first, and learns from what its two sides gain. */
public final class Branching {
  /** A split that was made in the case at a depth, with the program's state there. */
  private record Split(
      int depth, Literal side, double at, double value, double gap, boolean isInteger) {}

  private final LinearProgram lp;
  private final Proof proof;
  private final IntegerBranching integers;
  private final SpatialBranching spatial;
  private final SpatialBranching.Trial trial;
  private final Deque<Split> splits = new ArrayDeque<>();
  private boolean isFirstSideNew;

  public Branching(LinearProgram lp, Terms terms, SpatialBranching.Trial trial) {
    this.lp = lp;
    this.trial = trial;
    proof = lp.context.proof();
    integers = new IntegerBranching(lp);
    spatial = new SpatialBranching(lp, terms);
  }

  public boolean isFractional() {
    return integers.hasCandidate();
  }

  public boolean hasCandidate() {
    return integers.hasCandidate() || spatial.hasCandidate();
  }

  /** Later ranges are measured against the present ones. */
  public void noteWidths() {
    spatial.noteWidths();
  }

  /** The program has been solved, and its basis saved. Null if there is no candidate. */
  public @Nullable Literal choose() {
    double value = lp.value();
    double gap = lp.cutoff() - value;
    int column = integers.choose();
    double at = column < 0 ? 0 : lp.point[column];
    Literal side =
        column < 0
            ? spatial.choose(trial)
            : Bisection.below(proof, lp.formulation.node(column), at);
    if (side != null && lp.hasOneObjective()) {
      splits.push(new Split(proof.depth(), side, at, value, gap, column >= 0));
      isFirstSideNew = true;
    }
    return side;
  }

  /** Call it once the program of a new case has been solved. */
  public void learn() {
    while (!splits.isEmpty() && splits.element().depth() > proof.depth()) {
      splits.pop();
      isFirstSideNew = false;
    }
    Split split = splits.peek();
    boolean isFirstSide = split != null && split.depth() < proof.depth();
    if (split != null && (isFirstSideNew || !isFirstSide)) {
      double gain = lp.isCutOff() ? split.gap() : Math.max(0, lp.value() - split.value());
      int column = lp.formulation.column(split.side().node());
      if (split.isInteger()) {
        integers.learn(column, split.at(), !isFirstSide, gain);
      } else {
        spatial.learn(column, gain / split.gap());
      }
      if (!isFirstSide) {
        splits.pop();
      }
    }
    isFirstSideNew = false;
  }
}
