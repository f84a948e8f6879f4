package io.certifront.interval.continuation.pareto;

import io.certifront.core.certify.CertifiedPoint;
import org.jspecify.annotations.Nullable;

/** A straight piece between two locally efficient designs with the same integers. */
final class Secant {
  /** A parabola strays from its secant half as far as its tangents do, and a kink as far. */
  private static final double TANGENT_SHARE = 0.6;

  /** The end that is better in the first objective. */
  final CertifiedPoint from;

  final CertifiedPoint to;

  /** About how far the arc strays from it, as a share of its length, if its ends do not tell. */
  private final double relativeError;

  Secant(CertifiedPoint a, CertifiedPoint b, double relativeError) {
    from = a.worst()[0] <= b.worst()[0] ? a : b;
    to = a.worst()[0] <= b.worst()[0] ? b : a;
    this.relativeError = relativeError;
  }

  /** How many units an objective changes by along it. */
  double extent(int objective, double[] unit) {
    return Math.abs(to.worst()[objective] - from.worst()[objective]) / unit[objective];
  }

  double length(double[] unit) {
    return extent(0, unit) + extent(1, unit);
  }

  /** In units. An arc between two efficient ends stays within their rectangle. */
  double error(double[] unit) {
    double first = extent(0, unit);
    double second = extent(1, unit);
    double weight = second / (first + second);
    double fromTurn = firstWeight(from, unit) - weight;
    double toTurn = weight - firstWeight(to, unit);
    // An arc that bends one way lies between the secant and the tangents at its ends.
    double share =
        fromTurn * toTurn > 0
            ? TANGENT_SHARE * Math.abs(fromTurn * toTurn / (fromTurn + toTurn))
            : relativeError;
    return Math.min(share * (first + second), Math.min(first, second));
  }

  /** The share of the first objective in the arc's normal at a point; NaN if it is unknown. */
  private static double firstWeight(CertifiedPoint point, double[] unit) {
    double[] multipliers = point.multipliers();
    return multipliers == null
        ? Double.NaN
        : multipliers[0] * unit[0] / (multipliers[0] * unit[0] + multipliers[1] * unit[1]);
  }

  double[] objectivesAt(double share) {
    return between(from.worst(), to.worst(), share);
  }

  double[] designAt(double share) {
    return between(from.x(), to.x(), share);
  }

  double @Nullable [] multipliersAt(double share) {
    double[] first = from.multipliers();
    double[] second = to.multipliers();
    return first == null || second == null || first.length != second.length
        ? null
        : between(first, second, share);
  }

  /** How many units a vector is ahead of its line. */
  double lead(double[] objectives, double[] unit) {
    double first = (from.worst()[0] - objectives[0]) / unit[0];
    double second = (from.worst()[1] - objectives[1]) / unit[1];
    return (first * extent(1, unit) + second * extent(0, unit)) / length(unit);
  }

  /** A coordinate in which the ends agree stays exactly as it is. */
  private static double[] between(double[] a, double[] b, double share) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] + share * (b[i] - a[i]);
    }
    return result;
  }
}
