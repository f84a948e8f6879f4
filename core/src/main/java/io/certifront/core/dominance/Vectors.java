package io.certifront.core.dominance;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Dominance and distance between objective vectors. */
public final class Vectors {
  private Vectors() {}

  /** The sides of a box that is given as a flat array of their ends. */
  public static List<Range> ranges(double[] box) {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < box.length; i += 2) {
      ranges.add(new Range(box[i], box[i + 1]));
    }
    return ranges;
  }

  public static boolean atMost(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] > b[i]) {
        return false;
      }
    }
    return true;
  }

  /** Whether a is less than b in every coordinate. */
  public static boolean below(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] >= b[i]) {
        return false;
      }
    }
    return true;
  }

  /** About the least t with {@code to <= from + t * unit}; negative if there is room to spare. */
  public static double shift(double[] from, double[] to, double[] unit) {
    double most = NEGATIVE_INFINITY;
    for (int i = 0; i < from.length; i++) {
      double distance = shift(from[i], to[i], unit[i]);
      most = distance > most ? distance : most;
    }
    return most;
  }

  /** The same in one coordinate, where infinities may meet. */
  static double shift(double from, double to, double unit) {
    return to == from ? 0 : (to - from) / unit;
  }

  /** A t of at least 0 that is proved to have {@code to <= from + t * unit}. */
  public static double provedShift(double[] from, double[] to, double[] unit) {
    double most = 0;
    for (int i = 0; i < from.length; i++) {
      if (to[i] > from[i]) {
        double distance = subUp(to[i], from[i]);
        most = Math.max(most, unit[i] == 0 ? POSITIVE_INFINITY : divUp(distance, unit[i]));
      }
    }
    return most;
  }

  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }
}
