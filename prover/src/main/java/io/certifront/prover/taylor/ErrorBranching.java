package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Bisection;
import io.certifront.prover.taylor.BoundSearch.Trial;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits the input with the largest share in the errors of the bounds that failed in this case. */
final class ErrorBranching implements ProofWriter.Observer {
  /** A smaller score explains no failure. */
  private static final double MIN_SCORE = 1e-4;

  /** A split lies this far from the middle towards the solution. */
  private static final double SOLUTION_WEIGHT = 0.3;

  private final SmoothProgram program;
  private final Proof proof;
  private final double[] scores;

  /** The inputs at the last program's solution. */
  private double[] solution = {};

  private int depth;

  ErrorBranching(SmoothProgram program, Proof proof) {
    this.program = program;
    this.proof = proof;
    scores = new double[program.inputs.length];
  }

  /**
   * The Lagrangian's errors count as far as they explain its failure. So do those of each row that
   * the solution may violate, and the fractions of whole inputs.
   */
  void addFailure(Trial trial, double[] corner) {
    ScaledExpansion expansion = trial.bound().expansion;
    double[] errors = trial.bound().errors;
    add(expansion, errors, ScaledExpansion.norm(errors) / Math.abs(trial.margin()));
    for (int f = 0; f < program.functions.length; f++) {
      ScaledExpansion.Linearisation row = expansion.row(f);
      Interval range = proof.range(program.functions[f]);
      double value = row.at(trial.point());
      double violation = value + row.above() - (f < corner.length ? corner[f] : range.hi());
      if (program.isEquality(f)) {
        violation = Math.max(violation, range.lo() - value - row.below());
      }
      if (!(violation <= 0 || row.above() <= row.below())) {
        double[] weights = new double[f + 1];
        weights[f] = 1;
        double change = row.above() - row.below() + ScaledExpansion.norm(row.gradient());
        add(
            expansion,
            new QuadraticModel(expansion, new Lagrangian(weights), false).errors,
            violation / change);
      }
    }
    depth = proof.depth();
    solution = expansion.inputsAt(trial.point());
    for (int i = 0; i < scores.length; i++) {
      double fraction = Math.abs(solution[i] - Math.rint(solution[i]));
      Interval range = proof.range(program.inputs[i]);
      if (proof.isWhole(program.inputs[i]) && fraction > 0 && !range.isPoint()) {
        scores[i] += fraction / (range.hi() - range.lo());
      }
    }
  }

  /** Null if a function jumps in the box, or if the errors do not explain the failures. */
  @Nullable Literal branch() {
    Literal best = null;
    double largest = program.hasJump() ? Double.POSITIVE_INFINITY : MIN_SCORE;
    for (int i = 0; i < scores.length; i++) {
      Literal split = scores[i] > largest && program.isWorthSplitting(i) ? split(i) : null;
      if (split != null) {
        best = split;
        largest = scores[i];
      }
    }
    Arrays.fill(scores, 0);
    return best;
  }

  /** The scores go with the case in which they were made. */
  @Override
  public void caseClosed() {
    if (proof.depth() < depth) {
      Arrays.fill(scores, 0);
    }
  }

  private @Nullable Literal split(int input) {
    int node = program.inputs[input];
    Interval range = proof.range(node);
    double near = Math.max(range.lo(), Math.min(range.hi(), solution[input]));
    Literal split =
        range.isBounded()
            ? Bisection.below(
                proof, node, SOLUTION_WEIGHT * near + (1 - SOLUTION_WEIGHT) * range.middle())
            : null;
    return split == null ? Bisection.middle(proof, node) : split;
  }

  /** Shares out a weight of at most 1 in proportion to the errors. */
  private void add(ScaledExpansion expansion, double[] errors, double weight) {
    double total = ScaledExpansion.norm(errors);
    for (int i = 0; i < errors.length; i++) {
      double share =
          Double.isInfinite(errors[i]) ? 1 : (weight < 1 ? weight : 1) * errors[i] / total;
      scores[expansion.free[i]] += share > 0 ? share : 0;
    }
  }
}
