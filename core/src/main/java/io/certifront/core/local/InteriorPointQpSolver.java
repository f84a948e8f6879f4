package io.certifront.core.local;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.SparseLdl;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises {@code z'Hz/2 + z[last]} under rows and bounds, by Mehrotra's (1992) predictor and
 * corrector. Where H is not convex enough it gains a multiple of the identity, until the system has
 * the inertia of a minimum. Its results only suggest.
 */
final class InteriorPointQpSolver {
  private static final int MAX_ITERATIONS = 40;
  private static final double FEASIBILITY = 1e-9;
  private static final double REGULARISATION = 1e-10;

  /** A row or a bound that is this far off cannot bind, and would only slow the method. */
  private static final double FAR = 1e8;

  /** {@code [H A'; A 0]}, and where its diagonal is. */
  final double[] matrix;

  final int[] diagonal;
  final double[] lower;
  final double[] upper;
  final double[] limits;

  /** Whether a row is an inequality, and so has a multiplier of at least zero. */
  final boolean[] inequality;

  /** z, and then the rows' multipliers. */
  final double[] point;

  private final SparseLdl system;
  private final WorkCounter counter;
  private final int n;
  private final double[] residual;
  private final double[] newtonStep;

  /**
   * Each inequality has a slack and a multiplier. Pair {@code 2i} is for the lower bound of unknown
   * i and {@code 2i + 1} for its upper; the rows' follow. Those in force are the first of {@link
   * #pairs}.
   */
  private final double[] slacks;

  private final double[] multipliers;
  private final double[] slackSteps;
  private final double[] multiplierSteps;
  private final double[] targets;
  private final int[] pairs;
  private int count;
  private double shift;

  InteriorPointQpSolver(SparseLdl system, int unknowns, int rows, WorkCounter counter) {
    this.system = system;
    this.counter = counter;
    n = unknowns;
    matrix = new double[system.entries()];
    diagonal = IntStream.range(0, n + rows).map(i -> system.entry(i, i)).toArray();
    lower = Vectors.filled(n, NEGATIVE_INFINITY);
    upper = Vectors.filled(n, POSITIVE_INFINITY);
    limits = new double[rows];
    inequality = new boolean[rows];
    point = new double[n + rows];
    residual = new double[n + rows];
    newtonStep = new double[n + rows];
    slacks = new double[2 * n + rows];
    multipliers = slacks.clone();
    slackSteps = slacks.clone();
    multiplierSteps = slacks.clone();
    targets = slacks.clone();
    pairs = new int[slacks.length];
  }

  /** Returns false if the rows seem inconsistent. */
  boolean solve(double accuracy) {
    start();
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double error = measure();
      double gap = gapAfter(0);
      if (error < FEASIBILITY
          && gap < Math.max(Math.max(accuracy, 1e-15), 1e-6 * Math.abs(point[n - 1]))) {
        return true;
      }
      if (counter.isStopped() || !factor()) {
        return false;
      }
      Arrays.fill(targets, 0);
      computeStep();
      double kept = gapAfter(Math.min(1, longestStep())) / gap;
      for (int p = 0; p < count; p++) {
        int c = pairs[p];
        targets[c] = kept * kept * kept * gap / count - slackSteps[c] * multiplierSteps[c];
      }
      computeStep();
      advance(Math.min(1, Math.max(0.995, 1 - kept) * longestStep() * (1 - 1e-8)));
    }
    return measure() < 1e3 * FEASIBILITY;
  }

  /** 1 if an unknown ended at its upper bound, -1 if at its lower, or else 0. */
  int activeBound(int i) {
    return binds(2 * i + 1) ? 1 : binds(2 * i) ? -1 : 0;
  }

  double multiplier(int row) {
    return !inequality[row] || binds(2 * n + row) ? point[n + row] : 0;
  }

  private boolean binds(int pair) {
    return multipliers[pair] > slacks[pair];
  }

  private void start() {
    Arrays.fill(point, 0);
    Arrays.fill(multipliers, 0);
    Arrays.fill(slacks, 1);
    shift = 0;
    count = 0;
    for (int c = 0; c < slacks.length; c++) {
      boolean row = c >= 2 * n;
      double room =
          row ? Math.min(FAR, limits[c - 2 * n]) : c % 2 == 0 ? -lower[c / 2] : upper[c / 2];
      if (row ? inequality[c - 2 * n] : room < FAR) {
        pairs[count++] = c;
        slacks[c] = Math.max(room, 0.1);
        multipliers[c] = 0.1 / slacks[c];
      }
      if (row) {
        limits[c - 2 * n] = room;
        point[c - n] = multipliers[c];
      }
    }
  }

  /**
   * Writes the residuals without the slacks and bound multipliers. Returns the largest with them.
   */
  private double measure() {
    system.multiply(matrix, point, residual);
    residual[n - 1] += 1;
    for (int i = 0; i < n; i++) {
      residual[i] += shift * point[i];
    }
    double error = 0;
    for (int i = 0; i < residual.length; i++) {
      residual[i] -= i < n ? 0 : limits[i - n];
      double whole =
          i < n
              ? residual[i] - multipliers[2 * i] + multipliers[2 * i + 1]
              : residual[i] + (inequality[i - n] ? slacks[n + i] : 0);
      double size = Math.abs(whole) / (i < n ? 1 : 1 + Math.abs(limits[i - n]));
      error = size > error || Double.isNaN(size) ? size : error;
    }
    for (int p = 0; p < count && pairs[p] < 2 * n; p++) {
      double size = Math.abs(room(pairs[p]) - slacks[pairs[p]]) / (1 + slacks[pairs[p]]);
      error = size > error ? size : error;
    }
    return error;
  }

  /** How far the point is inside a bound. */
  private double room(int pair) {
    return pair % 2 == 0 ? point[pair / 2] - lower[pair / 2] : upper[pair / 2] - point[pair / 2];
  }

  private boolean factor() {
    double[] filled = system.matrix();
    for (int attempt = 0; attempt < 12; attempt++) {

      System.arraycopy(matrix, 0, filled, 0, matrix.length);
      for (int i = 0; i < n; i++) {
        filled[diagonal[i]] +=
            shift + multipliers[2 * i] / slacks[2 * i] + multipliers[2 * i + 1] / slacks[2 * i + 1];
      }
      for (int r = 0; r < inequality.length; r++) {
        filled[diagonal[n + r]] =
            -REGULARISATION - (inequality[r] ? slacks[2 * n + r] / multipliers[2 * n + r] : 0);
      }
      int positive = system.factor();
      counter.add(system.operations() + 80L * point.length);
      if (positive == n) {
        return true;
      }
      shift = Math.max(10 * shift, 1e-3 * largestCurvature());
      measure();
    }
    return false;
  }

  private double largestCurvature() {
    double largest = 1e-3;
    for (int i = 0; i < n - 1; i++) {
      largest = Math.max(largest, Math.abs(matrix[diagonal[i]]));
    }
    return largest;
  }

  /** Newton's step toward each pair's product being its target. */
  private void computeStep() {
    for (int i = 0; i < newtonStep.length; i++) {
      newtonStep[i] = -residual[i];
    }
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      if (c >= 2 * n) {
        newtonStep[c - n] -= targets[c] / multipliers[c];
      } else {
        double pull = (targets[c] - multipliers[c] * (room(c) - slacks[c])) / slacks[c];
        newtonStep[c / 2] += c % 2 == 0 ? pull : -pull;
      }
    }
    system.solve(newtonStep);
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      double wanted = targets[c] - slacks[c] * multipliers[c];
      if (c >= 2 * n) {
        multiplierSteps[c] = newtonStep[c - n];
        slackSteps[c] = (wanted - slacks[c] * multiplierSteps[c]) / multipliers[c];
      } else {
        slackSteps[c] = room(c) - slacks[c] + (c % 2 == 0 ? newtonStep[c / 2] : -newtonStep[c / 2]);
        multiplierSteps[c] = (wanted - multipliers[c] * slackSteps[c]) / slacks[c];
      }
    }
  }

  /** The fraction of the step at which the first slack or multiplier reaches zero. */
  private double longestStep() {
    double fraction = 2;
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      fraction = slacks[c] + fraction * slackSteps[c] < 0 ? -slacks[c] / slackSteps[c] : fraction;
      fraction =
          multipliers[c] + fraction * multiplierSteps[c] < 0
              ? -multipliers[c] / multiplierSteps[c]
              : fraction;
    }
    return fraction;
  }

  private double gapAfter(double fraction) {
    double gap = 0;
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      gap +=
          fraction == 0
              ? slacks[c] * multipliers[c]
              : (slacks[c] + fraction * slackSteps[c])
                  * (multipliers[c] + fraction * multiplierSteps[c]);
    }
    return gap;
  }

  private void advance(double fraction) {
    for (int i = 0; i < point.length; i++) {
      point[i] += fraction * newtonStep[i];
    }
    for (int p = 0; p < count; p++) {
      slacks[pairs[p]] += fraction * slackSteps[pairs[p]];
      multipliers[pairs[p]] += fraction * multiplierSteps[pairs[p]];
    }
  }
}
