package io.certifront.interval.taylor;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/** Runs a tape on Taylor models. An operation that has no series counts by its range alone. */
final class TaylorEvaluator {
  private static final UnaryFunction RECIPROCAL = new IntegerPower(-1);

  private final Tape tape;
  private final double[] ranges;
  private final WorkCounter counter;
  private final int order;
  private final TaylorModel[] models;
  private final TaylorModel offset;
  private final TaylorModel reciprocal;
  private final TaylorModel[] horner;
  private final TaylorSeries series;

  /** The ranges hold each slot's value at the designs that the models are to hold for. */
  TaylorEvaluator(Tape tape, Monomials monomials, double[] ranges, WorkCounter counter) {
    this.tape = tape;
    this.ranges = ranges;
    this.counter = counter;
    order = monomials.order;
    models = new TaylorModel[tape.valuesEnd];
    Arrays.setAll(models, slot -> new TaylorModel(monomials));
    offset = new TaylorModel(monomials);
    reciprocal = new TaylorModel(monomials);
    horner = new TaylorModel[] {new TaylorModel(monomials), new TaylorModel(monomials)};
    series = new TaylorSeries(order + 1);
  }

  TaylorModel model(int slot) {
    return models[slot];
  }

  /** Variable i is {@code centre[i] + radii[i] * t[i]}. The slots hold all their own operands. */
  void evaluate(int[] slots, double[] centre, double[] radii) {
    for (int slot : slots) {
      TaylorModel out = models[slot];
      double lo = ranges[2 * slot];
      double hi = ranges[2 * slot + 1];
      if (slot < tape.variables) {
        out.setVariable(slot, centre[slot], radii[slot]);
      } else if (slot < tape.constantsEnd || !run(slot, out) || !(out.remainder <= hi - lo)) {
        out.setRange(lo, hi);
      }
      counter.add(20 + 3L * out.size());
    }
  }

  private boolean run(int slot, TaylorModel out) {
    TaylorModel a = models[tape.lefts[slot]];
    TaylorModel b = models[tape.rights[slot]];
    switch (tape.ops[slot]) {
      case ADD -> out.setSum(1, a, 1, b);
      case SUB -> out.setSum(1, a, -1, b);
      case NEG -> out.setSum(-1, a, 0, a);
      case MUL -> counter.add(out.setProduct(a, b));
      case SQR -> counter.add(out.setProduct(a, a));
      case DIV -> {
        if (!compose(RECIPROCAL, tape.rights[slot], reciprocal)) {
          return false;
        }
        counter.add(out.setProduct(a, reciprocal));
      }
      case APPLY -> {
        if (tape.function(slot) != EqualForms.IDENTITY) {
          return compose(tape.function(slot), tape.lefts[slot], out);
        }
        out.setSum(1, a, 0, a);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** By Taylor's theorem at the argument's constant coefficient, with Lagrange's remainder. */
  private boolean compose(UnaryFunction function, int argument, TaylorModel out) {
    double centre = models[argument].coefficients[0];
    double lo = Math.min(centre, ranges[2 * argument]);
    double hi = Math.max(centre, ranges[2 * argument + 1]);
    counter.add(500);
    if (!series.expand(function, lo, hi)) {
      return false;
    }
    Interval last = series.coefficients[order + 1];
    double distance = Math.max(subUp(hi, centre), subUp(centre, lo));
    double error = Interval.magnitude(last.lo, last.hi);
    for (int k = 0; k <= order; k++) {
      error = mulUp(error, distance);
    }
    if (!series.expand(function, centre, centre)) {
      return false;
    }
    offset.setCentred(models[argument]);
    TaylorModel sum = horner[0];
    sum.setRange(series.coefficients[order].lo, series.coefficients[order].hi);
    for (int k = order - 1; k >= 0; k--) {
      TaylorModel next = k == 0 ? out : horner[(order - k) % 2];
      counter.add(next.setProduct(offset, sum) + 3L * next.size());
      next.addRange(series.coefficients[k].lo, series.coefficients[k].hi);
      sum = next;
    }
    out.widen(error);
    return true;
  }
}
