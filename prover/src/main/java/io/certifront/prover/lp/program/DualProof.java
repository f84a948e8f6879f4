package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Turns the solver's multipliers into one {@code combine} step (Neumaier and Shcherbina 2004). */
final class DualProof {
  /** A bound is far if it is this many times larger than both 1 and the column's value. */
  private static final double FAR_RATIO = 1e6;

  /** A multiplier this much smaller than the largest is taken for a rounding error. */
  private static final double MIN_RELATIVE_MULTIPLIER = 1e-14;

  /** The reduced cost that points away from a far bound, as a share of the terms that it sums. */
  private static final double SAFE_MARGIN = 0x1p-44;

  private static final int MAX_SHIFTS = 3;
  private static final int MAX_PAUSE = 256;

  private final ProverContext context;
  private final Proof proof;
  private final LpSolver solver;
  private final Formulation formulation;
  private final Rows rows;

  /** After exact combinations have failed, they are skipped ever more often. */
  private int pause;

  private int skipsLeft;

  DualProof(ProverContext context, LpSolver solver, Formulation formulation, Rows rows) {
    this.context = context;
    this.solver = solver;
    this.formulation = formulation;
    this.rows = rows;
    proof = context.proof();
  }

  /**
   * Narrows the ranges by the last solve.
   *
   * @param target gives a further sum for the multipliers to bound, or a negative number
   */
  void prove(boolean isRay, ToIntFunction<double[]> target) {
    double[] multipliers = multipliers(isRay);
    int sum = isRay ? -1 : target.applyAsInt(multipliers);
    combine(multipliers, sum);
    if (!proof.isContradicted() && hasInfiniteBound()) {
      combineExactly(multipliers, sum, isRay);
    }
  }

  private boolean hasInfiniteBound() {
    for (int column = 0; column < formulation.columnCount(); column++) {
      if (!proof.range(formulation.node(column)).isBounded()) {
        return true;
      }
    }
    return false;
  }

  /** Those of the last solve, mended so that no rounding error meets a far bound. */
  private double[] multipliers(boolean isRay) {
    double[] multipliers = Arrays.copyOf(solver.duals(), rows.size());
    double max = 0;
    for (int i = 0; i < multipliers.length; i++) {
      max = Math.max(max, Math.abs(multipliers[i]) * solver.row(i).norm());
    }
    for (int i = 0; i < multipliers.length; i++) {
      if (!(Math.abs(multipliers[i]) * solver.row(i).norm() > MIN_RELATIVE_MULTIPLIER * max)) {
        multipliers[i] = 0;
      }
    }
    dropWrongSigns(multipliers);
    int[] signs = safeSigns();
    for (int round = 0; signs != null && round < MAX_SHIFTS; round++) {
      if (!shift(multipliers, signs, isRay, Math.scalb(SAFE_MARGIN, 4 * round))) {
        break;
      }
      dropWrongSigns(multipliers);
    }
    return multipliers;
  }

  /** The step bounds the target node too, unless that is negative. */
  private void combine(double[] multipliers, int target) {
    int[] nodes = new int[multipliers.length + 1];
    double[] factors = new double[nodes.length];
    int count = 0;
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] != 0) {
        rows.prove(rows.get(i));
        nodes[count] = rows.get(i).node;
        factors[count] = multipliers[i];
        count += nodes[count] < 0 ? 0 : 1;
      }
    }
    if (target >= 0) {
      nodes[count] = target;
      factors[count++] = -1;
    }
    context.writer().combine(Arrays.copyOf(nodes, count), Arrays.copyOf(factors, count));
  }

  /**
   * Repeats the step in fractions, if the rounding of its terms met an infinite bound. Then it has
   * proved nothing.
   */
  private void combineExactly(double[] multipliers, int target, boolean isRay) {
    Totals totals = totals(multipliers);

    boolean isNeeded = false;
    for (int column = 0; column < formulation.columnCount(); column++) {
      Interval range = proof.range(formulation.node(column));
      double error = SAFE_MARGIN / 64 * totals.sizes[column];
      boolean isSafe =
          (Double.isFinite(range.hi()) || totals.sums[column] < -error)
              && (Double.isFinite(range.lo()) || totals.sums[column] > error);
      if (!isSafe && (isRay || solver.objective(column) == 0)) {

        isNeeded |= error > 0;
      }
    }
    if (!isNeeded || skipsLeft-- > 0) {
      return;
    }
    ExactCombination combination = new ExactCombination(context);
    for (int i = 0; i < multipliers.length; i++) {
      Cut row = rows.get(i);
      if (row.node >= 0 && (multipliers[i] != 0 || (row.row.isEquation() && solver.isTight(i)))) {
        combination.add(row.node, multipliers[i], true);
      }
    }
    if (target >= 0) {
      combination.add(target, -1, false);
    }
    IntPredicate hasCost =
        node -> formulation.column(node) >= 0 && solver.objective(formulation.column(node)) != 0;
    pause =
        combination.narrow(node -> node == target || (!isRay && hasCost.test(node)))
            ? 0
            : Math.min(2 * pause + 1, MAX_PAUSE);
    skipsLeft = pause / 8;
  }

  /** For each column, the coefficient in the combination, and the size of its summands. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Totals(double[] sums, double[] sizes) {}

  private Totals totals(double[] multipliers) {
    Totals totals = new Totals(new double[solver.columnCount()], new double[solver.columnCount()]);
    for (int i = 0; i < multipliers.length; i++) {
      Row row = solver.row(i);
      for (int k = 0; multipliers[i] != 0 && k < row.size(); k++) {
        totals.sums[row.column(k)] += multipliers[i] * row.value(k);
        totals.sizes[row.column(k)] += Math.abs(multipliers[i] * row.value(k));
      }
      context.counter().add(multipliers[i] == 0 ? 2 : 4L * row.size());
    }
    return totals;
  }

  private void dropWrongSigns(double[] multipliers) {
    for (int i = 0; i < multipliers.length; i++) {
      Row row = solver.row(i);
      double side = multipliers[i] > 0 ? row.lower() : row.upper();
      if (Double.isInfinite(side) || !Double.isFinite(multipliers[i])) {
        multipliers[i] = 0;
      }
    }
  }

  /** For each column with one far bound, the sign that its reduced cost needs; null if none has. */
  private int @Nullable [] safeSigns() {
    int[] signs = null;
    for (int column = 0; column < formulation.columnCount(); column++) {
      Interval range = proof.range(formulation.node(column));
      double far = FAR_RATIO * Math.max(1, Math.abs(solver.primal()[column]));
      int sign = (range.hi() > far ? 1 : 0) - (range.lo() < -far ? 1 : 0);
      if (sign != 0) {
        signs = signs == null ? new int[formulation.columnCount()] : signs;
        signs[column] = sign;
      }
    }
    return signs;
  }

  /** Moves the reduced costs of basic columns to the safe side. False if they are all there. */
  private boolean shift(double[] multipliers, int[] signs, boolean isRay, double margin) {
    Totals both = totals(multipliers);
    double[] totals = both.sums;
    double[] sizes = both.sizes;
    double[] changes = new double[totals.length];
    boolean isNeeded = false;
    for (int column = 0; column < signs.length; column++) {
      double cost = isRay ? 0 : solver.objective(column);
      double safety = -signs[column] * totals[column];
      if (signs[column] != 0
          && sizes[column] > 0
          && cost == 0
          && safety < margin * sizes[column]
          && solver.isBasic(column)) {
        changes[column] = -totals[column] - signs[column] * margin * sizes[column];
        isNeeded |= safety < SAFE_MARGIN / 16 * sizes[column];
      }
    }
    if (isNeeded) {
      double[] step = new double[multipliers.length];
      solver.basisMultipliers(changes, step);
      for (int i = 0; i < step.length; i++) {
        multipliers[i] += step[i];
      }
    }
    return isNeeded;
  }
}
