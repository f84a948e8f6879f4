package io.certifront.core.indicator;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.BoundSet;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * One reference and one scaling for all the fronts of a problem. The reference is the best of them
 * together, and each objective is scaled so that the reference runs from 0 to 1.
 */
public final class ReferenceFront {
  /** Past the worst of the reference, so that its ends count for the hypervolume. */
  private static final double REFERENCE_POINT = 1.1;

  /** A smaller spread, as a share of the values, is only rounding. */
  private static final double MIN_SPREAD = 1e-12;

  private final List<double[]> reference;
  private final double[] ideal;
  private final double[] unit;
  private final boolean exact;

  /** At least one of the fronts must have a vector. */
  public ReferenceFront(int objectives, List<List<double[]>> fronts) {
    BoundSet best = new BoundSet(objectives);
    fronts.forEach(front -> front.forEach(best::add));
    reference = best.vectors();
    ideal = new double[objectives];
    unit = new double[objectives];
    for (int f = 0; f < objectives; f++) {
      int objective = f;
      DoubleSummaryStatistics values =
          reference.stream().mapToDouble(vector -> vector[objective]).summaryStatistics();
      double spread = Math.min(Double.MAX_VALUE, values.getMax() - values.getMin());
      double size = Math.abs(values.getMin());
      ideal[f] = values.getMin();
      unit[f] = spread > MIN_SPREAD * size ? spread : Math.max(1, size);
    }
    exact = fronts.stream().allMatch(front -> Hypervolume.isAffordable(front.size(), objectives));
  }

  /** What a distance of 1 stands for in each objective. */
  public double[] unit() {
    return unit.clone();
  }

  /** Whether the hypervolumes are exact, and not sampled. */
  public boolean isExact() {
    return exact;
  }

  public double hypervolume(List<double[]> front) {
    double[] reference = Vectors.filled(unit.length, REFERENCE_POINT);
    List<double[]> scaled = front.stream().map(this::scaled).toList();
    return exact ? Hypervolume.exact(scaled, reference) : Hypervolume.sampled(scaled, reference);
  }

  public double igdPlus(IndexedFront front) {
    return front.igdPlus(reference, unit);
  }

  public double epsilon(IndexedFront front) {
    return front.epsilon(reference, unit);
  }

  /** The least distance from the true front that any one of the bounds proves. */
  public double provedDistance(IndexedFront front, List<List<double[]>> bounds) {
    double min = POSITIVE_INFINITY;
    for (List<double[]> bound : bounds) {
      min = Math.min(min, front.provedDistance(bound, unit, min));
    }
    return min;
  }

  private double[] scaled(double[] vector) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, f -> (vector[f] - ideal[f]) / unit[f]);
    return scaled;
  }
}
