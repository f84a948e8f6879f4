package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.tape.Tape;

/**
 * Replaces one operation by a line or plane in its operands, on the side that its weight's sign
 * calls for (McCormick 1976).
 */
final class McCormickEstimators {
  private static final UnaryFunction RECIPROCAL = new IntegerPower(-1);

  /** Set by each replacement that could be different at another anchor. */
  boolean curved;

  private final LinearizationPoint site;
  private final Tape tape;
  private final EstimatorAccumulator ledger;
  private final UnivariateEstimator estimator = new UnivariateEstimator();
  private final Interval r = new Interval();

  /** The weights that the last product put on its two factors. */
  private double firstWeight;

  private double secondWeight;

  McCormickEstimators(LinearizationPoint site, EstimatorAccumulator ledger) {
    this.site = site;
    this.ledger = ledger;
    tape = site.tape;
  }

  /** Adds to the ledger something that is at most a weight, other than zero, times a slot. */
  void replace(int slot, double weight) {
    int a = tape.lefts[slot];
    int b = tape.rights[slot];
    switch (tape.ops[slot]) {
      case ADD, SUB -> {
        ledger.pass(a, weight);
        ledger.pass(b, tape.ops[slot] == Op.ADD ? weight : -weight);
      }
      case NEG -> ledger.pass(a, -weight);
      case MUL -> replaceProduct(a, b, weight);
      case DIV -> replaceQuotient(slot, a, b, weight);
      case SQR -> replaceSquare(a, weight);
      case APPLY -> replaceUnary(tape.function(slot), a, weight, site.lo(slot), site.hi(slot));
      case MIN, MAX -> replaceExtremum(tape.ops[slot] == Op.MAX, a, b, weight);
      case POW, ATAN2 -> replaceByMeanValue(slot, a, b, weight);
      case CONSTANT, VARIABLE -> replaceByRange(slot, weight);
    }
  }

  /** Replaces a function of a slot, whose values at the members are within two limits. */
  void replaceUnary(UnaryFunction function, int a, double weight, double least, double most) {
    curved = true;
    estimator.fit(
        function, weight < 0, site.lo(a), site.hi(a), site.at(a), weight < 0 ? -most : least);
    if (estimator.slope != 0) {
      ledger.push(a, Math.abs(weight) * estimator.slope);
    }
    ledger.addConstant(Math.abs(weight) * estimator.offset);
  }

  private void replaceByRange(int slot, double weight) {
    ledger.addRange(weight, site.lo(slot), site.hi(slot));
  }

  private void replaceSquare(int a, double weight) {
    double first = weight > 0 ? site.at(a) : site.lo(a);
    double second = weight > 0 ? first : site.hi(a);
    curved |= weight > 0;
    ledger.push(a, weight * (first + second));
    ledger.addProduct(-weight, first, second);
  }

  private void replaceProduct(int a, int b, double weight) {
    if (tape.isConstant(a)) {
      ledger.push(b, weight * site.lo(a));
      ledger.addProduct(-Math.abs(weight), subUp(site.hi(a), site.lo(a)), site.magnitude(b));
    } else {
      envelope(weight, a, site.lo(b), site.hi(b), site.at(b));
      ledger.push(a, firstWeight);
      ledger.push(b, secondWeight);
    }
  }

  /** A quotient is a product with a reciprocal. */
  private void replaceQuotient(int slot, int a, int b, double weight) {
    if (site.mignitude(b) == 0) {
      replaceByRange(slot, weight);
      return;
    }
    WidenedRounding.div(r, 1, 1, site.lo(b), site.hi(b));
    envelope(weight, a, r.lo, r.hi, Interval.clamp(1 / site.at(b), r.lo, r.hi));
    ledger.push(a, firstWeight);
    if (secondWeight != 0) {
      replaceUnary(RECIPROCAL, b, secondWeight, r.lo, r.hi);
    }
  }

  /**
   * Bounds weight * x * y by a facet of its envelope: (x - p)(y - q) has one sign when (p, q) is a
   * vertex. Midway between two facets their mean is taken, whose worst error is half of theirs.
   */
  private void envelope(double weight, int x, double yLo, double yHi, double yAt) {
    curved = true;
    double xLo = site.lo(x);
    double xHi = site.hi(x);
    double qWithLo = weight > 0 ? yLo : yHi;
    double qWithHi = weight > 0 ? yHi : yLo;
    double lowError = Math.abs((site.at(x) - xLo) * (yAt - qWithLo));
    double highError = Math.abs((site.at(x) - xHi) * (yAt - qWithHi));
    double share = lowError < 0.5 * highError ? 1 : highError < 0.5 * lowError ? 0 : 0.5;
    double low = share * weight;
    double high = weight - low;
    firstWeight = low * qWithLo + high * qWithHi;
    secondWeight = low * xLo + high * xHi;
    ledger.addProduct(-low, xLo, qWithLo);
    ledger.addProduct(-high, xHi, qWithHi);
    double xSize = Interval.magnitude(xLo, xHi);
    double ySize = Interval.magnitude(yLo, yHi);
    ledger.addNoise(
        2 * (Math.abs(weight) * ySize) * xSize + EstimatorAccumulator.UNDERFLOW * (ySize + xSize));
  }

  private void replaceExtremum(boolean max, int a, int b, double weight) {
    curved = true;
    WidenedRounding.sub(r, site.lo(a), site.hi(a), site.lo(b), site.hi(b));
    if (r.lo >= 0 || r.hi <= 0) {
      ledger.pass(max == (r.lo >= 0) ? a : b, weight);
    } else if (max == (weight > 0)) {
      ledger.pass(max == (site.at(a) >= site.at(b)) ? a : b, weight);
    } else {
      // With d = a - b: max = b + max(d, 0), min = a - max(d, 0), and max(d, 0) is below its chord.
      double share = Double.isFinite(r.hi - r.lo) ? divUp(r.hi, subDown(r.hi, r.lo)) : Double.NaN;
      double size = Math.abs(weight);
      ledger.pass(max ? b : a, weight);
      ledger.push(a, -size * share);
      ledger.push(b, size * share);
      ledger.addProduct(size, share, r.lo);
    }
  }

  private void replaceByMeanValue(int slot, int a, int b, double weight) {
    Op op = tape.ops[slot];
    if (op.regularity(site.lo(a), site.hi(a), site.lo(b), site.hi(b)) != Regularity.SMOOTH) {
      replaceByRange(slot, weight);
      return;
    }
    curved = true;
    op.range(r, site.at(a), site.at(a), site.at(b), site.at(b));
    ledger.addRange(weight, r.lo, r.hi);
    op.partial(r, true, site.lo(a), site.hi(a), site.lo(b), site.hi(b));
    ledger.pushSlope(a, weight, r, site.at(a));
    op.partial(r, false, site.lo(a), site.hi(a), site.lo(b), site.hi(b));
    ledger.pushSlope(b, weight, r, site.at(b));
  }
}
