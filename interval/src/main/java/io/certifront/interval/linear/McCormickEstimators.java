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
  boolean nonlinear;

  private final LinearizationPoint point;
  private final Tape tape;
  private final EstimatorAccumulator accumulator;
  private final UnivariateEstimator estimator = new UnivariateEstimator();
  private final Interval r = new Interval();

  /** The weights that the last product put on its two factors. */
  private double firstWeight;

  private double secondWeight;

  McCormickEstimators(LinearizationPoint point, EstimatorAccumulator accumulator) {
    this.point = point;
    this.accumulator = accumulator;
    tape = point.tape;
  }

  /** Adds to the accumulator something that is at most a weight, other than zero, times a slot. */
  void replace(int slot, double weight) {
    int a = tape.lefts[slot];
    int b = tape.rights[slot];
    switch (tape.ops[slot]) {
      case ADD, SUB -> {
        accumulator.addExact(a, weight);
        accumulator.addExact(b, tape.ops[slot] == Op.ADD ? weight : -weight);
      }
      case NEG -> accumulator.addExact(a, -weight);
      case MUL -> replaceProduct(a, b, weight);
      case DIV -> replaceQuotient(slot, a, b, weight);
      case SQR -> replaceSquare(a, weight);
      case APPLY -> replaceUnary(tape.function(slot), a, weight, point.lo(slot), point.hi(slot));
      case MIN, MAX -> replaceExtremum(tape.ops[slot] == Op.MAX, a, b, weight);
      case POW, ATAN2 -> replaceByMeanValue(slot, a, b, weight);
      case CONSTANT, VARIABLE -> replaceByRange(slot, weight);
    }
  }

  /** Replaces a function of a slot, whose values at the members are within two limits. */
  void replaceUnary(UnaryFunction function, int a, double weight, double min, double max) {
    nonlinear = true;
    estimator.fit(
        function, weight < 0, point.lo(a), point.hi(a), point.at(a), weight < 0 ? -max : min);
    if (estimator.slope != 0) {
      accumulator.addRounded(a, Math.abs(weight) * estimator.slope);
    }
    accumulator.addConstant(Math.abs(weight) * estimator.offset);
  }

  private void replaceByRange(int slot, double weight) {
    accumulator.addRange(weight, point.lo(slot), point.hi(slot));
  }

  private void replaceSquare(int a, double weight) {
    double first = weight > 0 ? point.at(a) : point.lo(a);
    double second = weight > 0 ? first : point.hi(a);
    nonlinear |= weight > 0;
    accumulator.addRounded(a, weight * (first + second));
    accumulator.addProduct(-weight, first, second);
  }

  private void replaceProduct(int a, int b, double weight) {
    if (tape.isConstant(a)) {
      accumulator.addRounded(b, weight * point.lo(a));
      accumulator.addProduct(
          -Math.abs(weight), subUp(point.hi(a), point.lo(a)), point.magnitude(b));
    } else {
      envelope(weight, a, point.lo(b), point.hi(b), point.at(b));
      accumulator.addRounded(a, firstWeight);
      accumulator.addRounded(b, secondWeight);
    }
  }

  /** A quotient is a product with a reciprocal. */
  private void replaceQuotient(int slot, int a, int b, double weight) {
    if (point.mignitude(b) == 0) {
      replaceByRange(slot, weight);
      return;
    }
    WidenedRounding.div(r, 1, 1, point.lo(b), point.hi(b));
    envelope(weight, a, r.lo, r.hi, Interval.clamp(1 / point.at(b), r.lo, r.hi));
    accumulator.addRounded(a, firstWeight);
    if (secondWeight != 0) {
      replaceUnary(RECIPROCAL, b, secondWeight, r.lo, r.hi);
    }
  }

  /**
   * Bounds weight * x * y by a facet of its envelope: (x - p)(y - q) has one sign when (p, q) is a
   * vertex. Midway between two facets their mean is taken, whose worst error is half of theirs.
   */
  private void envelope(double weight, int x, double yLo, double yHi, double yAt) {
    nonlinear = true;
    double xLo = point.lo(x);
    double xHi = point.hi(x);
    double qWithLo = weight > 0 ? yLo : yHi;
    double qWithHi = weight > 0 ? yHi : yLo;
    double lowError = Math.abs((point.at(x) - xLo) * (yAt - qWithLo));
    double highError = Math.abs((point.at(x) - xHi) * (yAt - qWithHi));
    double share = lowError < 0.5 * highError ? 1 : highError < 0.5 * lowError ? 0 : 0.5;
    double low = share * weight;
    double high = weight - low;
    firstWeight = low * qWithLo + high * qWithHi;
    secondWeight = low * xLo + high * xHi;
    accumulator.addProduct(-low, xLo, qWithLo);
    accumulator.addProduct(-high, xHi, qWithHi);
    double xSize = Interval.magnitude(xLo, xHi);
    double ySize = Interval.magnitude(yLo, yHi);
    accumulator.addError(
        2 * (Math.abs(weight) * ySize) * xSize + EstimatorAccumulator.UNDERFLOW * (ySize + xSize));
  }

  private void replaceExtremum(boolean max, int a, int b, double weight) {
    nonlinear = true;
    WidenedRounding.sub(r, point.lo(a), point.hi(a), point.lo(b), point.hi(b));
    if (r.lo >= 0 || r.hi <= 0) {
      accumulator.addExact(max == (r.lo >= 0) ? a : b, weight);
    } else if (max == (weight > 0)) {
      accumulator.addExact(max == (point.at(a) >= point.at(b)) ? a : b, weight);
    } else {
      // With d = a - b: max = b + max(d, 0), min = a - max(d, 0), and max(d, 0) is below its chord.
      double share = Double.isFinite(r.hi - r.lo) ? divUp(r.hi, subDown(r.hi, r.lo)) : Double.NaN;
      double size = Math.abs(weight);
      accumulator.addExact(max ? b : a, weight);
      accumulator.addRounded(a, -size * share);
      accumulator.addRounded(b, size * share);
      accumulator.addProduct(size, share, r.lo);
    }
  }

  private void replaceByMeanValue(int slot, int a, int b, double weight) {
    Op op = tape.ops[slot];
    if (op.regularity(point.lo(a), point.hi(a), point.lo(b), point.hi(b)) != Regularity.SMOOTH) {
      replaceByRange(slot, weight);
      return;
    }
    nonlinear = true;
    op.range(r, point.at(a), point.at(a), point.at(b), point.at(b));
    accumulator.addRange(weight, r.lo, r.hi);
    op.partial(r, true, point.lo(a), point.hi(a), point.lo(b), point.hi(b));
    accumulator.addSlope(a, weight, r, point.at(a));
    op.partial(r, false, point.lo(a), point.hi(a), point.lo(b), point.hi(b));
    accumulator.addSlope(b, weight, r, point.at(b));
  }
}
