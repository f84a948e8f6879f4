package io.certifront.interval.continuation.parcont;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;

import io.certifront.core.arithmetic.Interval;

/** Helpers for boxes as flat arrays of ends. */
public final class Boxes {
  private Boxes() {}

  public static double[] of(double[] point) {
    double[] box = new double[2 * point.length];
    for (int end = 0; end < box.length; end++) {
      box[end] = point[end / 2];
    }
    return box;
  }

  public static double[] middle(double[] box) {
    double[] point = new double[box.length / 2];
    for (int i = 0; i < point.length; i++) {
      point[i] = Interval.middle(box[2 * i], box[2 * i + 1]);
    }
    return point;
  }

  /** The box moved by a point times a sign, rounded outward. */
  static double[] moved(double[] box, double[] point, int sign) {
    double[] moved = new double[box.length];
    for (int i = 0; i < point.length; i++) {
      moved[2 * i] = addDown(box[2 * i], sign * point[i]);
      moved[2 * i + 1] = addUp(box[2 * i + 1], sign * point[i]);
    }
    return moved;
  }

  static boolean contains(double[] outer, double[] inner) {
    for (int end = 0; end < outer.length; end += 2) {
      if (!(inner[end] >= outer[end] && inner[end + 1] <= outer[end + 1])) {
        return false;
      }
    }
    return true;
  }

  static boolean areDisjoint(double[] a, double[] b) {
    for (int end = 0; end < a.length; end += 2) {
      if (a[end] > b[end + 1] || b[end] > a[end + 1]) {
        return true;
      }
    }
    return false;
  }
}
