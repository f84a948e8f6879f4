package io.certifront.core.indicator;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/**
 * The exact area above a growing staircase, up to a reference point. A step costs O(log n)
 * amortised.
 */
final class DominatedArea {
  private final double right;
  private final double top;
  private final TreeMap<Double, Double> steps = new TreeMap<>();
  private BigDecimal size = BigDecimal.ZERO;

  DominatedArea(double right, double top) {
    this.right = right;
    this.top = top;
  }

  static BigDecimal between(double low, double high) {
    return new BigDecimal(high).subtract(new BigDecimal(low));
  }

  BigDecimal size() {
    return size;
  }

  DominatedArea add(double x, double y) {
    Map.Entry<Double, Double> before = steps.floorEntry(x);
    double height = before == null ? top : before.getValue();
    if (height <= y) {
      return this;
    }
    double from = x;
    Map.Entry<Double, Double> next = steps.higherEntry(x);
    while (next != null && next.getValue() >= y) {
      size = size.add(between(from, next.getKey()).multiply(between(y, height)));
      from = next.getKey();
      height = next.getValue();
      steps.remove(from);
      next = steps.higherEntry(from);
    }
    size =
        size.add(between(from, next == null ? right : next.getKey()).multiply(between(y, height)));
    steps.put(x, y);
    return this;
  }
}
