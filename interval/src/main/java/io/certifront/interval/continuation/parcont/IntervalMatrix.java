package io.certifront.interval.continuation.parcont;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import java.util.Arrays;

/** A matrix of intervals, each a midpoint and a radius, so that products run on plain doubles. */
public final class IntervalMatrix {
  final double[][] middles;
  final double[][] radii;

  public IntervalMatrix(int rows, int columns) {
    middles = new double[rows][columns];
    radii = new double[rows][columns];
  }

  public void clear() {
    for (int i = 0; i < middles.length; i++) {
      Arrays.fill(middles[i], 0);
      Arrays.fill(radii[i], 0);
    }
  }

  public void set(int row, int column, double lo, double hi) {
    double middle = Interval.middle(lo, hi);
    middles[row][column] = middle;
    radii[row][column] = Math.max(hi - middle, middle - lo) * (1 + 0x1p-51);
  }

  /** Adds a product of two intervals to an entry, by way of a scratch register. */
  public void addProduct(
      int row, int column, double al, double ah, double bl, double bh, Interval scratch) {
    get(row, column, scratch);
    WidenedRounding.addProduct(scratch, al, ah, bl, bh);
    set(row, column, scratch.lo, scratch.hi);
  }

  public void get(int row, int column, Interval out) {
    double radius = radii[row][column];
    if (radius < POSITIVE_INFINITY && Double.isFinite(middles[row][column])) {
      WidenedRounding.add(out, middles[row][column], middles[row][column], -radius, radius);
    } else {
      out.setEntire();
    }
  }

  /** Becomes an enclosure of a product with a matrix of doubles. */
  void setProduct(IntervalMatrix left, double[][] right) {
    clear();
    // A sum of k products errs by less than k 2^-53 of their sizes (Higham 2002, 3.1).
    double rounding = (right.length + 4) * 0x1p-52;
    for (int i = 0; i < middles.length; i++) {
      double[] middle = middles[i];
      double[] radius = radii[i];
      for (int k = 0; k < right.length; k++) {
        double factor = left.middles[i][k];
        if (factor != 0 || left.radii[i][k] != 0) {
          double error = left.radii[i][k] + rounding * Math.abs(factor) + Double.MIN_NORMAL;
          double[] row = right[k];
          for (int j = 0; j < middle.length; j++) {
            middle[j] += factor * row[j];
            radius[j] += error * Math.abs(row[j]);
          }
        }
      }
      for (int j = 0; j < radius.length; j++) {
        radius[j] = radius[j] * (1 + rounding) + 1e-300;
      }
    }
  }

  /** The matrix of doubles times a box, as a box. */
  static double[] apply(double[][] matrix, double[] box) {
    int n = matrix.length;
    IntervalMatrix vector = new IntervalMatrix(1, n);
    for (int j = 0; j < n; j++) {
      vector.set(0, j, box[2 * j], box[2 * j + 1]);
    }
    double[] middle = vector.middles[0];
    double[] radius = vector.radii[0];
    double rounding = (n + 4) * 0x1p-52;
    double[] image = new double[2 * n];
    for (int i = 0; i < n; i++) {
      double sum = 0;
      double error = 1e-300;
      for (int j = 0; j < n; j++) {
        double term = matrix[i][j] * middle[j];
        sum += term;
        error += Math.abs(matrix[i][j]) * radius[j] + rounding * Math.abs(term);
      }
      error *= 1 + rounding;
      boolean finite = Double.isFinite(sum + error);
      image[2 * i] = finite ? Math.nextDown(sum - error) : NEGATIVE_INFINITY;
      image[2 * i + 1] = finite ? Math.nextUp(sum + error) : POSITIVE_INFINITY;
    }
    return image;
  }
}
