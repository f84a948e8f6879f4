package io.certifront.cooperation.decide;

import io.certifront.core.api.Point;
import io.certifront.core.saved.ObjectiveSigns;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Finds the points that stand out on a front, by their places in a list that is not empty. */
public final class Knee {
  private final List<double[]> values;

  public Knee(ObjectiveSigns senses, List<Point> points) {
    values = points.stream().map(senses::worst).toList();
  }

  public int bestIn(int objective) {
    int best = 0;
    for (int p = 1; p < values.size(); p++) {
      best = values.get(p)[objective] < values.get(best)[objective] ? p : best;
    }
    return best;
  }

  /** The point nearest to the best of every objective, with each scaled by its spread. */
  public int knee() {
    double[] squares = new double[values.size()];
    for (int f = 0; f < values.get(0).length; f++) {
      DoubleSummaryStatistics halves = new DoubleSummaryStatistics();
      for (double[] vector : values) {
        // Halves, so that no difference overflows.
        halves.accept(vector[f] / 2);
      }
      double spread = halves.getMax() - halves.getMin();
      for (int p = 0; spread > 0 && p < squares.length; p++) {
        double regret = (values.get(p)[f] / 2 - halves.getMin()) / spread;
        squares[p] += regret * regret;
      }
    }
    int knee = 0;
    for (int p = 1; p < squares.length; p++) {
      knee = squares[p] < squares[knee] ? p : knee;
    }
    return knee;
  }
}
