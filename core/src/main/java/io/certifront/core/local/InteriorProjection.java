package io.certifront.core.local;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Finds a short step d that solves linear equalities and goes a margin inside linear inequalities
 * and bounds, by Newton's method on the sum of the squared misses. Where that sum cannot reach
 * zero, the misses are multipliers that show the missed inequalities to pin each other (Farkas).
 */
final class InteriorProjection {
  /** The cost of a step's length, relative to that of a miss. Equalities weigh more. */
  private static final double EQUALITY_SOFTNESS = 1e-12;

  private static final double INEQUALITY_SOFTNESS = 1e-8;
  private static final int MAX_STEPS = 25;

  /** Each row is {@code value + jacobian . d}. The caller fills in these. */
  final double[][] jacobian;

  final double[] values;
  final double[] margins;
  final boolean[] equality;

  /** How far each unknown may move down and up; both zero for one that is fixed. */
  final double[] below;

  final double[] above;
  final double[] step;

  private final int[][] columns;
  private final KktSystem system;
  private final WorkCounter counter;
  private final double[][] activeJacobian;
  private final double[] change;
  private final int n;

  InteriorProjection(int unknowns, int[][] columns, KktSystem system, WorkCounter counter) {
    this.columns = columns;
    this.system = system;
    this.counter = counter;
    n = unknowns;
    jacobian = new double[columns.length][];
    activeJacobian = new double[columns.length][];
    for (int r = 0; r < columns.length; r++) {
      jacobian[r] = new double[columns[r].length];
      activeJacobian[r] = new double[columns[r].length];
    }
    values = new double[columns.length];
    margins = new double[columns.length];
    equality = new boolean[columns.length];
    below = new double[n];
    above = new double[n];
    step = new double[n];
    change = new double[n + columns.length];
  }

  /** Whether the step of zero is good enough, but for the equalities. */
  boolean startsInside(double margin) {
    Arrays.fill(step, 0);
    return isInside(margin);
  }

  /**
   * Computes the step, and moves the rows' values along with it. Returns false if Newton's method
   * came neither inside nor to rest.
   *
   * @param margin that of the bounds
   */
  boolean solve(double margin) {
    Arrays.fill(step, 0);
    for (int iteration = 0; iteration < MAX_STEPS && !counter.isStopped(); iteration++) {
      load(margin);
      system.factor(activeJacobian, new double[0]);
      system.solve(change);
      double length = 0;
      for (int i = 0; i < n; i++) {
        step[i] += change[i];
        length = Math.max(length, Math.abs(change[i]));
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      for (int r = 0; r < columns.length; r++) {
        for (int e = 0; e < columns[r].length; e++) {
          values[r] += jacobian[r][e] * change[columns[r][e]];
        }
      }
      if (isInside(margin) || length < 0.01 * margin) {
        return true;
      }
    }
    return false;
  }

  /** Whether an inequality has less than half its margin. */
  boolean misses(int row) {
    return !equality[row] && values[row] > -margins[row] / 2;
  }

  /** -1 if an unknown has less than half the margin to its lower bound, 1 for its upper, or 0. */
  int missedBound(int i, double margin) {
    if (below[i] + above[i] == 0) {
      return 0;
    }
    return below[i] + step[i] < margin / 2 ? -1 : above[i] - step[i] < margin / 2 ? 1 : 0;
  }

  boolean isInside(double margin) {
    for (int r = 0; r < columns.length; r++) {
      if (misses(r)) {
        return false;
      }
    }
    for (int i = 0; i < n; i++) {
      if (missedBound(i, margin) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Writes Newton's system. What just has its margin stays in it, or the method would zigzag. */
  private void load(double margin) {
    counter.add(40L * change.length);
    for (int i = 0; i < n; i++) {
      double down = below[i] + step[i];
      double up = above[i] - step[i];
      boolean active = below[i] + above[i] > 0 && Math.min(down, up) < 1.01 * margin;
      system.diagonal[i] = active ? 1 + 1 / INEQUALITY_SOFTNESS : 1;
      change[i] = active ? (down < up ? margin - down : up - margin) / INEQUALITY_SOFTNESS : 0;
    }
    for (int r = 0; r < columns.length; r++) {
      boolean active = equality[r] || values[r] > -1.01 * margins[r];
      system.diagonal[n + r] = equality[r] ? -EQUALITY_SOFTNESS : -INEQUALITY_SOFTNESS;
      change[n + r] = equality[r] ? -values[r] : active ? -values[r] - margins[r] : 0;
      for (int e = 0; e < columns[r].length; e++) {
        activeJacobian[r][e] = active ? jacobian[r][e] : 0;
      }
    }
  }
}
