package io.certifront.core.result;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import java.util.ArrayList;
import java.util.List;

/** How a run's gap closed. It keeps a bounded number of moments, spread over the whole run. */
public final class GapHistory {
  private static final int MAX_MOMENTS = 256;

  /**
   * What was proved at one time.
   *
   * @param best the first objective's best certified value, minimised
   * @param bound its proved lower bound
   */
  public record Moment(
      double seconds, long nodes, int points, double gap, double best, double bound) {}

  private final List<Moment> moments = new ArrayList<>();
  private long stride = 1;
  private long offered;

  /** Goes on from the moments of earlier runs. */
  public GapHistory(List<Moment> earlier) {
    moments.addAll(earlier);
  }

  /** Adds a moment, unless the moments are dense enough without it. */
  public void add(double seconds, long nodes, FrontEnclosure enclosure) {
    if (offered++ % stride != 0) {
      return;
    }
    moments.add(moment(seconds, nodes, enclosure));
    if (moments.size() >= MAX_MOMENTS) {
      for (int m = moments.size() - 1; m > 0; m -= 2) {
        moments.remove(m);
      }
      stride *= 2;
    }
  }

  /** The moments so far, and then the run's last. */
  public List<Moment> endingWith(double seconds, long nodes, FrontEnclosure enclosure) {
    List<Moment> all = new ArrayList<>(moments);
    all.add(moment(seconds, nodes, enclosure));
    return all;
  }

  public List<Moment> moments() {
    return List.copyOf(moments);
  }

  private static Moment moment(double seconds, long nodes, FrontEnclosure enclosure) {
    double best = POSITIVE_INFINITY;
    for (CertifiedPoint point : enclosure.points().points()) {
      best = Math.min(best, point.worst()[0]);
    }
    double bound = POSITIVE_INFINITY;
    for (double[] vector : enclosure.bound()) {
      bound = Math.min(bound, vector[0]);
    }
    return new Moment(seconds, nodes, enclosure.points().size(), enclosure.gap(), best, bound);
  }
}
