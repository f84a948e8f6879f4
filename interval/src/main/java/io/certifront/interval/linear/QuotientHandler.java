package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;

/**
 * The facets of {@code q b = a}, solved for q. Where a limit has narrowed the quotient's range they
 * are exact at that limit, as in Dinkelbach (1967).
 */
final class QuotientHandler implements NonlinearHandler {
  private final LinearizationPoint point;
  private final int slot;
  private final int a;
  private final int b;
  private final Interval slope = new Interval();

  QuotientHandler(LinearizationPoint point, int slot) {
    this.point = point;
    this.slot = slot;
    a = point.tape.lefts[slot];
    b = point.tape.rights[slot];
  }

  /** From an end e of its range, {@code q - e} has one sign and equals {@code (a - e b) / b}. */
  @Override
  public boolean fit(int sign, AffineUnderestimator plane) {
    double near = point.mignitude(b);
    double far = point.magnitude(b);
    double min = sign > 0 ? point.lo(slot) : -point.hi(slot);
    double max = sign > 0 ? point.hi(slot) : -point.lo(slot);
    if (!(far > 0 && far + max - min < Double.POSITIVE_INFINITY) || point.sign(b) == 0) {
      return false;
    }
    double value = sign * point.at(slot);
    double divisor = Math.abs(point.at(b));
    boolean fromTop =
        near > 0 && (max - value) * (divisor / near - 1) < (value - min) * (1 - divisor / far);
    double end = fromTop ? max : min;
    double vertex = point.sign(b) * (fromTop ? near : far);
    plane.start(end);
    WidenedRounding.div(slope, sign, sign, vertex, vertex);
    plane.add(a, slope, 0);
    WidenedRounding.div(slope, -end, -end, vertex, vertex);
    plane.add(b, slope, 0);
    return true;
  }
}
