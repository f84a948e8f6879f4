package io.certifront.interval.extended;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the cuts that tie the nonlinear columns to their arguments. One thread's. */
public final class TermSeparator {
  /** A point that violates a term by less than this, relative to its value, is left alone. */
  static final double MIN_VIOLATION = 1e-9;

  /** An entry that can change a cut by no more than this is moved to its side. */
  private static final double MAX_NEGLIGIBLE_ENTRY = 1e-10;

  private static final long CHECK_COST = 25;
  private static final long ESTIMATE_COST = 400;

  private final ExtendedFormulation formulation;
  private final WorkCounter work;
  private final Estimators estimators;
  private final RltSeparator rlt;
  private final OddCycleSeparator cycles;
  private final MinorSeparator minors;
  private final RowBuilder row = new RowBuilder();
  private final Interval product = new Interval();

  public TermSeparator(ExtendedFormulation formulation, WorkCounter work) {
    this.formulation = formulation;
    this.work = work;
    estimators = new Estimators(formulation);
    rlt = new RltSeparator(formulation.rlt, estimators, work);
    cycles = new OddCycleSeparator(formulation.products, estimators, work);
    minors = new MinorSeparator(formulation.products, estimators, work);
  }

  /** Copies the bounds within which a cut must hold to be called global. */
  public void setGlobalBounds(double[] lower, double[] upper) {
    estimators.globalLower = lower.clone();
    estimators.globalUpper = upper.clone();
  }

  /** Passes on a few estimators of each term, on the sides that matter. */
  public void initialRows(double[] lower, double[] upper, CutSink sink) {
    double[] centre = new double[lower.length];
    for (int column = 0; column < centre.length; column++) {
      centre[column] = Interval.middle(lower[column], upper[column]);
    }
    estimators.moveTo(centre, lower, upper);
    for (Row equation : formulation.rlt.equations) {
      sink.accept(equation, true);
    }
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (NonlinearHandler handler : formulation.locks.handlers(sign)) {
        if (work.isStopped()) {
          return;
        }
        estimators.clear();
        handler.estimateInitially(sign, estimators);
        for (int index = 0; index < estimators.count(); index++) {
          work.add(ESTIMATE_COST);
          emit(handler.column(), sign, estimators.get(index), sink);
        }
      }
    }
  }

  /**
   * Passes on cuts that the point violates: at most one for each handler and side, and RLT cuts.
   * The bounds lie within the global ones. No array is changed.
   */
  public void separate(double[] point, double[] lower, double[] upper, CutSink sink) {
    estimators.moveTo(point, lower, upper);
    int estimated = 0;
    for (int sign = 1; sign >= -1; sign -= 2) {
      List<NonlinearHandler> handlers = formulation.locks.handlers(sign);
      work.add(CHECK_COST * handlers.size());
      for (NonlinearHandler handler : handlers) {
        int column = handler.column();
        double threshold = sign * point[column] + MIN_VIOLATION * (1 + Math.abs(point[column]));
        if (sign * handler.value(point) <= threshold && !handler.usesIntegrality()) {
          continue;
        }
        if (++estimated % 256 == 0 && work.isStopped()) {
          return;
        }
        work.add(ESTIMATE_COST);
        estimators.clear();
        handler.estimate(sign, estimators);
        Estimator best = estimators.best();
        if (best != null && best.value(point) > threshold) {
          emit(column, sign, best, sink);
        }
      }
    }
    rlt.separate(sink);
    cycles.separate(sink);
    minors.separate(sink);
  }

  /**
   * Passes on the tangent at a point of each side that is convex, whether it is violated or not.
   */
  public void linearize(double[] point, double[] lower, double[] upper, CutSink sink) {
    estimators.moveTo(point, lower, upper);
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (NonlinearHandler handler : formulation.locks.handlers(sign)) {
        if (handler.isConvex(sign) && !work.isStopped()) {
          work.add(ESTIMATE_COST);
          estimators.clear();
          handler.estimate(sign, estimators);
          emit(handler.column(), sign, estimators.best(), sink);
        }
      }
    }
  }

  /** Passes on {@code estimator - sign * column <= 0}. */
  private void emit(int column, int sign, @Nullable Estimator estimator, CutSink sink) {
    if (estimator == null) {
      return;
    }
    row.add(column, -sign).addConstant(estimator.constant);
    for (int k = 0; k < estimator.size; k++) {
      int c = estimator.columns[k];
      double low = estimator.lows[k];
      double high = estimator.highs[k];
      double lo = (estimator.global ? estimators.globalLower : estimators.lower)[c];
      double hi = (estimator.global ? estimators.globalUpper : estimators.upper)[c];
      if (Interval.magnitude(low, high) * Math.max(1, hi - lo) <= MAX_NEGLIGIBLE_ENTRY) {
        DirectedRounding.mul(product, low, high, lo, hi);
        row.addConstant(product.lo, product.hi);
      } else {
        row.add(c, low, high);
      }
    }
    Row cut = row.atMost(0);
    boolean isImpliedByBound =
        cut.size() == 1
            && cut.upper() >= -sign * (sign > 0 ? estimators.lower : estimators.upper)[column];
    if (!cut.isFree() && !isImpliedByBound) {
      sink.accept(cut, estimator.global);
    }
  }
}
