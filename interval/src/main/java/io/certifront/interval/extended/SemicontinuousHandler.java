package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.arithmetic.Interval;
import java.util.List;

/**
 * A function of a column that some binary fixes when it is off. A line need only hold where the
 * binary is on, since the binary can take up its known slack at the fixed value. For a tangent,
 * that is the perspective cut of Frangioni and Gentile (2006).
 */
final class SemicontinuousHandler implements NonlinearHandler {
  private final UnivariateTerm term;
  private final List<Indicator> indicators;

  SemicontinuousHandler(UnivariateTerm term, List<Indicator> indicators) {
    this.term = term;
    this.indicators = indicators;
  }

  @Override
  public int column() {
    return term.column;
  }

  @Override
  public Argument[] arguments() {
    return term.arguments();
  }

  @Override
  public double value(double[] point) {
    return term.value(point);
  }

  @Override
  public boolean usesIntegrality() {
    return true;
  }

  @Override
  public boolean replacesTerm() {
    return true;
  }

  @Override
  public boolean isConvex(int sign) {
    return term.isConvex(sign);
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    int from = estimators.count();
    term.estimate(sign, estimators);
    liftAll(from, sign, estimators);
    double x = estimators.point[term.first.column];
    for (Indicator indicator : indicators) {
      double on = Math.abs(estimators.point[indicator.binary] - indicator.off());
      double fixed = indicator.ranges[indicator.off()].lo;
      if (on > 1e-9 && on < 1 - 1e-9) {
        addWhereOn(sign, indicator, term.first.valueAt(fixed + (x - fixed) / on), estimators);
      }
    }
  }

  @Override
  public void estimateInitially(int sign, Estimators estimators) {
    int from = estimators.count();
    boolean replaced =
        !isConvex(sign)
            && addWhereOn(sign, indicators.get(0), term.first.value(estimators.point), estimators);
    if (!replaced) {
      term.estimateInitially(sign, estimators);
      liftAll(from, sign, estimators);
    }
  }

  /** Adds the best line at a value of the argument, for the range in which the binary is on. */
  private boolean addWhereOn(int sign, Indicator indicator, double wanted, Estimators estimators) {
    Interval on = estimators.x;
    Interval off = estimators.y;
    Envelope line = estimators.envelope;
    int value = 1 - indicator.off();
    if (!indicator.range(term.first, value, estimators, on)
        || !valueWhenOff(sign, indicator, off)) {
      return false;
    }
    on.intersect(term.domain.lo, term.domain.hi);
    double at = Interval.clamp(wanted, on.lo, on.hi);
    boolean convex = isConvex(sign);
    if (on.isEmpty()
        || !(convex
            ? line.tangent(term.function, sign, at)
            : line.fit(term.function, sign, on.lo, on.hi, at))) {
      return false;
    }
    Estimator estimator = estimators.add(line.offset).add(term.first, line.slopeLo, line.slopeHi);
    estimator.global =
        convex
            || (indicator.isGlobal(value, false, estimators)
                && indicator.isGlobal(value, true, estimators));
    lift(estimator, indicator, slack(estimator, indicator, off.lo));
    return true;
  }

  /** Raises the latest estimators, which hold whether the binary is on or off. */
  private void liftAll(int from, int sign, Estimators estimators) {
    Indicator indicator = indicators.get(0);
    Interval off = estimators.y;
    for (int index = from;
        index < estimators.count() && valueWhenOff(sign, indicator, off);
        index++) {
      Estimator line = estimators.get(index);
      if (line != null && slack(line, indicator, off.lo) > 1e-9) {
        lift(line, indicator, slack(line, indicator, off.lo));
      }
    }
  }

  private boolean valueWhenOff(int sign, Indicator indicator, Interval out) {
    return term.valueAt(indicator.ranges[indicator.off()].lo, sign, out);
  }

  /** At most the function less a line in the term's column, where the binary is off. */
  private static double slack(Estimator line, Indicator indicator, double value) {
    double x = indicator.ranges[indicator.off()].lo;
    return subDown(subDown(value, line.constant), mulUp(x > 0 ? line.highs[0] : line.lows[0], x));
  }

  /** Adds the slack where the binary is off. */
  private static void lift(Estimator line, Indicator indicator, double slack) {
    double slope = indicator.off() == 0 ? -slack : slack;
    line.add(indicator.binary, slope, slope).addConstant(indicator.off() == 0 ? slack : 0);
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return term.monotonicity(k, lower, upper);
  }
}
