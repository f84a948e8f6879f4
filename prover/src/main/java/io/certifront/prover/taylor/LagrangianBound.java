package io.certifront.prover.taylor;

import io.certifront.checker.proof.Taylor;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.relax.BoxQpSolver;
import java.util.BitSet;

/** Foresees the bound that a {@code taylor} step gives a Lagrangian, and has that step's hints. */
final class LagrangianBound {
  /** A concave term counts as an error, by this share of its coefficient, even at an end. */
  private static final double MIN_SECANT_GAP = 0.1;

  final ScaledExpansion expansion;
  final Lagrangian lagrangian;
  final QuadraticModel model;
  final Convexification split;

  /** Where the convex relaxation of the model is least. */
  final double[] point;

  /** Each unknown's share in what the bound may fall short by. */
  final double[] errors;

  /** Not a number if the expansion is of no use. */
  final double least;

  /** Each row of {@code L'} times the point. The squares vanish there. */
  private final double[] tangents;

  /** The slope of what is left of each unknown's term, once the squares are taken away. */
  private final double[] slopes;

  /** The unknowns that are at an end in the guess are taken to stay there. */
  LagrangianBound(
      ScaledExpansion expansion,
      Lagrangian lagrangian,
      boolean secondOrder,
      double[] guess,
      BoxQpSolver solver,
      WorkCounter counter) {
    this.expansion = expansion;
    this.lagrangian = lagrangian;
    model = new QuadraticModel(expansion, lagrangian, secondOrder);
    int n = expansion.size();
    counter.add(30L * n * n + 40L * model.quadratic.cardinality() * n);
    split = new Convexification(model.matrix, allowances(guess), counter);
    slopes = model.gradient.clone();
    errors = model.errors.clone();
    point = new double[n];
    double total = model.constant;
    for (int i = 0; i < n; i++) {
      double concave = Math.min(0, split.diagonal[i]);
      if (concave != 0) {
        slopes[i] += concave * (expansion.lower[i] + expansion.upper[i]);
        total -= concave * expansion.lower[i] * expansion.upper[i];
      }
    }
    tangents = new double[split.coupled.length];
    total -= takeSquares(solver);
    BitSet coupled = new BitSet();
    for (int i : split.coupled) {
      coupled.set(i);
    }
    for (int i = 0; i < n; i++) {
      double convex = Math.max(0, split.diagonal[i]);
      double z = slopes[i] == 0 ? 0 : -slopes[i] / (2 * convex);
      z = Math.max(expansion.lower[i], Math.min(expansion.upper[i], z));
      total += (slopes[i] + convex * z) * z;
      point[i] = coupled.get(i) ? point[i] : z;
      errors[i] += secantGap(i, guess[i], MIN_SECANT_GAP);
    }
    least = total;
  }

  /** The share of the box's volume that is left, if the Lagrangian is at most a limit. */
  double volumeKept(double limit) {
    double share = 1;
    for (int i = 0; i < slopes.length; i++) {
      double change = Math.abs(slopes[i]) * (expansion.upper[i] - expansion.lower[i]);
      boolean isStraight = split.diagonal[i] <= change / 10;
      share *= isStraight && change > limit - least ? (limit - least) / change : 1;
    }
    return share;
  }

  /** What the bound loses at a point by the remainders and the secants of its concave terms. */
  double concaveLoss(double[] z) {
    double loss = model.valueAtCentre - model.constant;
    for (int i = 0; i < z.length; i++) {
      loss += secantGap(i, z[i], 0);
    }
    return loss;
  }

  /** The step for the Lagrangian's node, given the nodes of its penalties' squares. */
  Taylor.Step step(int node, BitSet penaltySquares) {
    BitSet quadratic = (BitSet) penaltySquares.clone();
    quadratic.or(model.quadratic);
    int[] coupled = split.coupled;
    double[][] squares = new double[coupled.length][expansion.centre.length + 1];
    for (int k = 0; k < squares.length; k++) {
      for (int r = k; r < coupled.length; r++) {
        squares[k][expansion.free[coupled[r]]] = split.factor[r][k] / expansion.scales[coupled[r]];
      }
      squares[k][expansion.centre.length] = 0 - tangents[k];
    }
    return new Taylor.Step(node, expansion.program.inputs, expansion.centre, quadratic, squares);
  }

  private double secantGap(int i, double z, double minProduct) {
    double product = (z - expansion.lower[i]) * (expansion.upper[i] - z);
    return split.diagonal[i] < 0 ? -split.diagonal[i] * Math.max(minProduct, product) : 0;
  }

  /** A slope that holds an unknown at an end pays for a concave term of up to slope / width. */
  private double[] allowances(double[] guess) {
    double[] allowances = new double[guess.length];
    for (int i = 0; i < guess.length; i++) {
      double slope = model.gradient[i];
      for (int j = 0; j < guess.length; j++) {
        slope += 2 * model.matrix[i][j] * guess[j];
      }
      double distance = slope > 0 ? guess[i] - expansion.lower[i] : expansion.upper[i] - guess[i];
      allowances[i] =
          distance < 1e-6 ? 0.8 * Math.abs(slope) / (expansion.upper[i] - expansion.lower[i]) : 0;
    }
    return allowances;
  }

  /** Replaces {@code |L'z|^2} by its tangent plane at the best point, and gives its value there. */
  private double takeSquares(BoxQpSolver solver) {
    int[] coupled = split.coupled;
    if (coupled.length == 0) {
      return 0;
    }
    for (int r = 0; r < coupled.length; r++) {
      int i = coupled[r];
      solver.set(r, slopes[i], expansion.lower[i], expansion.upper[i]);
      for (int c = 0; c <= r; c++) {
        solver.setHessian(
            r,
            c,
            2 * (model.matrix[i][coupled[c]] - (r == c ? Math.min(0, split.diagonal[i]) : 0)));
      }
    }
    double[] z = solver.solve(coupled.length);
    double value = 0;
    for (int k = 0; k < coupled.length; k++) {
      point[coupled[k]] = z[k];
      for (int r = k; r < coupled.length; r++) {
        tangents[k] += split.factor[r][k] * z[r];
      }
      for (int r = k; r < coupled.length; r++) {
        slopes[coupled[r]] += 2 * tangents[k] * split.factor[r][k];
      }
      value += tangents[k] * tangents[k];
    }
    return value;
  }
}
