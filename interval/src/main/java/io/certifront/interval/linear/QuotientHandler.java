package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;

/**
 * The facets of {@code q b = a}, solved for q. Where a limit has narrowed the quotient's range they
 * are exact at that limit, as in Dinkelbach (1967).
 */
final class QuotientHandler implements NonlinearHandler {
  private final LinearizationPoint site;
  private final int slot;
  private final int a;
  private final int b;
  private final Interval slope = new Interval();

  QuotientHandler(LinearizationPoint site, int slot) {
    this.site = site;
    this.slot = slot;
    a = site.tape.lefts[slot];
    b = site.tape.rights[slot];
  }

  /** From an end e of its range, {@code q - e} has one sign and equals {@code (a - e b) / b}. */
  @Override
  public boolean fit(int sign, AffineUnderestimator plane) {
    double near = site.mignitude(b);
    double far = site.magnitude(b);
    double least = sign > 0 ? site.lo(slot) : -site.hi(slot);
    double most = sign > 0 ? site.hi(slot) : -site.lo(slot);
    if (!(far > 0 && far + most - least < Double.POSITIVE_INFINITY) || site.sign(b) == 0) {
      return false;
    }
    double value = sign * site.at(slot);
    double divisor = Math.abs(site.at(b));
    boolean fromTop =
        near > 0 && (most - value) * (divisor / near - 1) < (value - least) * (1 - divisor / far);
    double end = fromTop ? most : least;
    double vertex = site.sign(b) * (fromTop ? near : far);
    plane.start(end);
    WidenedRounding.div(slope, sign, sign, vertex, vertex);
    plane.add(a, slope, 0);
    WidenedRounding.div(slope, -end, -end, vertex, vertex);
    plane.add(b, slope, 0);
    return true;
  }
}
