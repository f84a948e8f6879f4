package io.certifront.interval.continuation.parcont;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.ApproximateInverse;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates (u, v) at a point of a curve, with z = centre + C (u, v): v runs along the tangent,
 * and each u changes one equation alone (Martin 2014, 4.3a). C is any matrix of doubles; all that
 * is proved is proved for the one that it is.
 */
public final class TangentFrame {
  private static final int MAX_CORRECTIONS = 80;

  final CurveSystem system;
  final int size;
  final double[] centre;

  /** C. */
  final double[][] axes;

  /** About the inverse of C: the Jacobian's rows at unit length, and then the tangent. */
  private final double[][] rows;

  /** What each equation is divided by, to give those rows. */
  final double[] lengths;

  /** A bound on the norm of I - rows C; NaN until it is needed. */
  private double defect = Double.NaN;

  private TangentFrame(CurveSystem system, double[] centre) {
    this.system = system;
    this.centre = centre;
    size = centre.length;
    axes = new double[size][size];
    rows = new double[size][];
    lengths = new double[size - 1];
  }

  /**
   * The frame at a point; null if the Jacobian there has no full rank.
   *
   * @param heading the tangent gets a positive product with this
   */
  public static @Nullable TangentFrame at(CurveSystem system, double[] centre, double[] heading) {
    TangentFrame frame = new TangentFrame(system, centre.clone());
    return frame.build(heading, true) ? frame : null;
  }

  /** As {@link #at}, but corrections stay in the plane that is normal to the heading. */
  public static @Nullable TangentFrame across(
      CurveSystem system, double[] centre, double[] heading) {
    TangentFrame frame = new TangentFrame(system, centre.clone());
    return frame.build(heading, false) ? frame : null;
  }

  /** A heading that no curve is likely to be normal to. */
  public static double[] anyHeading(CurveSystem system) {
    double[] heading = system.scales().clone();
    for (int j = 0; j < heading.length; j++) {
      heading[j] *= 0.3 + Math.sin(1 + j * (double) j);
    }
    return heading;
  }

  /** The tangent, of unit length in the system's scales. */
  public double[] tangent() {
    double[] tangent = new double[size];
    for (int i = 0; i < size; i++) {
      tangent[i] = axes[i][size - 1];
    }
    return tangent;
  }

  /**
   * Moves z onto the curve at the same v, by Newton steps with this frame's Jacobian.
   *
   * @return the scaled size of the last step; infinite if it diverged
   */
  public double correct(double[] z, double precision) {
    double[] residual = new double[size - 1];
    double previous = POSITIVE_INFINITY;
    for (int round = 0; round < MAX_CORRECTIONS && previous > precision; round++) {
      if (!system.residual(z, residual)) {
        return POSITIVE_INFINITY;
      }
      double largest = 0;
      for (int k = 0; k < size - 1; k++) {
        residual[k] /= lengths[k];
        largest = Math.max(largest, Math.abs(residual[k]));
      }
      if (round > 2 && !(largest < previous)) {
        return largest < 1 ? largest : POSITIVE_INFINITY;
      }
      for (int i = 0; i < size; i++) {
        double move = 0;
        for (int k = 0; k < size - 1; k++) {
          move += axes[i][k] * residual[k];
        }
        z[i] -= move;
      }
      previous = largest;
    }
    return previous;
  }

  /** The point on the tangent at v. */
  double[] along(double v) {
    double[] z = centre.clone();
    for (int i = 0; i < size; i++) {
      z[i] += v * axes[i][size - 1];
    }
    return z;
  }

  /** A box that holds the image of a box of coordinates. */
  double[] hull(double[] coordinates) {
    return Boxes.moved(IntervalMatrix.apply(axes, coordinates), centre, 1);
  }

  /** A box that holds the coordinates of every point of a box. */
  double[] coordinates(double[] box) {
    double[] w = IntervalMatrix.apply(rows, Boxes.moved(box, centre, -1));
    // w = rows (z - centre) + (I - rows C) w, and the last term is at most defect |w|.
    double largest = 0;
    for (double end : w) {
      largest = Math.max(largest, Math.abs(end));
    }
    double error = defect() < 0.5 ? mulUp(2 * defect(), largest) : POSITIVE_INFINITY;
    for (int end = 0; end < w.length; end += 2) {
      w[end] = subDown(w[end], error);
      w[end + 1] = addUp(w[end + 1], error);
    }
    return w;
  }

  private double defect() {
    if (Double.isNaN(defect)) {
      IntervalMatrix left = new IntervalMatrix(size, size);
      System.arraycopy(rows, 0, left.middles, 0, size);
      IntervalMatrix product = new IntervalMatrix(size, size);
      product.setProduct(left, axes);
      double norm = 0;
      for (int i = 0; i < size; i++) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
          sum += Math.abs(product.middles[i][j] - (i == j ? 1 : 0)) + product.radii[i][j];
        }
        norm = Math.max(norm, sum);
      }
      defect = norm < 1 ? norm * 1.001 : POSITIVE_INFINITY;
    }
    return defect;
  }

  private boolean build(double[] heading, boolean alongTangent) {
    if (!system.enclose(Boxes.of(centre))) {
      return false;
    }
    IntervalMatrix jacobian = new IntervalMatrix(size - 1, size);
    system.jacobian(jacobian);
    double[] scales = system.scales();
    for (int k = 0; k < size - 1; k++) {
      rows[k] = jacobian.middles[k];
      lengths[k] = normalize(rows[k], scales);
    }
    rows[size - 1] = normalTo(heading, scales);
    ApproximateInverse inverse = new ApproximateInverse();
    double[] matrix = inverse.clear(size);
    for (int at = 0; at < size * size; at++) {
      matrix[at] = rows[at / size][at % size] * scales[at % size];
    }
    if (!inverse.invert()) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        axes[i][j] = inverse.get(i, j) * scales[i];
      }
    }
    if (alongTangent) {
      alignWithTangent(scales);
    }
    return true;
  }

  /** Replaces the last row by the tangent, which is a change of rank one to the inverse. */
  private void alignWithTangent(double[] scales) {
    double[] normal = normalTo(tangent(), scales);
    rows[size - 1] = normal;
    for (int j = size - 1; j >= 0; j--) {
      double share = 0;
      for (int i = 0; i < size; i++) {
        share += normal[i] * axes[i][j];
      }
      for (int i = 0; i < size; i++) {
        axes[i][j] = j == size - 1 ? axes[i][j] / share : axes[i][j] - share * axes[i][size - 1];
      }
    }
  }

  private static double[] normalTo(double[] direction, double[] scales) {
    double[] normal = new double[direction.length];
    for (int j = 0; j < normal.length; j++) {
      normal[j] = direction[j] / scales[j] / scales[j];
    }
    normalize(normal, scales);
    return normal;
  }

  private static double normalize(double[] row, double[] scales) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * scales[j] * row[j] * scales[j];
    }
    double length = Math.sqrt(sum);
    for (int j = 0; j < row.length; j++) {
      row[j] /= length;
    }
    return length;
  }
}
