package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A product of powers, {@code |G| = prod(|u|^a)}. By the inequality of the means, {@code H =
 * |G|^(1/D)} is concave if all exponents are positive and D is at least their sum. It is convex if
 * all are negative, or if only one is positive and D is at most their sum. So H has a tangent, and
 * where D is not 1 a chord over G's range leads from G to H, which is exact at a limit on G.
 */
final class SignomialHandler implements NonlinearHandler {
  private static final int MAX_OPENED = 200;

  /** A chord is worth its cost where the anchor is within this share of an end of it. */
  private static final double NEAR_END = 0.05;

  private record Power(int base, Interval exponent) {}

  private final LinearizationPoint point;
  private final int slot;
  private final List<Power> powers;
  private final Interval sum = new Interval();
  private int variables;
  private int positives;
  private int negatives;
  private final Interval inverse = new Interval();
  private final Interval level = new Interval();
  private final Interval r = new Interval();

  private SignomialHandler(LinearizationPoint point, int slot, List<Power> powers) {
    this.point = point;
    this.slot = slot;
    this.powers = powers;
    for (Power power : powers) {
      if (!point.tape.isConstant(power.base())) {
        Interval exponent = power.exponent();
        DirectedRounding.add(sum, sum.lo, sum.hi, exponent.lo, exponent.hi);
        variables++;
        positives += exponent.lo > 0 ? 1 : 0;
        negatives += exponent.hi < 0 ? 1 : 0;
      }
    }
  }

  static void addTo(List<NonlinearHandler> handlers, LinearizationPoint point, int slot) {
    if (point.tape.ops[slot] != Op.NEG && !point.isMultiple(slot)) {
      SignomialHandler product = new SignomialHandler(point, slot, powers(point.tape, slot));
      if (product.variables > 1 && (product.isConvex() || product.isConcave())) {
        handlers.add(product);
      }
    }
  }

  private static List<Power> powers(Tape tape, int root) {
    Map<Integer, Interval> exponents = new LinkedHashMap<>();
    Deque<Power> pending = new ArrayDeque<>();
    pending.push(new Power(root, new Interval(1, 1)));
    for (int opened = 0; !pending.isEmpty(); opened++) {
      Power next = pending.pop();
      Interval outer = next.exponent();
      Interval own = new Interval();
      if (opened < MAX_OPENED && Exponents.ofLeft(tape, next.base(), own)) {
        DirectedRounding.mul(own, own.lo, own.hi, outer.lo, outer.hi);
        pending.push(new Power(tape.lefts[next.base()], own));
        int right = Exponents.ofRight(tape, next.base());
        if (right != 0) {
          pending.push(
              new Power(
                  tape.rights[next.base()],
                  right > 0 ? outer : new Interval(-outer.hi, -outer.lo)));
        }
      } else {
        Interval total = exponents.computeIfAbsent(next.base(), base -> new Interval());
        DirectedRounding.add(total, total.lo, total.hi, outer.lo, outer.hi);
      }
    }
    List<Power> powers = new ArrayList<>();
    exponents.forEach((base, exponent) -> powers.add(new Power(base, exponent)));
    return powers;
  }

  private boolean isConvex() {
    return negatives == variables || (positives == 1 && negatives == variables - 1 && sum.lo > 0);
  }

  private boolean isConcave() {
    return positives == variables;
  }

  @Override
  public boolean fit(int sign, AffineUnderestimator plane) {
    int side = sign * point.sign(slot);
    if (side == 0 || !(side > 0 ? isConvex() : isConcave())) {
      return false;
    }
    double degree = side < 0 ? Math.max(1, sum.hi) : positives == 0 ? 1 : Math.min(1, sum.lo);
    if ((degree != 1 && !isNearEnd()) || !evaluateRoot(side, degree)) {
      return false;
    }
    double slope = side;
    double offset = 0;
    if (degree != 1) {
      double min = point.mignitude(slot);
      double max = point.magnitude(slot);
      slope *= (max - min) / (Math.pow(max, 1 / degree) - Math.pow(min, 1 / degree));
      if (!(side * slope > 0 && Double.isFinite(slope))) {
        return false;
      }
      // side |G| - slope H is concave in |G|, and so least at an end.
      offset = Math.min(excessAt(min, side, slope), excessAt(max, side, slope));
    }
    WidenedRounding.mul(level, level.lo, level.hi, slope, slope);
    plane.start(addDown(offset, level.lo));
    WidenedRounding.mul(level, level.lo, level.hi, inverse.lo, inverse.hi);
    for (int k = 0; k < powers.size(); k++) {
      Power power = powers.get(k);
      if (!point.tape.isConstant(power.base())) {
        double p = point.at(power.base());
        WidenedRounding.mul(r, level.lo, level.hi, power.exponent().lo, power.exponent().hi);
        WidenedRounding.div(r, r.lo, r.hi, p, p);
        plane.add(power.base(), r, p);
      }
    }
    return true;
  }

  private boolean isNearEnd() {
    double radius = NEAR_END * (point.hi(slot) - point.lo(slot));
    return point.at(slot) - point.lo(slot) < radius || point.hi(slot) - point.at(slot) < radius;
  }

  /** Encloses 1/D, and H at the anchor. Returns false if H has no tangent there. */
  private boolean evaluateRoot(int side, double degree) {
    DirectedRounding.div(inverse, 1, 1, degree, degree);
    level.set(0, 0);
    for (int k = 0; k < powers.size(); k++) {
      int base = powers.get(k).base();
      Interval exponent = powers.get(k).exponent();
      double size = Math.abs(point.at(base));
      if (point.tape.isConstant(base)) {
        Exponentials.log(r, point.mignitude(base), point.magnitude(base));
      } else if (point.sign(base) != 0 || (side > 0 && exponent.lo > 0)) {
        // Where the tangent rises with |u|, it is only lower with u or -u in its place.
        Exponentials.log(r, size, size);
      } else {
        return false;
      }
      if (!Double.isFinite(r.hi - r.lo)) {
        return false;
      }
      WidenedRounding.addProduct(level, exponent.lo, exponent.hi, r.lo, r.hi);
    }
    WidenedRounding.mul(level, level.lo, level.hi, inverse.lo, inverse.hi);
    Exponentials.exp(level, level.lo, level.hi);
    return level.hi < Double.POSITIVE_INFINITY;
  }

  private double excessAt(double size, int side, double slope) {
    Powers.real(r, size, size, inverse.lo, inverse.hi);
    return subDown(side * size, mulUp(slope, slope > 0 ? r.hi : r.lo));
  }
}
