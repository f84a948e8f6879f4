package io.certifront.checker.point;

import io.certifront.checker.arithmetic.Interval;
import java.util.List;
import java.util.Set;

/**
 * What a result says of one point.
 *
 * @param box the sides of x itself, where the result gives none
 * @param f the ranges of the objectives' nodes, so all are minimised
 * @param tight the inequalities that need to hold only at the box's feasible design
 */
public record StatedPoint(List<Double> x, List<Interval> box, List<Interval> f, Set<String> tight) {
  public double[] worst() {
    return f.stream().mapToDouble(Interval::hi).toArray();
  }
}
