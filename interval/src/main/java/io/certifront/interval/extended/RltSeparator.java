package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.extended.RltCandidates.Candidate;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.List;

/**
 * The reformulation-linearization technique (Sherali and Adams 1999): the slack of a row times the
 * distance of a column from its bound is not negative, and is linear in the products' columns.
 * McCormick's inequalities stand in for a product that has no column.
 */
final class RltSeparator {
  /**
   * Only cuts at least this far from the point, relative to their largest entry, are worth a row.
   */
  private static final double MIN_VIOLATION = 1e-5;

  private final List<Candidate> candidates;
  private final Estimators state;
  private final WorkCounter work;
  private final RowBuilder cut = new RowBuilder();
  private final Interval coefficient = new Interval();
  private final Interval product = new Interval();

  /** The corner of the last McCormick inequality: the factor's bound, and the entry's. */
  private double cornerX;

  private double cornerY;

  /**
   * @param state holds the point and the bounds
   */
  RltSeparator(RltCandidates candidates, Estimators state, WorkCounter work) {
    this.candidates = candidates.candidates;
    this.state = state;
    this.work = work;
  }

  void separate(CutSink sink) {
    for (int index = 0; index < candidates.size(); index++) {
      Candidate candidate = candidates.get(index);
      work.add(10 + 3L * candidate.products.length);
      if (index % 1024 == 1023 && work.isStopped()) {
        return;
      }
      if (hasWrongProduct(candidate)) {
        separate(candidate, sink);
      }
    }
  }

  /** Where all products have their true values, the cuts hold. */
  private boolean hasWrongProduct(Candidate candidate) {
    double[] point = state.point;
    for (int k = 0; k < candidate.products.length; k++) {
      int column = candidate.products[k];
      if (column != ProductGraph.NONE
          && Math.abs(point[column] - point[candidate.factor] * point[candidate.row.column(k)])
              > MIN_VIOLATION) {
        return true;
      }
    }
    return false;
  }

  private void separate(Candidate candidate, CutSink sink) {
    int bestSide = 0;
    int bestSign = 0;
    double worst = MIN_VIOLATION;
    for (int side = 1; side >= -1; side -= 2) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double violation = violation(candidate, side, sign);
        if (violation > worst) {
          worst = violation;
          bestSide = side;
          bestSign = sign;
        }
      }
    }
    if (bestSide != 0) {
      emit(candidate, bestSide, bestSign, sink);
    }
  }

  /**
   * Of {@code side * sign * (a.y - b)(x - p) <= 0}, relative to its largest coefficient. Side 1 is
   * the row's right side b, and sign 1 the factor's lower bound p.
   */
  private double violation(Candidate candidate, int side, int sign) {
    Row row = candidate.row;
    double[] point = state.point;
    int x = candidate.factor;
    double b = side > 0 ? row.upper() : row.lower();
    double p = sign > 0 ? state.lower[x] : state.upper[x];
    if (!(Math.abs(b) < 1e9 && Math.abs(p) < 1e9)) {
      return 0;
    }
    work.add(8L * row.size());
    double violation = -b * (point[x] - p);
    double largest = Math.abs(b);
    for (int k = 0; k < row.size(); k++) {
      int y = row.column(k);
      double a = row.value(k);
      double xy;
      if (candidate.products[k] != ProductGraph.NONE) {
        xy = point[candidate.products[k]];
      } else if (chooseCorner(x, y, side * sign * a > 0)) {
        xy = cornerY * point[x] + cornerX * point[y] - cornerX * cornerY;
      } else {
        return 0;
      }
      violation += a * (xy - p * point[y]);
      largest = Math.max(largest, Math.abs(a) * Math.max(1, Math.abs(p)));
    }
    return side * sign * violation / largest;
  }

  /** Picks the McCormick inequality that is best at the point. False if neither is finite. */
  private boolean chooseCorner(int x, int y, boolean below) {
    double[] point = state.point;
    double first = below ? state.lower[y] : state.upper[y];
    double second = below ? state.upper[y] : state.lower[y];
    double firstError = Math.abs((point[x] - state.lower[x]) * (point[y] - first));
    double secondError = Math.abs((point[x] - state.upper[x]) * (point[y] - second));
    boolean isFirst = firstError <= secondError || !Double.isFinite(secondError);
    cornerX = isFirst ? state.lower[x] : state.upper[x];
    cornerY = isFirst ? first : second;
    return Math.abs(cornerX) < 1e9 && Math.abs(cornerY) < 1e9;
  }

  private void emit(Candidate candidate, int side, int sign, CutSink sink) {
    Row row = candidate.row;
    int x = candidate.factor;
    int direction = side * sign;
    double b = direction * (side > 0 ? row.upper() : row.lower());
    double p = sign > 0 ? state.lower[x] : state.upper[x];
    boolean global = sign > 0 ? p <= state.globalLower[x] : p >= state.globalUpper[x];
    cut.clear().add(x, -b).addConstant(mulDown(b, p), mulUp(b, p));
    for (int k = 0; k < row.size(); k++) {
      int y = row.column(k);
      DirectedRounding.mul(coefficient, row.low(k), row.high(k), direction, direction);
      addMultiple(y, -p);
      if (candidate.products[k] != ProductGraph.NONE) {
        addMultiple(candidate.products[k], 1);
      } else if (!coefficient.contains(0) && chooseCorner(x, y, coefficient.lo > 0)) {
        addMultiple(x, cornerY);
        addMultiple(y, cornerX);
        DirectedRounding.mul(
            product,
            coefficient.lo,
            coefficient.hi,
            mulDown(-cornerX, cornerY),
            mulUp(-cornerX, cornerY));
        cut.addConstant(product.lo, product.hi);
        global &= state.isGlobalRange(x) && state.isGlobalRange(y);
      } else {
        return;
      }
    }
    work.add(100L * row.size());
    Row built =
        global
            ? cut.buildWithin(Double.NEGATIVE_INFINITY, 0, state.globalLower, state.globalUpper)
            : cut.buildWithin(Double.NEGATIVE_INFINITY, 0, state.lower, state.upper);
    if (!built.isFree()) {
      sink.accept(built, global);
    }
  }

  private void addMultiple(int column, double factor) {
    DirectedRounding.mul(product, coefficient.lo, coefficient.hi, factor, factor);
    cut.add(column, product.lo, product.hi);
  }
}
