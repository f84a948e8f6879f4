package io.certifront.interval.relax;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.Cholesky;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Roughly minimises a convex quadratic on a box around zero, by an active-set method. No proof
 * rests on its result.
 */
public final class BoxQpSolver {
  private static final int MAX_STEPS = 12;

  private final WorkCounter counter;
  private final Cholesky cholesky = new Cholesky();
  private final double[][] hessian;
  private final double[] gradient;
  private final double[] lower;
  private final double[] upper;
  private final double[] z;
  private final double[] step;
  private final int[] free;
  private int size;

  public BoxQpSolver(int maxUnknowns, WorkCounter counter) {
    this.counter = counter;
    hessian = new double[maxUnknowns][maxUnknowns];
    gradient = new double[maxUnknowns];
    lower = new double[maxUnknowns];
    upper = new double[maxUnknowns];
    z = new double[maxUnknowns];
    step = new double[maxUnknowns];
    free = new int[maxUnknowns];
  }

  public void set(int i, double slope, double low, double high) {
    gradient[i] = slope;
    lower[i] = low;
    upper[i] = high;
  }

  public void setHessian(int i, int j, double curvature) {
    hessian[i][j] = curvature;
    hessian[j][i] = curvature;
  }

  public double[] solve(int unknowns) {
    size = unknowns;
    Arrays.fill(z, 0);
    boolean blocked = false;
    int settled = -1;
    for (int round = 0; round < MAX_STEPS; round++) {
      int count = chooseFree(blocked);
      if (count == 0 || (!blocked && count == settled) || !solveFree(count)) {
        break;
      }
      blocked = advance(count);
      settled = blocked ? -1 : count;
    }
    return z;
  }

  /** An unknown at a face is released only once the others have reached their best. */
  private int chooseFree(boolean blocked) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      double slope = gradient[i];
      for (int j = 0; j < size; j++) {
        slope += hessian[i][j] * z[j];
      }
      if ((z[i] > lower[i] || (!blocked && slope < 0))
          && (z[i] < upper[i] || (!blocked && slope > 0))) {
        step[count] = -slope;
        free[count++] = i;
      }
    }
    return count;
  }

  private boolean solveFree(int count) {
    counter.add(50 + 2L * size * size + (long) count * count * count / 3);
    double[] matrix = cholesky.clear(count);
    for (int r = 0; r < count; r++) {
      for (int c = 0; c < count; c++) {
        matrix[r * count + c] = hessian[free[r]][free[c]];
      }
      matrix[r * count + r] += 1e-11 * matrix[r * count + r] + 1e-6 * Math.abs(step[r]) + 1e-200;
    }
    if (!cholesky.factor()) {
      return false;
    }
    cholesky.solve(step);
    return true;
  }

  /** Returns whether a face cut the step short. */
  private boolean advance(int count) {
    double share = 1;
    for (int r = 0; r < count; r++) {
      share = Math.min(share, maxStep(r));
    }
    for (int r = 0; r < count; r++) {
      int i = free[r];
      z[i] = maxStep(r) <= share ? (step[r] > 0 ? upper[i] : lower[i]) : z[i] + share * step[r];
    }
    return share < 1;
  }

  private double maxStep(int r) {
    int i = free[r];
    return step[r] == 0
        ? POSITIVE_INFINITY
        : ((step[r] > 0 ? upper[i] : lower[i]) - z[i]) / step[r];
  }
}
