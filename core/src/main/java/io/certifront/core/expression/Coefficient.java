package io.certifront.core.expression;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A real constant: an exact fraction where one is known and small, and an enclosure in any case.
 */
public final class Coefficient {
  public static final Coefficient ZERO = of(Rational.ZERO);
  public static final Coefficient ONE = of(Rational.ONE);

  private final @Nullable Rational exact;
  private final Interval enclosure;

  private Coefficient(@Nullable Rational exact, Interval enclosure) {
    this.exact = exact;
    this.enclosure = enclosure;
  }

  public static Coefficient of(Rational value) {
    return new Coefficient(value.isSmall() ? value : null, value.enclosure());
  }

  /** A real of which no more is known than that it lies in [lo, hi]. */
  public static Coefficient within(double lo, double hi) {
    boolean point = lo == hi && Double.isFinite(lo);
    return new Coefficient(point ? Rational.exactly(lo) : null, new Interval(lo, hi));
  }

  /** The value of a node; null unless it is a constant. */
  public static @Nullable Coefficient of(ExpressionView view, int node) {
    Interval enclosure = view.enclosure(node);
    return enclosure == null ? null : new Coefficient(view.rational(node), enclosure);
  }

  public boolean isExact() {
    return exact != null;
  }

  /** Whether it is proved to be zero. */
  public boolean isZero() {
    return enclosure.lo == 0 && enclosure.hi == 0;
  }

  /** Only where {@link #isExact}. */
  public Rational exact() {
    return requireNonNull(exact, "the coefficient is not a known fraction");
  }

  /** Not to be changed. */
  public Interval enclosure() {
    return enclosure;
  }

  public Coefficient negate() {
    return new Coefficient(
        exact == null ? null : exact.negate(), new Interval(-enclosure.hi, -enclosure.lo));
  }

  public Coefficient add(Coefficient other) {
    return isZero() ? other : combine(Op.ADD, other);
  }

  public Coefficient multiply(Coefficient other) {
    // Most weights in a sum are 1 or -1.
    if (enclosure.lo == enclosure.hi && Math.abs(enclosure.lo) == 1) {
      return enclosure.lo > 0 ? other : other.negate();
    }
    return combine(Op.MUL, other);
  }

  /** The divisor's enclosure does not hold zero. */
  public Coefficient divide(Coefficient divisor) {
    return combine(Op.DIV, divisor);
  }

  /** An inexact constant equals only itself, as two reals may share an enclosure. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Coefficient that && exact != null && exact.equals(that.exact));
  }

  @Override
  public int hashCode() {
    return Double.hashCode(enclosure.lo);
  }

  @Override
  public String toString() {
    return exact == null ? Double.toString(enclosure.middle()) : exact.toString();
  }

  private Coefficient combine(Op op, Coefficient other) {
    if (exact != null && other.exact != null) {
      return of(requireNonNull(op.exact(exact, other.exact)));
    }
    Interval range = new Interval();
    op.range(range, enclosure.lo, enclosure.hi, other.enclosure.lo, other.enclosure.hi);
    return new Coefficient(null, range);
  }
}
