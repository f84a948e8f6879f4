package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.addDown;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code log(c + sum(k exp(u)))} is convex, and so above its tangents. A hyperbolic cosine counts
 * as two exponentials. Smaller constants only make it smaller.
 */
final class LogSumExpHandler implements NonlinearHandler {
  /** {@code factor * exp(direction * slot)}, with its value at the anchor, scaled. */
  private record Exponential(int slot, int direction, double factor, Interval share) {}

  private final LinearizationPoint point;
  private final double constant;
  private final List<Exponential> terms = new ArrayList<>();
  private final Interval total = new Interval();
  private final Interval r = new Interval();

  private LogSumExpHandler(LinearizationPoint point, Combination sum) {
    this.point = point;
    constant = sum.constant.lo;
    for (Combination.Term term : sum.terms) {
      int argument = point.tape.lefts[term.slot()];
      double factor = term.factor().lo;
      if (point.applies(term.slot(), BuiltinFunction.COSH)) {
        factor = Rounding.mulDown(0.5, factor);
        terms.add(new Exponential(argument, -1, factor, new Interval()));
      }
      terms.add(new Exponential(argument, 1, factor, new Interval()));
    }
  }

  static void addTo(List<NonlinearHandler> handlers, LinearizationPoint point, int slot) {
    if (point.applies(slot, BuiltinFunction.LOG)) {
      Combination sum = new Combination(point, point.tape.lefts[slot]);
      if (sum.isPositiveIn(
          term ->
              point.applies(term, BuiltinFunction.EXP)
                  || point.applies(term, BuiltinFunction.COSH))) {
        handlers.add(new LogSumExpHandler(point, sum));
      }
    }
  }

  @Override
  public boolean fit(int sign, AffineUnderestimator plane) {
    if (sign < 0) {
      return false;
    }
    // All terms are divided by the largest exponential, so that none overflows.
    double shift = constant > 0 ? 0 : Double.NEGATIVE_INFINITY;
    for (int k = 0; k < terms.size(); k++) {
      shift = Math.max(shift, exponent(terms.get(k)));
    }
    if (!Double.isFinite(shift)) {
      return false;
    }
    scaled(total, constant, 0, shift);
    for (int k = 0; k < terms.size(); k++) {
      Exponential term = terms.get(k);
      scaled(term.share(), term.factor(), exponent(term), shift);
      WidenedRounding.add(total, total.lo, total.hi, term.share().lo, term.share().hi);
    }
    if (!(total.lo > 0)) {
      return false;
    }
    Exponentials.log(r, total.lo, total.hi);
    plane.start(addDown(r.lo, shift));
    for (int k = 0; k < terms.size(); k++) {
      Exponential term = terms.get(k);
      WidenedRounding.div(r, term.share().lo, term.share().hi, total.lo, total.hi);
      if (term.direction() < 0) {
        r.negate();
      }
      plane.add(term.slot(), r, point.at(term.slot()));
    }
    return true;
  }

  private double exponent(Exponential term) {
    return term.direction() * point.at(term.slot());
  }

  private static void scaled(Interval out, double factor, double exponent, double shift) {
    WidenedRounding.sub(out, exponent, exponent, shift, shift);
    Exponentials.exp(out, out.lo, out.hi);
    WidenedRounding.mul(out, out.lo, out.hi, factor, factor);
  }
}
