package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.divUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * The terms {@code weight * log|slot|} of a linearisation on logarithmic axes. Products, quotients
 * and powers are linear in those, and sums of positive terms convex, so a geometric program
 * (Duffin, Peterson and Zener 1967) has exact tangents. Only a slot that is bounded and clear of
 * zero ever has such a term.
 */
final class LogTerms {
  private final LinearizationPoint point;
  private final Tape tape;
  private final EstimatorAccumulator plain;
  private final EstimatorAccumulator logs;
  private final LinearizationPoint logPoint;
  private final double[] logRanges;

  /** The range and the anchor's value from which each slot's logarithms were taken. */
  private final double[] seen;

  private final McCormickEstimators exponentials;
  private final UnivariateEstimator estimator = new UnivariateEstimator();
  private final Interval r = new Interval();
  private final Interval total = new Interval();

  /** What the last step lost at the anchor. */
  double shortfall;

  LogTerms(LinearizationPoint point, EstimatorAccumulator plain) {
    this.point = point;
    this.plain = plain;
    tape = point.tape;
    logRanges = new double[2 * tape.valuesEnd];
    seen = new double[3 * tape.valuesEnd];
    logPoint = new LinearizationPoint(tape, logRanges, new double[tape.valuesEnd]);
    logs = new EstimatorAccumulator(logPoint);
    exponentials = new McCormickEstimators(logPoint, logs);
  }

  /** Takes the logarithms of the slots that a sweep is about to use. */
  void prepare(int[] slots) {
    for (int slot : slots) {
      if (!hasLogarithm(slot)) {
        seen[3 * slot] = Double.NaN;
        logRanges[2 * slot] = Double.NEGATIVE_INFINITY;
        logRanges[2 * slot + 1] = Double.POSITIVE_INFINITY;
        continue;
      }
      if (seen[3 * slot] != point.lo(slot) || seen[3 * slot + 1] != point.hi(slot)) {
        seen[3 * slot] = point.lo(slot);
        seen[3 * slot + 1] = point.hi(slot);
        Exponentials.log(r, point.mignitude(slot), point.magnitude(slot));
        logRanges[2 * slot] = r.lo;
        logRanges[2 * slot + 1] = r.hi;
      }
      if (seen[3 * slot + 2] != point.at(slot)) {
        seen[3 * slot + 2] = point.at(slot);
        logPoint.anchor[slot] = Math.log(size(slot));
      }
    }
  }

  /** Returns a lower bound on the constant of these terms. */
  double takeConstant() {
    return logs.takeConstant();
  }

  /** Makes all of a variable's terms one in its logarithm, and returns that one's weight. */
  double takeLogarithm(int variable) {
    shortfall = 0;
    toLogarithm(variable);
    return logs.take(variable);
  }

  /** Replaces a slot's logarithm, and its plain term too where logarithms serve that better. */
  void replace(int slot) {
    shortfall = 0;
    int a = tape.lefts[slot];
    int b = tape.rights[slot];
    if (slot < tape.constantsEnd) {
      toPlain(slot);
    } else if (hasLogarithm(slot)
        && Exponents.ofLeft(tape, slot, total)
        && hasLogarithm(a)
        && hasLogarithm(b)) {
      if (tape.ops[slot] != Op.NEG && !point.isMultiple(slot)) {
        toLogarithm(slot);
      }
      double weight = logs.take(slot);
      if (weight != 0) {
        logs.addSlope(a, weight, total, 0);
        if (Exponents.ofRight(tape, slot) != 0) {
          logs.addExact(b, Exponents.ofRight(tape, slot) * weight);
        }
      }
    } else if (point.applies(slot, BuiltinFunction.EXP)) {
      move(logs, slot, plain, a);
    } else {
      boolean sum = tape.ops[slot] == Op.ADD || tape.ops[slot] == Op.SUB;
      if (sum && logs.weight(slot) != 0 && a != b && hasLogarithm(a) && hasLogarithm(b)) {
        replaceSum(slot, a, b);
      }
      toPlain(slot);
      if (point.applies(slot, BuiltinFunction.LOG) && hasLogarithm(a)) {
        move(plain, slot, logs, a);
      }
    }
  }

  /**
   * Enters what is at most a slack, if a sum is. Returns false, and enters nothing, unless the
   * sum's terms have logarithms and just one, -N, is negative. For the others t, and any weights w
   * that add up to W, {@code sum(w log(t / w)) <= W log((N + slack) / W)}.
   */
  boolean condense(Combination sum, int sign, double slack) {
    Interval constant = sum.constant;
    int constantSign = sign * signOf(constant);
    int negatives = constantSign < 0 ? 1 : 0;
    int positives = constantSign > 0 ? 1 : 0;
    boolean haveLogarithms = constantSign != 0 || constant.lo == constant.hi;
    for (Combination.Term term : sum.terms) {
      haveLogarithms &= hasLogarithm(term.slot()) && signOf(term) != 0;
      negatives += sign * signOf(term) < 0 ? 1 : 0;
      positives += sign * signOf(term) > 0 ? 1 : 0;
    }
    if (!haveLogarithms || negatives != 1 || positives == 0) {
      return false;
    }
    total.set(0, 0);
    Combination.@Nullable Term negative = null;
    if (constantSign > 0) {
      addPositive(constant, 1);
    }
    for (Combination.Term term : sum.terms) {
      if (sign * signOf(term) < 0) {
        negative = term;
      } else {
        logs.addExact(term.slot(), addPositive(term.factor(), size(term.slot())));
      }
    }
    Interval factor = negative == null ? constant : negative.factor();
    double min = Interval.mignitude(factor.lo, factor.hi);
    if (negative != null) {
      logs.addSlope(negative.slot(), -1, total, 0);
      min = Rounding.mulDown(min, point.mignitude(negative.slot()));
    }
    WidenedRounding.div(
        r,
        total.lo,
        total.hi,
        Interval.mignitude(factor.lo, factor.hi),
        Interval.magnitude(factor.lo, factor.hi));
    Exponentials.log(r, r.lo, r.hi);
    WidenedRounding.mul(r, r.lo, r.hi, total.lo, total.hi);
    logs.addConstant(r.lo);
    // log(N + slack) is at most log N + slack / N.
    logs.addConstant(min > 0 ? -total.hi * divUp(slack, min) : Double.NEGATIVE_INFINITY);
    logs.addConstant(slack);
    return true;
  }

  /**
   * Chooses w for a term with this factor and size, enters {@code w log(|factor| / w)}, and returns
   * w.
   */
  private double addPositive(Interval factor, double size) {
    double min = Interval.mignitude(factor.lo, factor.hi);
    double weight = Interval.clamp(min * size, 1e-150, 1e150);
    WidenedRounding.div(r, min, min, weight, weight);
    Exponentials.log(r, r.lo, r.hi);
    logs.addRange(weight, r.lo, r.hi);
    DirectedRounding.add(total, total.lo, total.hi, weight, weight);
    return weight;
  }

  /**
   * Of a sum and its two operands, one is as large as the other two together. By Jensen, {@code
   * log(x + y) >= p log(x / p) + q log(y / q)} for shares p and q.
   */
  private void replaceSum(int slot, int a, int b) {
    boolean adds = (point.sign(a) == point.sign(b)) == (tape.ops[slot] == Op.ADD);
    if (adds != (logs.weight(slot) > 0)) {
      return;
    }
    int whole = adds ? slot : point.sign(slot) == point.sign(a) ? a : b;
    int x = adds ? a : slot;
    int y = whole == b ? a : b;
    // The second difference is exact, so the shares add up to one.
    double q = 1 - Interval.clamp(size(x) / (size(x) + size(y)), 1e-12, 1 - 1e-12);
    double p = 1 - q;
    double multiplier = adds ? logs.weight(slot) : -logs.weight(slot) / p;
    logs.addRounded(whole, -multiplier);
    logs.addRounded(x, multiplier * p);
    logs.addRounded(y, multiplier * q);
    Exponentials.entropy(r, p, p);
    logs.addRange(-multiplier, r.lo, r.hi);
    Exponentials.entropy(r, q, q);
    logs.addRange(-multiplier, r.lo, r.hi);
    logs.addRange(logs.take(slot), logPoint.lo(slot), logPoint.hi(slot));
  }

  private void toLogarithm(int slot) {
    double weight = plain.take(slot) * point.sign(slot);
    if (weight != 0) {
      logs.estimate = 0;
      exponentials.replaceUnary(
          BuiltinFunction.EXP, slot, weight, point.mignitude(slot), point.magnitude(slot));
      shortfall += weight * size(slot) - logs.estimate;
    }
  }

  private void toPlain(int slot) {
    double weight = logs.take(slot);
    if (weight != 0) {
      double floor = weight < 0 ? -logPoint.hi(slot) : logPoint.lo(slot);
      estimator.fit(
          BuiltinFunction.LOG,
          weight < 0,
          point.mignitude(slot),
          point.magnitude(slot),
          size(slot),
          floor);
      plain.estimate = 0;
      if (estimator.slope != 0) {
        plain.addRounded(slot, Math.abs(weight) * (point.sign(slot) * estimator.slope));
      }
      plain.addConstant(Math.abs(weight) * estimator.offset);
      shortfall += weight * logPoint.anchor[slot] - plain.estimate;
    }
  }

  /** Moves a term to another that has the same value. */
  private static void move(EstimatorAccumulator from, int slot, EstimatorAccumulator to, int same) {
    double weight = from.take(slot);
    if (weight != 0) {
      to.addExact(same, weight);
    }
  }

  private boolean hasLogarithm(int slot) {
    return point.mignitude(slot) > 0 && point.magnitude(slot) < Double.POSITIVE_INFINITY;
  }

  private double size(int slot) {
    return Math.abs(point.at(slot));
  }

  private int signOf(Combination.Term term) {
    return signOf(term.factor()) * point.sign(term.slot());
  }

  private static int signOf(Interval range) {
    return range.lo > 0 ? 1 : range.hi < 0 ? -1 : 0;
  }
}
