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
  private static final int MOST_STEPS = 40;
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

  /** Whether a row is an inequality, and so has a price of at least zero. */
  final boolean[] signed;

  /** z, and then the rows' prices. */
  final double[] point;

  private final SparseLdl system;
  private final WorkCounter meter;
  private final int n;
  private final double[] residual;
  private final double[] move;

  /**
   * Each inequality has a slack and a price. Pair {@code 2i} is for the lower bound of unknown i
   * and {@code 2i + 1} for its upper; the rows' follow. Those in force are the first of {@link
   * #pairs}.
   */
  private final double[] slacks;

  private final double[] prices;
  private final double[] slackMoves;
  private final double[] priceMoves;
  private final double[] aims;
  private final int[] pairs;
  private int count;
  private double shift;

  InteriorPointQpSolver(SparseLdl system, int unknowns, int rows, WorkCounter meter) {
    this.system = system;
    this.meter = meter;
    n = unknowns;
    matrix = new double[system.entries()];
    diagonal = IntStream.range(0, n + rows).map(i -> system.entry(i, i)).toArray();
    lower = Vectors.filled(n, NEGATIVE_INFINITY);
    upper = Vectors.filled(n, POSITIVE_INFINITY);
    limits = new double[rows];
    signed = new boolean[rows];
    point = new double[n + rows];
    residual = new double[n + rows];
    move = new double[n + rows];
    slacks = new double[2 * n + rows];
    prices = slacks.clone();
    slackMoves = slacks.clone();
    priceMoves = slacks.clone();
    aims = slacks.clone();
    pairs = new int[slacks.length];
  }

  /** Returns false if the rows seem inconsistent. */
  boolean solve(double accuracy) {
    start();
    for (int step = 0; step < MOST_STEPS; step++) {
      double error = measure();
      double gap = gapAfter(0);
      if (error < FEASIBILITY
          && gap < Math.max(Math.max(accuracy, 1e-15), 1e-6 * Math.abs(point[n - 1]))) {
        return true;
      }
      if (meter.isStopped() || !factor()) {
        return false;
      }
      Arrays.fill(aims, 0);
      direct();
      double kept = gapAfter(Math.min(1, longestStep())) / gap;
      for (int p = 0; p < count; p++) {
        int c = pairs[p];
        aims[c] = kept * kept * kept * gap / count - slackMoves[c] * priceMoves[c];
      }
      direct();
      advance(Math.min(1, Math.max(0.995, 1 - kept) * longestStep() * (1 - 1e-8)));
    }
    return measure() < 1e3 * FEASIBILITY;
  }

  /** 1 if an unknown ended at its upper bound, -1 if at its lower, or else 0. */
  int heldAt(int i) {
    return binds(2 * i + 1) ? 1 : binds(2 * i) ? -1 : 0;
  }

  double price(int row) {
    return !signed[row] || binds(2 * n + row) ? point[n + row] : 0;
  }

  private boolean binds(int pair) {
    return prices[pair] > slacks[pair];
  }

  private void start() {
    Arrays.fill(point, 0);
    Arrays.fill(prices, 0);
    Arrays.fill(slacks, 1);
    shift = 0;
    count = 0;
    for (int c = 0; c < slacks.length; c++) {
      boolean row = c >= 2 * n;
      double room =
          row ? Math.min(FAR, limits[c - 2 * n]) : c % 2 == 0 ? -lower[c / 2] : upper[c / 2];
      if (row ? signed[c - 2 * n] : room < FAR) {
        pairs[count++] = c;
        slacks[c] = Math.max(room, 0.1);
        prices[c] = 0.1 / slacks[c];
      }
      if (row) {
        limits[c - 2 * n] = room;
        point[c - n] = prices[c];
      }
    }
  }

  /** Writes the residuals, but for the pairs' parts, and returns the largest with those parts. */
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
              ? residual[i] - prices[2 * i] + prices[2 * i + 1]
              : residual[i] + (signed[i - n] ? slacks[n + i] : 0);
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
      meter.add(system.cost() + 80L * point.length);
      System.arraycopy(matrix, 0, filled, 0, matrix.length);
      for (int i = 0; i < n; i++) {
        filled[diagonal[i]] +=
            shift + prices[2 * i] / slacks[2 * i] + prices[2 * i + 1] / slacks[2 * i + 1];
      }
      for (int r = 0; r < signed.length; r++) {
        filled[diagonal[n + r]] =
            -REGULARISATION - (signed[r] ? slacks[2 * n + r] / prices[2 * n + r] : 0);
      }
      if (system.factor() == n) {
        return true;
      }
      shift = Math.max(10 * shift, 1e-3 * largestCurvature());
      measure();
    }
    return false;
  }

  private double largestCurvature() {
    double most = 1e-3;
    for (int i = 0; i < n - 1; i++) {
      most = Math.max(most, Math.abs(matrix[diagonal[i]]));
    }
    return most;
  }

  /** Newton's step toward each pair's product being its aim. */
  private void direct() {
    for (int i = 0; i < move.length; i++) {
      move[i] = -residual[i];
    }
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      if (c >= 2 * n) {
        move[c - n] -= aims[c] / prices[c];
      } else {
        double pull = (aims[c] - prices[c] * (room(c) - slacks[c])) / slacks[c];
        move[c / 2] += c % 2 == 0 ? pull : -pull;
      }
    }
    system.solve(move);
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      double wanted = aims[c] - slacks[c] * prices[c];
      if (c >= 2 * n) {
        priceMoves[c] = move[c - n];
        slackMoves[c] = (wanted - slacks[c] * priceMoves[c]) / prices[c];
      } else {
        slackMoves[c] = room(c) - slacks[c] + (c % 2 == 0 ? move[c / 2] : -move[c / 2]);
        priceMoves[c] = (wanted - prices[c] * slackMoves[c]) / slacks[c];
      }
    }
  }

  /** The share of the move at which the first slack or price reaches zero. */
  private double longestStep() {
    double share = 2;
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      share = slacks[c] + share * slackMoves[c] < 0 ? -slacks[c] / slackMoves[c] : share;
      share = prices[c] + share * priceMoves[c] < 0 ? -prices[c] / priceMoves[c] : share;
    }
    return share;
  }

  private double gapAfter(double share) {
    double gap = 0;
    for (int p = 0; p < count; p++) {
      int c = pairs[p];
      gap +=
          share == 0
              ? slacks[c] * prices[c]
              : (slacks[c] + share * slackMoves[c]) * (prices[c] + share * priceMoves[c]);
    }
    return gap;
  }

  private void advance(double share) {
    for (int i = 0; i < point.length; i++) {
      point[i] += share * move[i];
    }
    for (int p = 0; p < count; p++) {
      slacks[pairs[p]] += share * slackMoves[pairs[p]];
      prices[pairs[p]] += share * priceMoves[pairs[p]];
    }
  }
}
