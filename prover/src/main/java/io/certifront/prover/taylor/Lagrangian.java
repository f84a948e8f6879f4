package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import org.jspecify.annotations.Nullable;

/**
 * The sum of {@code weight * f + penalty * f^2} over a program's functions. With the penalties it
 * need be convex only along the active constraints. They cost nothing: an equality is 0, and an
 * inequality's two terms together are at most 0 while its penalty is small enough.
 */
@SuppressWarnings("ArrayRecordComponent")
record Lagrangian(double[] weights, double[] penalties) {
  /** A penalty's curvature is at most this many times the Lagrangian's own. */
  private static final double MAX_PENALTY_FACTOR = 100;

  /** What is uncertain of a penalty's curvature is at most this share of the Lagrangian's own. */
  private static final double MAX_UNCERTAINTY = 0.3;

  Lagrangian(double[] weights) {
    this(weights, new double[weights.length]);
  }

  /** The same weights, with penalties that suit their matrix; null if no constraint takes one. */
  @Nullable Lagrangian penalised(ScaledExpansion expansion, double[][] matrix, Proof proof) {
    SmoothProgram program = expansion.program;
    double curvature = 0;
    for (double[] row : matrix) {
      curvature = Math.max(curvature, ScaledExpansion.norm(row));
    }
    double[] chosen = new double[weights.length];
    for (int f = program.objectives; f < weights.length; f++) {
      if (program.isEquality(f) || weights[f] > 0) {
        ScaledExpansion.SlopeVector slopes = expansion.vector(program.functions[f]);
        Interval range = proof.range(program.functions[f]);
        double factor =
            Math.min(
                MAX_PENALTY_FACTOR,
                MAX_UNCERTAINTY / Math.abs(slopes.size() / slopes.middle() - 1));
        double penalty = factor * curvature / (slopes.size() * slopes.size());
        penalty =
            program.isEquality(f) ? penalty : Math.min(penalty, weights[f] / range.magnitude());
        chosen[f] = Double.isFinite(penalty) && factor > 1 ? penalty : 0;
      }
    }
    return ScaledExpansion.norm(chosen) > 0 ? new Lagrangian(weights, chosen) : null;
  }

  /** Its largest value at the designs in question whose objectives are at most a corner. */
  double limit(SmoothProgram program, Proof proof, double[] corner) {
    double sum = 0;
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] != 0 || penalties[f] != 0) {
        Interval range = proof.range(program.functions[f]);
        sum +=
            f < corner.length
                ? weights[f] * corner[f]
                : Math.max(term(f, range.lo()), term(f, range.hi()));
      }
    }
    return sum;
  }

  /** Its derivative by each function, at the centre. */
  double[] slopes(ScaledExpansion expansion) {
    double[] slopes = weights.clone();
    for (int f = 0; f < slopes.length; f++) {
      slopes[f] += penalties[f] == 0 ? 0 : 2 * penalties[f] * expansion.row(f).value();
    }
    return slopes;
  }

  private double term(int f, double value) {
    return penalties[f] == 0 ? weights[f] * value : (weights[f] + penalties[f] * value) * value;
  }
}
