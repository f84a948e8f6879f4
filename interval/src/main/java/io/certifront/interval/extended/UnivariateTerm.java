package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.PiecewiseFunction;
import io.certifront.core.expression.UnaryFunction;
import org.jspecify.annotations.Nullable;

/** {@code f(x)}, relaxed by tangents where it is convex and by secants where it is concave. */
final class UnivariateTerm extends Term {
  static final UnaryFunction SQUARE = new IntegerPower(2);

  /** A steeper tangent is joined by one at a point where the function is flatter. */
  private static final double MAX_PREFERRED_SLOPE = 1e6;

  /** On a wider range, the first tangents are near zero rather than evenly spread. */
  private static final double MAX_EVEN_WIDTH = 1e5;

  final UnaryFunction function;

  /** Holds the argument at every feasible point. */
  final Interval domain = new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  /** As {@link Envelope#curvature}, on the whole of {@link #domain}. */
  final int curvature;

  private final boolean integer;
  private final @Nullable Coefficient realExponent;

  /**
   * @param realExponent that of a real power
   * @param range holds the argument at every feasible point
   * @param integer whether the argument's column is integer
   */
  UnivariateTerm(
      int column,
      UnaryFunction function,
      @Nullable Coefficient realExponent,
      Argument x,
      Interval range,
      boolean integer) {
    super(column, x);
    this.realExponent = realExponent;
    this.function = function;
    this.integer = integer;
    domain.set(range.lo, range.hi);
    function.narrow(domain, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    curvature = new Envelope().curvature(function, domain.lo, domain.hi);
  }

  boolean isSquare() {
    return SQUARE.equals(function);
  }

  /** Null unless the function is a power. */
  @Nullable Coefficient exponent() {
    if (function instanceof IntegerPower power) {
      return Monomial.whole(power.n());
    }

    return function == BuiltinFunction.SQRT ? Coefficient.of(Rational.HALF) : realExponent;
  }

  @Override
  public boolean usesIntegrality() {
    return integer;
  }

  @Override
  public double value(double[] point) {
    return function.value(Interval.clamp(first.value(point), domain.lo, domain.hi));
  }

  @Override
  void range(Interval out, Interval x, Interval y) {
    function.range(out, x.lo, x.hi);
  }

  @Override
  boolean isDefined(Interval x, Interval y) {
    return function.regularity(x.lo, x.hi) != Regularity.PARTIAL;
  }

  @Override
  void narrow(Interval x, Interval y, double lo, double hi) {
    function.narrow(x, lo, hi);
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    if (!(integer && curvature == sign && addIntegerSecant(sign, estimators))) {
      estimateAt(sign, first.value(estimators.point), estimators);
    }
  }

  /** Adds the best line at a value of the argument. */
  void estimateAt(int sign, double wanted, Estimators estimators) {
    Interval x = estimators.x;
    if (!locate(estimators, x)) {
      return;
    }
    double at = Interval.clamp(wanted, x.lo, x.hi);
    Envelope line = estimators.envelope;
    if (addLine(sign, at, estimators) && Math.abs(line.slopeLo) <= MAX_PREFERRED_SLOPE) {
      return;
    }
    if (curvature == sign || line.curvature(function, x.lo, x.hi) == sign) {
      // The tangent where the function reaches the column's value cuts the point off too.
      double level = estimators.point[column];
      Interval below = estimators.y;
      below.set(x.lo, x.hi);
      function.narrow(
          below, sign > 0 ? NEGATIVE_INFINITY : level, sign > 0 ? level : POSITIVE_INFINITY);
      double projection = Interval.clamp(at, below.lo, below.hi);
      if (below.isEmpty() || projection == at || !addLine(sign, projection, estimators)) {
        addLine(sign, at + 1e-3 * (central(x) - at), estimators);
        addLine(sign, central(x), estimators);
      }
    }
  }

  @Override
  public void estimateInitially(int sign, Estimators estimators) {
    Interval x = estimators.x;
    if (!locate(estimators, x)) {
      return;
    }
    int local = curvature != 0 ? curvature : estimators.envelope.curvature(function, x.lo, x.hi);
    double centre = central(x);
    if (local == -sign || x.lo == x.hi) {
      addLine(sign, centre, estimators);
      return;
    }
    if (function != BuiltinFunction.ABS) {
      addLine(sign, centre, estimators);
    }
    double reach = x.hi - x.lo <= MAX_EVEN_WIDTH ? POSITIVE_INFINITY : 100 + 10 * Math.abs(centre);
    addFlatLine(sign, Math.max(x.lo, centre - reach), centre, estimators);
    addFlatLine(sign, Math.min(x.hi, centre + reach), centre, estimators);
  }

  /** Adds the line at an end, or nearer the centre if that one is too steep. */
  private void addFlatLine(int sign, double end, double centre, Estimators estimators) {
    Interval x = estimators.x;
    Envelope line = estimators.envelope;
    for (double share : new double[] {0, 0.02, 0.5, 0.9}) {
      double at = Interval.clamp(end + share * (centre - end), x.lo, x.hi);
      if (fit(sign, at, estimators) && Math.abs(line.slopeLo) <= MAX_PREFERRED_SLOPE) {
        addFitted(sign, estimators);
        return;
      }
    }
  }

  /** The midpoint, or a member of moderate size if the range is vast. */
  private static double central(Interval x) {
    if (x.hi - x.lo <= MAX_EVEN_WIDTH) {
      return x.middle();
    }
    return Interval.clamp(x.lo >= 0 ? 2 * x.lo + 1 : x.hi <= 0 ? 2 * x.hi - 1 : 0, x.lo, x.hi);
  }

  /** Writes the argument's range within the domain. Returns false if that is empty. */
  private boolean locate(Estimators estimators, Interval x) {
    first.range(x, estimators.lower, estimators.upper);
    x.intersect(domain.lo, domain.hi);
    return !x.isEmpty();
  }

  private boolean addLine(int sign, double wanted, Estimators estimators) {
    Interval x = estimators.x;
    boolean found = fit(sign, Interval.clamp(wanted, x.lo, x.hi), estimators);
    if (found) {
      addFitted(sign, estimators);
    }
    return found;
  }

  /** Where the curvature has that sign it must be a tangent, since that line counts as global. */
  private boolean fit(int sign, double near, Estimators estimators) {
    Interval x = estimators.x;
    Envelope line = estimators.envelope;
    double at = near;
    if (function instanceof PiecewiseFunction) {
      // Off a kink, the tangent is a whole piece.
      at = Interval.clamp(at + (at < x.hi ? 1e-12 : -1e-12) * (1 + Math.abs(at)), x.lo, x.hi);
    }
    return curvature == 0
        ? line.fit(function, sign, x.lo, x.hi, at)
        : curvature == sign
            ? line.tangent(function, sign, at)
            : line.secant(function, sign, x.lo, x.hi);
  }

  private void addFitted(int sign, Estimators estimators) {
    Envelope line = estimators.envelope;
    Estimator estimator = estimators.add(line.offset).add(first, line.slopeLo, line.slopeHi);
    if (curvature != sign) {
      Interval x = estimators.x;
      estimator.assume(
          first,
          x.lo > domain.lo ? x.lo : NEGATIVE_INFINITY,
          x.hi < domain.hi ? x.hi : POSITIVE_INFINITY);
    }
  }

  /** A convex function lies above its secant through two adjacent integers at all integers. */
  private boolean addIntegerSecant(int sign, Estimators estimators) {
    int x = first.column;
    double at = Interval.clamp(estimators.point[x], estimators.lower[x], estimators.upper[x]);
    double left = Math.min(Math.floor(at), Math.ceil(estimators.upper[x]) - 1);
    Interval a = estimators.x;
    Interval b = estimators.y;
    if (!(Math.abs(left) < 1e9 && valueAt(left, sign, a) && valueAt(left + 1, sign, b))) {
      return false;
    }
    DirectedRounding.sub(b, b.lo, b.hi, a.lo, a.hi);
    if (!(Interval.magnitude(b.lo, b.hi) <= MAX_PREFERRED_SLOPE)) {
      return false;
    }
    estimators.add(subDown(a.lo, mulUp(left > 0 ? b.hi : b.lo, left))).add(x, b.lo, b.hi);
    return true;
  }

  /** Encloses the function times the sign at a value of the column, if it is within the domain. */
  boolean valueAt(double x, int sign, Interval out) {
    first.range(out, x, x);
    if (out.lo < domain.lo || out.hi > domain.hi || !isDefined(out, out)) {
      return false;
    }
    function.range(out, out.lo, out.hi);
    if (sign < 0) {
      out.negate();
    }
    return true;
  }

  @Override
  public boolean isConvex(int sign) {
    return curvature == sign;
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    Interval x = new Interval();
    first.range(x, lower, upper);
    return monotonicity(x);
  }

  /** On a range of the argument, which is overwritten. */
  int monotonicity(Interval x) {
    x.intersect(domain.lo, domain.hi);
    if (x.isEmpty() || (curvature == 0 && !isDefined(x, x))) {
      return 0;
    }
    function.derivative(x, x.lo, x.hi);
    return x.lo >= 0 ? 1 : x.hi <= 0 ? -1 : 0;
  }
}
