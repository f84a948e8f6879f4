package io.certifront.interval.search;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Order;
import org.jspecify.annotations.Nullable;

/** Ranks open nodes by one of the {@link Order}s. The highest goes first. */
final class Priority {
  private static final double DRIFT = 1.5;

  private final Order order;

  /** The worst value of each objective on the domain, which volumes are measured from. */
  private final double[] reference;

  /** The unit of depths; null while there is no point to measure one from. */
  private double @Nullable [] unit;

  private double @Nullable [] incumbent;

  Priority(CompiledProblem problem, Order order) {
    Region whole = Region.whole(problem);
    boolean finite = order == Order.OC4 && new Hc4(problem, new WorkCounter()).contract(whole);
    for (double most : whole.hi) {
      finite &= most < POSITIVE_INFINITY;
    }
    this.order = order == Order.OC4 && !finite ? Order.OC3 : order;
    reference = whole.hi;
  }

  /** Follows an archive's unit and latest point. Returns whether the nodes must be ranked again. */
  boolean follow(double[] current, @Nullable CertifiedPoint latest) {
    if (latest != null && order == Order.ADAPTIVE && current.length > 1) {
      boolean drifted = unit == null;
      for (int f = 0; unit != null && f < current.length; f++) {
        drifted |= current[f] > DRIFT * unit[f] || unit[f] > DRIFT * current[f];
      }
      unit = drifted ? current : unit;
      return drifted;
    }
    // A front has no one best point, so there the distance is from its first.
    if (latest != null
        && order == Order.MAXDIST
        && (incumbent == null || (current.length == 1 && latest.worst()[0] < reference[0]))) {
      incumbent = latest.x();
      reference[0] = latest.worst()[0];
      return true;
    }
    return false;
  }

  double of(Node node) {
    double[] lo = node.region.lo;
    return switch (order) {
      case ADAPTIVE -> unit == null ? -mean(lo) : node.depthIn(unit);
      case OC1 -> -lo[0];
      case OC2 -> -lo[Math.min(1, lo.length - 1)];
      case OC3 -> -mean(lo);
      case OC4 -> volume(lo);
      case MAXDIST -> incumbent == null ? -mean(lo) : distance(incumbent, node.region.box);
    };
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value / values.length;
    }
    return sum;
  }

  private double volume(double[] lo) {
    double volume = 1;
    for (int f = 0; f < lo.length; f++) {
      volume *= Math.max(Double.MIN_NORMAL, reference[f] - lo[f]);
    }
    return volume;
  }

  private static double distance(double[] x, double[] box) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double away = x[i] - Interval.clamp(x[i], box[2 * i], box[2 * i + 1]);
      sum += away * away;
    }
    return sum;
  }
}
