package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A convex function of a column that some binary fixes when it is off. A tangent then has a known
 * slack, which the binary may take up: the perspective cut of Frangioni and Gentile (2006).
 */
final class SemicontinuousHandler extends ConvexHandler {
  private static final int MAX_INDICATORS = 3;

  /** Probing may cost as much as this many sweeps over the formulation. */
  private static final int MAX_SWEEPS = 20;

  private final UnivariateTerm term;
  private final List<Indicator> indicators;

  /** Where the binary has the value {@code off}, the term's column has the value {@code fixed}. */
  private record Indicator(int binary, int off, double fixed) {}

  private SemicontinuousHandler(UnivariateTerm term, List<Indicator> indicators) {
    super(term.column, term.arguments(), term.curvature);
    this.term = term;
    this.indicators = indicators;
  }

  /** Fixes each binary variable both ways, and sees which arguments that fixes. */
  static List<NonlinearHandler> detect(
      ExtendedFormulation formulation, BoundPropagator bounds, WorkCounter work) {
    Map<Integer, List<Indicator>> found = new HashMap<>();
    for (Term term : formulation.terms()) {
      if (term instanceof UnivariateTerm convex && convex.curvature != 0) {
        found.put(term.first.column, new ArrayList<>());
      }
    }
    long limit = work.work() + MAX_SWEEPS * formulation.occurrences.sweepCost;
    int mark = bounds.mark();
    for (int z = 0; z < formulation.variables() && !found.isEmpty() && work.work() < limit; z++) {
      boolean binary = formulation.isInteger(z) && bounds.lower[z] == 0 && bounds.upper[z] == 1;
      for (int off = 0; binary && off <= 1; off++) {
        work.throwIfStopped();
        if (bounds.tighten(z, off, off) && bounds.propagate()) {
          collect(z, off, bounds, mark, found);
        }
        bounds.undo(mark);
      }
    }
    List<NonlinearHandler> handlers = new ArrayList<>();
    for (Term term : formulation.terms()) {
      List<Indicator> indicators = found.getOrDefault(term.first.column, List.of());
      if (term instanceof UnivariateTerm convex && convex.curvature != 0 && !indicators.isEmpty()) {
        handlers.add(new SemicontinuousHandler(convex, indicators));
      }
    }
    return handlers;
  }

  private static void collect(
      int z, int off, BoundPropagator bounds, int mark, Map<Integer, List<Indicator>> found) {
    Set<Integer> seen = new HashSet<>();
    for (int change = mark; change < bounds.mark(); change++) {
      int x = bounds.changedColumn(change);
      List<Indicator> indicators = bounds.lower[x] == bounds.upper[x] ? found.get(x) : null;
      if (indicators != null && indicators.size() < MAX_INDICATORS && seen.add(x)) {
        indicators.add(new Indicator(z, off, bounds.lower[x]));
      }
    }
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
  void addTangent(Estimators estimators) {
    int from = estimators.count();
    term.estimate(curvature, estimators);
    lift(from, indicators.get(0), estimators);
    double x = estimators.point[term.first.column];
    for (Indicator indicator : indicators) {
      double on = Math.abs(estimators.point[indicator.binary] - indicator.off);
      if (on > 1e-9 && on < 1 - 1e-9) {
        from = estimators.count();
        double at = indicator.fixed + (x - indicator.fixed) / on;
        term.estimateAt(curvature, term.first.valueAt(at), estimators);
        lift(from, indicator, estimators);
      }
    }
  }

  @Override
  public void estimateInitially(int sign, Estimators estimators) {
    int from = estimators.count();
    term.estimateInitially(sign, estimators);
    lift(from, indicators.get(0), estimators);
  }

  /** Raises the latest estimators, each a line in the term's column, by their slack when off. */
  private void lift(int from, Indicator indicator, Estimators estimators) {
    Interval value = estimators.x;
    double x = indicator.fixed;
    if (!term.valueAt(x, curvature, value)) {
      return;
    }
    for (int index = from; index < estimators.count(); index++) {
      Estimator line = estimators.get(index);
      if (line != null) {
        double slack =
            subDown(
                subDown(value.lo, line.constant), mulUp(x > 0 ? line.highs[0] : line.lows[0], x));
        if (slack > 1e-9) {
          double slope = indicator.off == 0 ? -slack : slack;
          line.add(indicator.binary, slope, slope).addConstant(indicator.off == 0 ? slack : 0);
        }
      }
    }
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return term.monotonicity(k, lower, upper);
  }
}
