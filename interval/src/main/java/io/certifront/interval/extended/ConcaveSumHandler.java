package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The convex envelope, over the box of the summands, of a concave function of a sum. At the box's
 * vertices the function is submodular, so each path along the edges from the least sum to the
 * largest spans a facet (Tawarmalani, Richard and Xiong 2013).
 */
final class ConcaveSumHandler implements NonlinearHandler {
  private static final int MAX_SUMMANDS = 32;

  private final UnivariateTerm term;

  /** The summands, of which the first has the constant. */
  private final Argument[] arguments;

  private ConcaveSumHandler(UnivariateTerm term, Argument[] arguments) {
    this.term = term;
    this.arguments = arguments;
  }

  static @Nullable NonlinearHandler detect(Term term, ColumnTable table) {
    if (!(term instanceof UnivariateTerm outer) || outer.curvature == 0) {
      return null;
    }
    Sum sum = table.expand(term.first);
    return sum.size() < 2 || sum.size() > MAX_SUMMANDS
        ? null
        : new ConcaveSumHandler(outer, sum.toArguments());
  }

  @Override
  public int column() {
    return term.column;
  }

  @Override
  public Argument[] arguments() {
    return arguments;
  }

  @Override
  public double value(double[] point) {
    return term.value(point);
  }

  @Override
  public boolean estimates(int sign) {
    return sign == -term.curvature;
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    Interval range = estimators.x;
    Interval vertex = estimators.y;
    Interval whole = estimators.z;
    vertex.set(0, 0);
    whole.set(0, 0);
    // Each key is a summand's position within its range, with its index in the last bits.
    long[] order = new long[arguments.length];
    for (int k = 0; k < arguments.length; k++) {
      double at = estimators.locate(arguments[k], range);
      long position = (long) (1e9 * (range.hi - at) / (range.hi - range.lo));
      order[k] = position * MAX_SUMMANDS + k;
      DirectedRounding.add(vertex, vertex.lo, vertex.hi, range.lo, range.lo);
      DirectedRounding.add(whole, whole.lo, whole.hi, range.lo, range.hi);
    }
    if (!Double.isFinite(whole.hi - whole.lo)
        || !term.isDefined(whole, whole)
        || estimators.envelope.curvature(term.function, whole.lo, whole.hi) != -sign) {
      return;
    }
    Arrays.sort(order);
    Interval value = estimators.z;
    enclose(sign, vertex, value);
    Estimator estimator = estimators.add(value.lo);
    for (long key : order) {
      Argument summand = arguments[(int) (key % MAX_SUMMANDS)];
      summand.range(range, estimators.lower, estimators.upper);
      estimator.assume(summand, range.lo, range.hi);
      if (range.lo < range.hi) {
        double before = value.hi;
        double narrow = subDown(range.hi, range.lo);
        double wide = subUp(range.hi, range.lo);
        DirectedRounding.add(vertex, vertex.lo, vertex.hi, narrow, wide);
        enclose(sign, vertex, value);
        // The slope multiplies the distance from the lower end, so it may be rounded down.
        double rise = subDown(value.lo, before);
        double slope = divDown(rise, rise > 0 ? wide : narrow);
        estimator.add(summand, slope).addConstant(mulDown(-slope, range.lo));
      }
    }
  }

  private void enclose(int sign, Interval x, Interval out) {
    term.function.range(out, x.lo, x.hi);
    if (sign < 0) {
      out.negate();
    }
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return term.monotonicity(0, lower, upper);
  }
}
