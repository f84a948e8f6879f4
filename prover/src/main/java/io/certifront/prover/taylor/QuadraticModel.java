package io.certifront.prover.taylor;

import io.certifront.checker.proof.Increment;
import io.certifront.prover.taylor.ScaledExpansion.Linearisation;
import io.certifront.prover.taylor.ScaledExpansion.SlopeVector;
import java.util.BitSet;

/** {@code constant + gradient . z + z' matrix z}, which is at most a weighted sum of functions. */
final class QuadraticModel {
  final double[] gradient;
  final double[][] matrix;

  /** The nodes whose remainders are in the matrix. */
  final BitSet quadratic = new BitSet();

  /** Each unknown's share in what the model may fall short by. */
  final double[] errors;

  double constant;

  private final ScaledExpansion expansion;

  /** The widths of the entries below the diagonal, halved. */
  private final double[][] radii;

  /** Of the first order, every remainder is bounded by itself. */
  QuadraticModel(ScaledExpansion expansion, double[] weights, boolean secondOrder) {
    this.expansion = expansion;
    int n = expansion.size();
    Linearisation line = expansion.linearise(weights);
    gradient = line.gradient();
    matrix = new double[n][n];
    radii = new double[n][n];
    errors = new double[n];
    constant = line.value();
    for (int node : expansion.nonlinear) {
      if (line.adjoints()[node] != 0) {
        addRemainder(node, line.adjoints()[node], secondOrder);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] /= 2;
        matrix[j][i] = matrix[i][j];
        matrix[i][i] -= radii[i][j] / 2;
        matrix[j][j] -= radii[i][j] / 2;
        errors[i] += radii[i][j] / 2;
        errors[j] += radii[i][j] / 2;
      }
    }
  }

  private void addRemainder(int node, double adjoint, boolean secondOrder) {
    Increment increment = expansion.increment(node);
    SlopeVector u = expansion.vector(increment.first());
    SlopeVector v = expansion.vector(increment.second());
    double alone = ScaledExpansion.least(adjoint, increment.remainder());
    double lo = ScaledExpansion.least(adjoint, increment.factor());
    double hi = -ScaledExpansion.least(-adjoint, increment.factor());
    boolean isSquare = increment.first() == increment.second();
    boolean isConvex = isSquare && lo > 0;
    double certain = Math.max(0, Math.max(lo, -hi)) * u.middle() * v.middle();
    double uncertain =
        (isSquare ? Math.abs(lo) : Math.max(-lo, hi)) * u.size() * v.size() - certain;
    boolean gains = isConvex ? u.support().length == 1 || uncertain < certain : uncertain < -alone;
    if (secondOrder && gains && Double.isFinite(uncertain)) {
      quadratic.set(node);
      addProduct(lo, isSquare ? lo : hi, u, v, isSquare);
      if (isSquare) {
        addError(
            0.1 * Math.min((hi - lo) * u.middle() * u.middle(), spread(adjoint, increment)), u, v);
      }
    } else {
      constant += alone;
      addError(-alone + 0.1 * spread(adjoint, increment), u, v);
    }
  }

  private static double spread(double adjoint, Increment increment) {
    return Math.abs(adjoint) * (increment.remainder().hi() - increment.remainder().lo());
  }

  /** It follows the checker's interval products. */
  private void addProduct(double lo, double hi, SlopeVector u, SlopeVector v, boolean isSquare) {
    for (int i : u.support()) {
      double a = least(lo, hi, u.lo()[i], u.hi()[i]);
      double b = -least(-hi, -lo, u.lo()[i], u.hi()[i]);
      for (int j : v.support()) {
        double min = least(a, b, v.lo()[j], v.hi()[j]);
        double max = -least(-b, -a, v.lo()[j], v.hi()[j]);
        if (i == j) {
          min = isSquare && lo > 0 ? Math.max(0, min) : min;
          matrix[i][i] += min;
          errors[i] += (max - min) / 2;
        } else {
          matrix[Math.max(i, j)][Math.min(i, j)] += (min + max) / 2;
          radii[Math.max(i, j)][Math.min(i, j)] += (max - min) / 2;
        }
      }
    }
  }

  private static double least(double a, double b, double c, double d) {
    return Math.min(Math.min(a * c, a * d), Math.min(b * c, b * d));
  }

  private void addError(double error, SlopeVector u, SlopeVector v) {
    for (SlopeVector side : new SlopeVector[] {u, v}) {
      for (int i : side.support()) {
        double slope = Math.max(-side.lo()[i], side.hi()[i]);
        errors[i] += error * (slope == side.size() ? 1 : slope / side.size()) / 2;
      }
    }
  }
}
