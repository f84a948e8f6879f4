package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import java.util.List;

/**
 * {@code w (c + k log z)}, where z is {@code m + n v / w} or else {@code n w / v}: a channel's
 * rate, or a relative entropy. For w of at least zero, a tangent of the logarithm in {@code v / w},
 * times w, is a plane in v and w.
 */
final class PerspectiveHandler implements NonlinearHandler {
  private final LinearizationPoint point;
  private final int w;
  private final int v;
  private final int z;
  private final boolean inverted;
  private final Interval c;
  private final Interval k;
  private final Interval m;
  private final Interval n;
  private final Interval slope = new Interval();
  private final Interval r = new Interval();

  private PerspectiveHandler(
      LinearizationPoint point, int w, Combination outer, Combination inner) {
    this.point = point;
    this.w = w;
    int quotient = inner.terms.get(0).slot();
    inverted = point.tape.rights[quotient] != w;
    v = inverted ? point.tape.rights[quotient] : point.tape.lefts[quotient];
    z = point.tape.lefts[outer.terms.get(0).slot()];
    c = outer.constant;
    k = outer.terms.get(0).factor();
    m = inner.constant;
    n = inner.terms.get(0).factor();
  }

  static void addTo(List<NonlinearHandler> handlers, LinearizationPoint point, int slot) {
    if (point.tape.ops[slot] == Op.MUL && !point.isMultiple(slot)) {
      addTo(handlers, point, point.tape.lefts[slot], point.tape.rights[slot]);
      addTo(handlers, point, point.tape.rights[slot], point.tape.lefts[slot]);
    }
  }

  private static void addTo(
      List<NonlinearHandler> handlers, LinearizationPoint point, int w, int cofactor) {
    Tape tape = point.tape;
    Combination outer = new Combination(point, cofactor);
    if (outer.terms.size() != 1 || !point.applies(outer.terms.get(0).slot(), BuiltinFunction.LOG)) {
      return;
    }
    Combination inner = new Combination(point, tape.lefts[outer.terms.get(0).slot()]);
    if (inner.terms.size() != 1 || tape.ops[inner.terms.get(0).slot()] != Op.DIV) {
      return;
    }
    int quotient = inner.terms.get(0).slot();
    boolean plain = inner.constant.lo == 0 && inner.constant.hi == 0;
    if (tape.rights[quotient] == w || (plain && tape.lefts[quotient] == w)) {
      handlers.add(new PerspectiveHandler(point, w, outer, inner));
    }
  }

  /** With y for z, or for 1/z if inverted, it uses {@code -log y >= 1 - log p - y / p}. */
  @Override
  public boolean fit(int sign, AffineUnderestimator plane) {
    double p = inverted ? 1 / point.at(z) : point.at(z);
    boolean convex = (sign > 0) == inverted ? k.lo > 0 : k.hi < 0;
    if (!convex || point.lo(w) < 0 || !(p > 0 && p < Double.POSITIVE_INFINITY)) {
      return false;
    }
    double min = Interval.mignitude(k.lo, k.hi);
    double max = Interval.magnitude(k.lo, k.hi);
    plane.start(0);
    Exponentials.log(r, p, p);
    WidenedRounding.div(slope, m.lo, m.hi, p, p);
    WidenedRounding.add(r, r.lo, r.hi, slope.lo, slope.hi);
    WidenedRounding.sub(r, 1, 1, r.lo, r.hi);
    WidenedRounding.mul(slope, sign, sign, c.lo, c.hi);
    WidenedRounding.addProduct(slope, min, max, r.lo, r.hi);
    plane.add(w, slope, 0);
    WidenedRounding.div(slope, -max, -min, p, p);
    if (inverted) {
      WidenedRounding.div(slope, slope.lo, slope.hi, n.lo, n.hi);
    } else {
      WidenedRounding.mul(slope, slope.lo, slope.hi, n.lo, n.hi);
    }
    plane.add(v, slope, 0);
    return true;
  }
}
