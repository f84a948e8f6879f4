package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import io.certifront.core.algebra.Cholesky;
import io.certifront.core.local.ActiveSetQpSolver;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.relax.DenseDualSimplex;
import io.certifront.prover.taylor.ScaledExpansion.Linearisation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the weights of a Lagrangian, as the multipliers of a program that moves the objectives
 * towards a corner (Pascoletti and Serafini 1984) under the linearised constraints.
 */
final class MultiplierPrograms {
  /** Added to the Hessian of the quadratic program, which must be definite. */
  private static final double PROXIMAL = 1e-6;

  /** The weights of the program's functions, and the unknowns at the solution. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[] weights, double[] point) {}

  private final SmoothProgram program;
  private final Proof proof;

  /** The direction in which the objectives move. */
  private final double[] units;

  private final DenseDualSimplex simplex;
  private final ActiveSetQpSolver qp;
  private final Cholesky cholesky = new Cholesky();

  // For each row of the last program, its function and the factor that this was scaled by.
  private final int[] functions;
  private final double[] factors;

  MultiplierPrograms(SmoothProgram program, Proof proof, double[] units, WorkCounter counter) {
    this.program = program;
    this.proof = proof;
    this.units = units;
    simplex =
        new DenseDualSimplex(program.inputs.length + 1, 2 * program.functions.length, counter);
    qp = new ActiveSetQpSolver(program.inputs.length + 1, program.functions.length, counter);
    functions = new int[2 * program.functions.length];
    factors = new double[2 * program.functions.length];
  }

  /**
   * The linear program, whose box is [-1, 1] in each unknown.
   *
   * @param relaxed whether each row is eased by its remainder
   */
  Solution linear(ScaledExpansion expansion, double[] corner, boolean relaxed) {
    int n = expansion.size();
    double scale = objectiveScale(expansion, corner, 0);
    double shift = Double.NEGATIVE_INFINITY;
    for (int f = 0; f < corner.length; f++) {
      double excess = excess(expansion, f, 1, corner, relaxed) / (scale * units[f]);
      shift = Double.isFinite(excess) ? Math.max(shift, excess) : shift;
    }
    simplex.reset(n + 1, 2);
    double[] coefficients = new double[n + 1];
    for (int f = 0; f < program.functions.length; f++) {
      double[] gradient = expansion.row(f).gradient();
      boolean isObjective = f < corner.length;
      double norm =
          isObjective
              ? scale * units[f]
              : Math.max(Double.MIN_NORMAL, ScaledExpansion.norm(gradient));
      for (int sign = 1; sign >= (program.isEquality(f) ? -1 : 1); sign -= 2) {
        double limit =
            (isObjective ? shift : 0) - excess(expansion, f, sign, corner, relaxed) / norm;
        if (Double.isFinite(limit + ScaledExpansion.norm(gradient))
            && limit < (isObjective ? 3 : 1)) {
          for (int i = 0; i < n; i++) {
            coefficients[i] = sign * gradient[i] / norm;
          }
          coefficients[n] = isObjective ? -1 : 0;
          functions[simplex.rows()] = f;
          factors[simplex.rows()] = sign / Math.max(norm, 1e-100);
          simplex.addRow(coefficients, limit);
        }
      }
    }
    simplex.solve();
    return solution(simplex.multipliers, simplex.rows(), Arrays.copyOf(simplex.solution, n));
  }

  /** A step of sequential quadratic programming, with the convex part of a bound's matrix. */
  @Nullable Solution quadratic(LagrangianBound bound, double[] corner) {
    ScaledExpansion expansion = bound.expansion;
    int n = expansion.size();
    double curvature = 0;
    for (int i = 0; i < n; i++) {
      curvature = Math.max(curvature, Math.abs(bound.model.matrix[i][i]));
    }
    double scale = objectiveScale(expansion, corner, curvature);
    double[] hessian = cholesky.clear(n + 1);
    double[] pull =
        expansion
            .linearise(
                new Lagrangian(new double[program.functions.length], bound.lagrangian.penalties())
                    .slopes(expansion))
            .gradient();
    for (int i = 0; i < n; i++) {
      double concave = Math.min(0, bound.split.diagonal[i]);
      for (int j = 0; j < n; j++) {
        hessian[i * (n + 1) + j] = 2 * (bound.model.matrix[i][j] - (i == j ? concave : 0)) / scale;
      }
      hessian[i * (n + 2)] += PROXIMAL;
      pull[i] += concave == 0 ? 0 : concave * (expansion.lower[i] + expansion.upper[i]);
      qp.lower[i] = expansion.lower[i];
      qp.upper[i] = expansion.upper[i];
    }
    hessian[n * (n + 2)] = PROXIMAL;
    qp.lower[n] = Double.NEGATIVE_INFINITY;
    qp.upper[n] = Double.POSITIVE_INFINITY;
    int count = 0;
    for (int f = 0; f < program.functions.length; f++) {
      double[] gradient = expansion.row(f).gradient();
      boolean isObjective = f < corner.length;
      double norm = isObjective ? scale * units[f] : ScaledExpansion.norm(gradient);
      double limit = -excess(expansion, f, 1, corner, false) / norm;
      if (Double.isFinite(limit + ScaledExpansion.norm(gradient))) {
        for (int i = 0; i < n; i++) {
          qp.rows[count][i] = gradient[i] / norm + (isObjective ? pull[i] / scale : 0);
        }
        qp.rows[count][n] = isObjective ? -1 : 0;
        qp.limits[count] = limit;
        qp.equations[count] = program.isEquality(f);
        functions[count] = f;
        factors[count++] = 1 / norm;
      }
    }
    return cholesky.factor() && qp.solve(n + 1, count, cholesky.invertFactor())
        ? solution(qp.multipliers, count, Arrays.copyOf(qp.solution, n))
        : null;
  }

  /** By how much a side of a row is violated at the centre. */
  private double excess(
      ScaledExpansion expansion, int f, int sign, double[] corner, boolean relaxed) {
    Linearisation row = expansion.row(f);
    Interval range = proof.range(program.functions[f]);
    double remainder = sign > 0 ? row.below() : -row.above();
    double excess =
        sign > 0
            ? row.value() - (f < corner.length ? corner[f] : range.hi())
            : range.lo() - row.value();
    // An objective keeps its row, since a quadratic form may bound what a remainder does not.
    return relaxed && (f >= corner.length || Double.isFinite(remainder))
        ? excess + remainder
        : excess;
  }

  /** How many units the objectives can change by. */
  private double objectiveScale(ScaledExpansion expansion, double[] corner, double atLeast) {
    double scale = Math.max(1e-100, atLeast);
    for (int f = 0; f < corner.length; f++) {
      double change = ScaledExpansion.norm(expansion.row(f).gradient()) / units[f];
      scale = Double.isFinite(change + corner[f]) ? Math.max(scale, change) : scale;
    }
    return scale;
  }

  /** The weights are scaled so that a step of one unit changes the Lagrangian by 1. */
  private Solution solution(double[] multipliers, int rows, double[] point) {
    double[] weights = new double[program.functions.length];
    for (int r = 0; r < rows; r++) {
      weights[functions[r]] += multipliers[r] * factors[r];
    }
    double total = 0;
    for (int f = 0; f < units.length; f++) {
      total += weights[f] * units[f];
    }
    for (int f = 0; f < weights.length; f++) {
      double weight = weights[f] / (total > 0 ? total : 1);
      weights[f] = Double.isFinite(weight) && (weight > 0 || program.isEquality(f)) ? weight : 0;
    }
    return new Solution(weights, point);
  }
}
