package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;

/**
 * {@code z y} for a binary z that narrows y. The product is y where z is 1, and 0 elsewhere, so
 * each of McCormick's inequalities needs a bound of y in only one of the two cases.
 */
final class BinaryProductHandler implements NonlinearHandler {
  private final Term term;
  private final Argument factor;
  private final Indicator indicator;

  BinaryProductHandler(Term term, Argument factor, Indicator indicator) {
    this.term = term;
    this.factor = factor;
    this.indicator = indicator;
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
  public void estimate(int sign, Estimators estimators) {
    Interval y = estimators.y;
    int z = indicator.binary;
    boolean growing = sign * factor.direction() > 0;
    // Where a case is impossible within the local bounds, any number will do for it.
    boolean possible = indicator.range(factor, 1, estimators, y);
    double least = !possible ? 0 : sign > 0 ? y.lo : -y.hi;
    estimators.add(0).add(z, least, least).global =
        possible && indicator.isGlobal(1, !growing, estimators);
    possible = indicator.range(factor, 0, estimators, y);
    double most = !possible ? 0 : sign > 0 ? y.hi : -y.lo;
    estimators.add(-most).add(factor, sign).add(z, most, most).global =
        possible && indicator.isGlobal(0, growing, estimators);
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return term.monotonicity(k, lower, upper);
  }
}
