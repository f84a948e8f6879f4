package io.certifront.core.certify;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.RationalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A point, the box around it that a proof speaks of, and the enclosures of the functions there. */
final class PointBox {
  final double[] x;
  final double[] box;
  final IntervalEvaluator evaluator;

  private final CompiledProblem problem;
  private final RationalEvaluator rationals;
  private final WorkCounter counter;

  /** Whether a variable next to a decimal bound stands for that very bound. */
  private boolean onDecimalBounds;

  PointBox(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    evaluator = IntervalEvaluator.exact(problem.tape);
    rationals = new RationalEvaluator(problem.tape);
    x = new double[problem.variables.length];
    box = new double[2 * x.length];
  }

  /** Moves the candidate to within its bounds and to whole numbers. */
  void load(double[] candidate) {
    for (int i = 0; i < x.length; i++) {
      x[i] = problem.variables[i].nearest(candidate[i]);
    }
  }

  boolean isNextToDecimalBound() {
    for (int i = 0; i < x.length; i++) {
      if (decimalBound(i) != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Makes the box as thin as the variables allow, and returns whether all is defined on it.
   *
   * @param toDecimalBounds whether a variable next to a bound that is no double moves onto it
   */
  boolean reset(boolean toDecimalBounds) {
    onDecimalBounds = toDecimalBounds;
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      boolean onBound = onDecimalBounds && decimalBound(i) != null;
      boolean onLower = onBound && x[i] == variable.innerLo();
      boolean onUpper = onBound && !onLower;
      box[2 * i] = variable.holdsNoDouble() || onLower ? variable.outerLo() : x[i];
      box[2 * i + 1] = variable.holdsNoDouble() || onUpper ? variable.outerHi() : x[i];
    }
    counter.add(20L * problem.tape.valuesEnd);
    return evaluator.evaluate(box) && isDefined();
  }

  /** After an evaluation: whether all is defined on the box, as far as it is within the bounds. */
  boolean isDefined() {
    if (evaluator.regularity().atLeast(Regularity.CONTINUOUS)) {
      return true;
    }
    // Exact fractions decide what rounding leaves open at the edge of a domain, or at a jump.
    counter.add(300L * problem.tape.valuesEnd);
    return evaluator.refineWithRationals(rationals, this::onlyValue)
        && evaluator.regularity() != Regularity.PARTIAL;
  }

  /** Whether a constraint holds on the whole box, by its enclosure. */
  boolean holdsByIntervals(int function) {
    int root = problem.roots[function];
    return evaluator.lo(root) >= problem.innerMin(function)
        && evaluator.hi(root) <= problem.innerMax(function);
  }

  /** Whether a constraint's enclosure leaves room for it to hold with the value 0. */
  boolean mayBeZero(int function) {
    int root = problem.roots[function];
    return evaluator.lo(root) <= 0 && evaluator.hi(root) >= 0;
  }

  /** A function's one value on the box within the bounds; null if it is not a known fraction. */
  @Nullable Rational exactValue(int function) {
    counter.add(100L * problem.supports[function].length);
    return rationals.evaluate(problem.supports[function], this::onlyValue);
  }

  /**
   * Whether all these constraints hold at the point of the box whose unknown coordinates are simple
   * fractions. The root of {@code x^2 = 0.04} is one, and no linear relation shows that.
   */
  boolean holdAtSimpleFractions(BitSet functions) {
    @Nullable Rational[] values = new Rational[x.length];
    counter.add(1000L * x.length);
    for (int i = 0; i < x.length; i++) {
      values[i] = valueAtSolution(i);
      if (values[i] == null) {
        Rational guess = ExactElimination.nearestFraction(x[i]);
        Interval enclosure = guess.enclosure();
        Variable variable = problem.variables[i];
        if (enclosure.lo < Math.max(box[2 * i], variable.innerLo())
            || enclosure.hi > Math.min(box[2 * i + 1], variable.innerHi())) {
          return false;
        }
        values[i] = guess;
      }
    }
    for (int f = functions.nextSetBit(0); f >= 0; f = functions.nextSetBit(f + 1)) {
      counter.add(500L * problem.supports[f].length);
      if (counter.isStopped()
          || !allows(f, rationals.evaluate(problem.supports[f], i -> values[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a constraint is proved to hold if it has this value. */
  boolean allows(int function, @Nullable Rational value) {
    return value != null
        && (problem.isEquality(function) ? value.signum() == 0 : value.signum() <= 0);
  }

  /** A variable's value at the feasible point; null where that is only enclosed. */
  @Nullable Rational valueAtSolution(int i) {
    Rational bound = onDecimalBounds ? decimalBound(i) : null;
    return bound != null ? bound : onlyValue(i);
  }

  boolean isThin() {
    for (int i = 0; i < x.length; i++) {
      if (box[2 * i] != box[2 * i + 1]) {
        return false;
      }
    }
    return true;
  }

  /** The one value that the box and the bounds leave a variable; null if there are more. */
  private @Nullable Rational onlyValue(int i) {
    return box[2 * i] == box[2 * i + 1] ? Rational.exactly(x[i]) : problem.variables[i].fixed();
  }

  /** The bound that is a fraction but no double, and that x is next to; null if there is none. */
  private @Nullable Rational decimalBound(int i) {
    Variable variable = problem.variables[i];
    if (variable.integer() || variable.holdsNoDouble()) {
      return null;
    }
    if (x[i] == variable.innerLo()) {
      return variable.outerLo() < x[i] ? variable.exactLo() : null;
    }
    return x[i] == variable.innerHi() && variable.outerHi() > x[i] ? variable.exactHi() : null;
  }
}
