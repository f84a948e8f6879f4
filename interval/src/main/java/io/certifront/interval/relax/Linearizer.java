package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Fast;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.Unary;
import io.certifront.core.expression.WholePower;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.Tape;
import java.util.Arrays;

/**
 * Finds a linear function that lies below a function on a region, and is close to it at an anchor.
 *
 * <p>It sweeps the tape backward and keeps one inequality: the function is at least a constant plus
 * a weighted sum of slots. Each step replaces a slot by a line or plane in its operands, on the
 * side that its weight's sign calls for (McCormick 1976). Weights are plain doubles; a bound on
 * what their rounding could cost is taken off the constant at the end.
 */
final class Linearizer {
  /** Over three roundings, where each term of {@link #noise} has met at most two. */
  private static final double ROUNDING = 4e-16;

  /** Times {@link #ROUNDING}, this exceeds the error of an underflow. */
  private static final double UNDERFLOW = 1e-290;

  private static final Unary RECIPROCAL = new WholePower(-1);

  private final CompiledProblem problem;
  private final Tape tape;
  private final double[] v;
  private final double[] anchor;
  private final double[] weights;
  private final double[] shortfalls;
  private final Estimator estimator = new Estimator();
  private final Interval r = new Interval();
  private double constant;
  private double noise;
  private boolean curved;

  /** The value, at the anchor, of what has taken the last slot's place. */
  private double estimate;

  /** The weights that the last product put on its two factors. */
  private double firstWeight;

  private double secondWeight;

  /**
   * @param ranges a range for each slot that holds at every member of the region
   * @param anchor about the value of each slot at the anchor
   */
  Linearizer(CompiledProblem problem, double[] ranges, double[] anchor) {
    this.problem = problem;
    this.anchor = anchor;
    tape = problem.tape;
    v = ranges;
    weights = new double[tape.valuesEnd];
    shortfalls = new double[tape.valuesEnd];
  }

  /** Whether the last result could be different at another anchor. */
  boolean wasCurved() {
    return curved;
  }

  /**
   * Returns b and writes a, with {@code sign * function(x) >= a.x + b} at every member. It is not
   * finite if there is no such bound.
   */
  double linearize(int function, int sign, double[] coefficients) {
    Arrays.fill(coefficients, 0);
    constant = 0;
    noise = 0;
    curved = false;
    int[] support = problem.supports[function];
    weights[problem.roots[function]] = sign;
    for (int s = support.length - 1; s >= 0; s--) {
      int slot = support[s];
      double weight = weights[slot];
      weights[slot] = 0;
      shortfalls[slot] = 0;
      if (slot < tape.variables) {
        coefficients[slot] = weight;
      } else if (weight != 0) {
        estimate = 0;
        replace(slot, weight);
        shortfalls[slot] = weight * anchor[slot] - estimate;
      }
    }
    return subDown(constant, ROUNDING * noise);
  }

  /**
   * Adds to each slot's error how far its estimate in the last result falls short at the anchor.
   */
  void addShortfalls(int function, double scale, double[] errors) {
    for (int slot : problem.supports[function]) {
      if (shortfalls[slot] > 0) {
        errors[slot] += scale * Math.min(1e100, shortfalls[slot]);
      }
    }
  }

  private void replace(int slot, double weight) {
    int a = tape.lefts[slot];
    int b = tape.rights[slot];
    switch (tape.ops[slot]) {
      case ADD, SUB -> {
        pass(a, weight);
        pass(b, tape.ops[slot] == Op.ADD ? weight : -weight);
      }
      case NEG -> pass(a, -weight);
      case MUL -> replaceProduct(a, b, weight);
      case DIV -> replaceQuotient(slot, a, b, weight);
      case SQR -> replaceSquare(a, weight);
      case APPLY -> replaceUnary(tape.function(slot), a, weight, lo(slot), hi(slot));
      case MIN, MAX -> replaceExtremum(tape.ops[slot] == Op.MAX, a, b, weight);
      case POW, ATAN2 -> replaceByMeanValue(slot, a, b, weight);
      case CONSTANT, VARIABLE -> replaceByRange(slot, weight);
    }
  }

  private void replaceByRange(int slot, double weight) {
    addConstant(weight * (weight > 0 ? lo(slot) : hi(slot)));
  }

  private void replaceSquare(int a, double weight) {
    double first = weight > 0 ? at(a) : lo(a);
    double second = weight > 0 ? first : hi(a);
    curved |= weight > 0;
    push(a, weight * (first + second));
    addProduct(-weight, first, second);
  }

  private void replaceUnary(Unary function, int a, double weight, double least, double most) {
    curved = true;
    estimator.fit(function, weight < 0, lo(a), hi(a), at(a), weight < 0 ? -most : least);
    if (estimator.slope != 0) {
      push(a, Math.abs(weight) * estimator.slope);
    }
    addConstant(Math.abs(weight) * estimator.offset);
  }

  private void replaceProduct(int a, int b, double weight) {
    if (tape.isConstant(a)) {
      push(b, weight * lo(a));
      addProduct(-Math.abs(weight), subUp(hi(a), lo(a)), magnitude(b));
    } else {
      envelope(weight, a, lo(b), hi(b), at(b));
      push(a, firstWeight);
      push(b, secondWeight);
    }
  }

  /** A quotient is a product with a reciprocal. */
  private void replaceQuotient(int slot, int a, int b, double weight) {
    if (lo(b) <= 0 && hi(b) >= 0) {
      replaceByRange(slot, weight);
      return;
    }
    Fast.div(r, 1, 1, lo(b), hi(b));
    envelope(weight, a, r.lo, r.hi, Interval.clamp(1 / at(b), r.lo, r.hi));
    push(a, firstWeight);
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
    double qWithLo = weight > 0 ? yLo : yHi;
    double qWithHi = weight > 0 ? yHi : yLo;
    double lowError = Math.abs((at(x) - lo(x)) * (yAt - qWithLo));
    double highError = Math.abs((at(x) - hi(x)) * (yAt - qWithHi));
    double share = lowError < 0.5 * highError ? 1 : highError < 0.5 * lowError ? 0 : 0.5;
    double low = share * weight;
    double high = weight - low;
    firstWeight = low * qWithLo + high * qWithHi;
    secondWeight = low * lo(x) + high * hi(x);
    addProduct(-low, lo(x), qWithLo);
    addProduct(-high, hi(x), qWithHi);
    double ySize = Interval.magnitude(yLo, yHi);
    noise += 2 * (Math.abs(weight) * ySize) * magnitude(x) + UNDERFLOW * (ySize + magnitude(x));
  }

  private void replaceExtremum(boolean max, int a, int b, double weight) {
    curved = true;
    Fast.sub(r, lo(a), hi(a), lo(b), hi(b));
    if (r.lo >= 0 || r.hi <= 0) {
      pass(max == (r.lo >= 0) ? a : b, weight);
    } else if (max == (weight > 0)) {
      pass(max == (at(a) >= at(b)) ? a : b, weight);
    } else {
      // With d = a - b: max = b + max(d, 0), min = a - max(d, 0), and max(d, 0) is below its chord.
      double share = Double.isFinite(r.hi - r.lo) ? divUp(r.hi, subDown(r.hi, r.lo)) : Double.NaN;
      double size = Math.abs(weight);
      pass(max ? b : a, weight);
      push(a, -size * share);
      push(b, size * share);
      addProduct(size, share, r.lo);
    }
  }

  private void replaceByMeanValue(int slot, int a, int b, double weight) {
    Op op = tape.ops[slot];
    if (op.regularity(lo(a), hi(a), lo(b), hi(b)) != Regularity.SMOOTH) {
      replaceByRange(slot, weight);
      return;
    }
    curved = true;
    op.range(r, at(a), at(a), at(b), at(b));
    addConstant(weight * (weight > 0 ? r.lo : r.hi));
    op.partial(r, true, lo(a), hi(a), lo(b), hi(b));
    pushSlope(a, weight);
    op.partial(r, false, lo(a), hi(a), lo(b), hi(b));
    pushSlope(b, weight);
  }

  /** Adds weight * s * (x - anchor), for some s in {@link #r}. */
  private void pushSlope(int x, double weight) {
    double slope = r.middle();
    double doubt = Math.max(subUp(r.hi, slope), subUp(slope, r.lo));
    push(x, weight * slope);
    addProduct(-weight, slope, at(x));
    addProduct(-Math.abs(weight), doubt, Math.max(subUp(hi(x), at(x)), subUp(at(x), lo(x))));
  }

  /** Adds a weight that is exact. */
  private void pass(int slot, double weight) {
    if (weights[slot] == 0) {
      weights[slot] = weight;
      estimate += weight * anchor[slot];
    } else {
      push(slot, weight);
    }
  }

  /** Adds a weight that was rounded. */
  private void push(int slot, double weight) {
    weights[slot] += weight;
    estimate += weight * anchor[slot];
    noise += (Math.abs(weight) + Math.abs(weights[slot]) + UNDERFLOW) * magnitude(slot);
  }

  private void addProduct(double weight, double first, double second) {
    addConstant(weight * first * second);
    noise += UNDERFLOW * Math.abs(second);
  }

  private void addConstant(double term) {
    constant += term;
    estimate += term;
    noise += Math.abs(term) + Math.abs(constant) + UNDERFLOW;
  }

  private double lo(int slot) {
    return v[2 * slot];
  }

  private double hi(int slot) {
    return v[2 * slot + 1];
  }

  private double magnitude(int slot) {
    return Interval.magnitude(lo(slot), hi(slot));
  }

  private double at(int slot) {
    return Interval.clamp(anchor[slot], lo(slot), hi(slot));
  }
}
