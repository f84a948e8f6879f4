package io.certifront.core.saved;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import java.util.Arrays;
import java.util.List;

/** Converts between the user's signs and those in which every objective is minimised. */
public record ObjectiveSigns(List<Objective> objectives) {
  public boolean isMinimised(int objective) {
    return objectives.get(objective).sense() == Objective.Sense.MINIMIZE;
  }

  /** Converts a value of one objective, either way. */
  public double flip(int objective, double value) {
    return isMinimised(objective) ? value : 0 - value;
  }

  /** Converts a vector, either way. */
  public double[] flip(double[] vector) {
    double[] flipped = new double[vector.length];
    Arrays.setAll(flipped, f -> flip(f, vector[f]));
    return flipped;
  }

  /** The values that a point is proved to reach, minimised. */
  public double[] worst(Point point) {
    List<Range> ranges = point.objectives();
    double[] worst = new double[ranges.size()];
    Arrays.setAll(worst, f -> isMinimised(f) ? ranges.get(f).high() : 0 - ranges.get(f).low());
    return worst;
  }
}
