package io.certifront.core.local;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Minimises {@code d'Hd/2 + d[last]} under linear rows and bounds, for a positive definite H, by
 * the dual active-set method of Goldfarb and Idnani (1983).
 */
public final class ActiveSetQpSolver {
  /** Row r is {@code rows[r] . d <= limits[r]}, or an equation. */
  public final double[][] rows;

  public final double[] limits;
  public final boolean[] equations;
  public final double[] lower;
  public final double[] upper;
  public final double[] solution;

  /** One for each row, and then two for each variable: its upper bound and its lower. */
  public final double[] multipliers;

  private final WorkCounter counter;

  /** Its rows are H-orthonormal; those from {@code size} on span the active set's null space. */
  private final double[][] basis;

  /** Column k holds the k-th active normal in that basis. */
  private final double[][] triangle;

  private final int[] active;
  private final double[] signs;
  private final boolean[] isActive;
  private final double[] image;
  private final double[] dualStep;
  private int n;
  private int rowCount;
  private int size;

  public ActiveSetQpSolver(int maxVariables, int maxRows, WorkCounter counter) {
    this.counter = counter;
    rows = new double[maxRows][maxVariables];
    limits = new double[maxRows];
    equations = new boolean[maxRows];
    lower = new double[maxVariables];
    upper = new double[maxVariables];
    solution = new double[maxVariables];
    multipliers = new double[maxRows + 2 * maxVariables];
    basis = new double[maxVariables][maxVariables];
    triangle = new double[maxVariables + 1][maxVariables];
    active = new int[maxVariables];
    signs = new double[multipliers.length];
    isActive = new boolean[multipliers.length];
    image = new double[maxVariables];
    dualStep = new double[maxVariables];
  }

  /** Returns false if the constraints seem inconsistent. H is L L', given by the inverse of L. */
  public boolean solve(int variables, int rowsUsed, double[] inverseFactor) {
    n = variables;
    rowCount = rowsUsed;
    size = 0;
    Arrays.fill(isActive, false);
    Arrays.fill(multipliers, 0);
    Arrays.fill(solution, 0);
    for (int k = 0; k < n; k++) {
      System.arraycopy(inverseFactor, k * n, basis[k], 0, n);
      addMultiple(solution, -basis[k][n - 1], basis[k]);
    }
    for (int added = 0; added < 4 * (n + rowCount) && !counter.isStopped(); added++) {
      int violated = mostViolated();
      if (violated < 0) {
        for (int r = 0; r < rowCount; r++) {
          multipliers[r] *= signs[r];
        }
        return true;
      }
      if (!enforce(violated)) {
        return false;
      }
    }
    return false;
  }

  private int mostViolated() {
    double noise = 0;
    for (int i = 0; i < n; i++) {
      noise += 1e-12 * Math.abs(solution[i]);
    }
    int worst = -1;
    double largest = noise + 1e-15;
    for (int c = 0; c < rowCount + 2 * n; c++) {
      if (!isActive[c]) {
        signs[c] = 1;
        double excess = excess(c);
        if (c < rowCount && equations[c] && excess < 0) {
          signs[c] = -1;
          excess = -excess;
        }
        if (excess > largest) {
          largest = excess;
          worst = c;
        }
      }
    }
    return worst;
  }

  private double excess(int c) {
    int i = (c - rowCount) / 2;
    double limit = c < rowCount ? limits[c] : (c - rowCount) % 2 == 0 ? upper[i] : -lower[i];
    return along(c, solution) - signs[c] * limit;
  }

  /** The product of a constraint's normal with a vector. */
  private double along(int c, double[] vector) {
    if (c >= rowCount) {
      return (c - rowCount) % 2 == 0 ? vector[(c - rowCount) / 2] : -vector[(c - rowCount) / 2];
    }
    double[] row = rows[c];
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += row[i] * vector[i];
    }
    return signs[c] * sum;
  }

  /** Raises a constraint's multiplier until it holds, dropping those whose own reach zero. */
  private boolean enforce(int c) {
    while (true) {
      counter.add(3L * n * n + (long) n * rowCount);
      double whole = 0;
      double free = 0;
      for (int k = 0; k < n; k++) {
        image[k] = along(c, basis[k]);
        whole += image[k] * image[k];
        free += k >= size ? image[k] * image[k] : 0;
      }
      double full = free > 1e-24 * whole ? excess(c) / free : POSITIVE_INFINITY;
      int blocking = findBlocking();
      double step =
          blocking < 0 ? full : Math.min(full, multipliers[active[blocking]] / dualStep[blocking]);
      if (!Double.isFinite(step)) {
        return false;
      }
      for (int k = size; k < n && full < POSITIVE_INFINITY; k++) {
        addMultiple(solution, -step * image[k], basis[k]);
      }
      for (int k = 0; k < size; k++) {
        multipliers[active[k]] -= step * dualStep[k];
      }
      multipliers[c] += step;
      if (step == full) {
        activate(c);
        return true;
      }
      drop(blocking);
    }
  }

  private int findBlocking() {
    int blocking = -1;
    double least = POSITIVE_INFINITY;
    for (int k = size - 1; k >= 0; k--) {
      double sum = image[k];
      for (int j = k + 1; j < size; j++) {
        sum -= triangle[j][k] * dualStep[j];
      }
      dualStep[k] = sum / triangle[k][k];
      boolean inequality = active[k] >= rowCount || !equations[active[k]];
      if (inequality && dualStep[k] > 0 && multipliers[active[k]] / dualStep[k] < least) {
        least = multipliers[active[k]] / dualStep[k];
        blocking = k;
      }
    }
    return blocking;
  }

  private void activate(int c) {
    for (int k = n - 1; k > size; k--) {
      if (image[k] != 0) {
        double length = Math.sqrt(image[k - 1] * image[k - 1] + image[k] * image[k]);
        rotateBasis(k - 1, image[k - 1] / length, image[k] / length);
        image[k - 1] = length;
      }
    }
    System.arraycopy(image, 0, triangle[size], 0, size + 1);
    isActive[c] = true;
    active[size++] = c;
  }

  private void drop(int position) {
    isActive[active[position]] = false;
    multipliers[active[position]] = 0;
    size--;
    for (int k = position; k < size; k++) {
      active[k] = active[k + 1];
      System.arraycopy(triangle[k + 1], 0, triangle[k], 0, k + 2);
    }
    for (int k = position; k < size; k++) {
      double length =
          Math.sqrt(triangle[k][k] * triangle[k][k] + triangle[k][k + 1] * triangle[k][k + 1]);
      double cos = triangle[k][k] / length;
      double sin = triangle[k][k + 1] / length;
      for (int j = k; j < size; j++) {
        double first = triangle[j][k];
        triangle[j][k] = cos * first + sin * triangle[j][k + 1];
        triangle[j][k + 1] = cos * triangle[j][k + 1] - sin * first;
      }
      rotateBasis(k, cos, sin);
    }
  }

  private void rotateBasis(int k, double cos, double sin) {
    double[] first = basis[k];
    double[] second = basis[k + 1];
    for (int i = 0; i < n; i++) {
      double kept = first[i];
      first[i] = cos * kept + sin * second[i];
      second[i] = cos * second[i] - sin * kept;
    }
  }

  private void addMultiple(double[] target, double factor, double[] vector) {
    for (int i = 0; factor != 0 && i < n; i++) {
      target[i] += factor * vector[i];
    }
  }
}
