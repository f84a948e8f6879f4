package io.certifront.cooperation.decide;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.saved.ObjectiveSigns;

/**
 * An upper or a lower limit on an objective or a variable.
 *
 * @param text the limit as it is shown
 * @param index which objective or variable
 * @param edge the last double that the limit allows; a double meets both or neither
 */
public record PickLimit(String text, boolean onObjective, int index, boolean upper, double edge) {
  /** Whether the point is proved to meet it. */
  boolean isMetBy(Point point) {
    Range range = onObjective ? point.objectives().get(index) : coordinate(point);
    return upper ? range.high() <= edge : range.low() >= edge;
  }

  /** Whether it asks an objective to be good enough. A bound says nothing about other limits. */
  public boolean narrowsBound(ObjectiveSigns senses) {
    return onObjective && upper == senses.isMinimised(index);
  }

  /** Whether a design that is no better than this bound vector could meet it. */
  boolean admits(double[] bound, ObjectiveSigns senses) {
    return !narrowsBound(senses) || (upper ? bound[index] <= edge : bound[index] >= edge);
  }

  private Range coordinate(Point point) {
    double value = point.x()[index];
    return point.box().isEmpty() ? new Range(value, value) : point.box().get(index);
  }
}
