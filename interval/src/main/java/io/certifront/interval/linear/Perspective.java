package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Fast;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Builtin;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import java.util.List;

/**
 * {@code w (c + k log z)}, where z is {@code m + n v / w} or else {@code n w / v}: a channel's
 * rate, or a relative entropy. For w of at least zero, a tangent of the logarithm in {@code v / w},
 * times w, is a plane in v and w.
 */
final class Perspective implements Compound {
  private final Site site;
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

  private Perspective(Site site, int w, Combination outer, Combination inner) {
    this.site = site;
    this.w = w;
    int quotient = inner.terms.get(0).slot();
    inverted = site.tape.rights[quotient] != w;
    v = inverted ? site.tape.rights[quotient] : site.tape.lefts[quotient];
    z = site.tape.lefts[outer.terms.get(0).slot()];
    c = outer.constant;
    k = outer.terms.get(0).factor();
    m = inner.constant;
    n = inner.terms.get(0).factor();
  }

  static void addTo(List<Compound> compounds, Site site, int slot) {
    if (site.tape.ops[slot] == Op.MUL && !site.isMultiple(slot)) {
      addTo(compounds, site, site.tape.lefts[slot], site.tape.rights[slot]);
      addTo(compounds, site, site.tape.rights[slot], site.tape.lefts[slot]);
    }
  }

  private static void addTo(List<Compound> compounds, Site site, int w, int cofactor) {
    Tape tape = site.tape;
    Combination outer = new Combination(site, cofactor);
    if (outer.terms.size() != 1 || !site.applies(outer.terms.get(0).slot(), Builtin.LOG)) {
      return;
    }
    Combination inner = new Combination(site, tape.lefts[outer.terms.get(0).slot()]);
    if (inner.terms.size() != 1 || tape.ops[inner.terms.get(0).slot()] != Op.DIV) {
      return;
    }
    int quotient = inner.terms.get(0).slot();
    boolean plain = inner.constant.lo == 0 && inner.constant.hi == 0;
    if (tape.rights[quotient] == w || (plain && tape.lefts[quotient] == w)) {
      compounds.add(new Perspective(site, w, outer, inner));
    }
  }

  /** With y for z, or for 1/z if inverted, it uses {@code -log y >= 1 - log p - y / p}. */
  @Override
  public boolean fit(int sign, Plane plane) {
    double p = inverted ? 1 / site.at(z) : site.at(z);
    boolean convex = (sign > 0) == inverted ? k.lo > 0 : k.hi < 0;
    if (!convex || site.lo(w) < 0 || !(p > 0 && p < Double.POSITIVE_INFINITY)) {
      return false;
    }
    double least = Interval.mignitude(k.lo, k.hi);
    double most = Interval.magnitude(k.lo, k.hi);
    plane.start(0);
    Exponentials.log(r, p, p);
    Fast.div(slope, m.lo, m.hi, p, p);
    Fast.add(r, r.lo, r.hi, slope.lo, slope.hi);
    Fast.sub(r, 1, 1, r.lo, r.hi);
    Fast.mul(slope, sign, sign, c.lo, c.hi);
    Fast.addProduct(slope, least, most, r.lo, r.hi);
    plane.add(w, slope, 0);
    Fast.div(slope, -most, -least, p, p);
    if (inverted) {
      Fast.div(slope, slope.lo, slope.hi, n.lo, n.hi);
    } else {
      Fast.mul(slope, slope.lo, slope.hi, n.lo, n.hi);
    }
    plane.add(v, slope, 0);
    return true;
  }
}
