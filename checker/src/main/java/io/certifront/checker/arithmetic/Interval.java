package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Rounding.addDown;
import static io.certifront.checker.arithmetic.Rounding.addUp;
import static io.certifront.checker.arithmetic.Rounding.divDown;
import static io.certifront.checker.arithmetic.Rounding.divUp;
import static io.certifront.checker.arithmetic.Rounding.mulDown;
import static io.certifront.checker.arithmetic.Rounding.mulUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleFunction;

/** The real numbers from lo to hi. Each operation encloses its results over all members. */
public record Interval(double lo, double hi) {
  public static final Interval ENTIRE = new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);
  public static final Interval EMPTY = new Interval(POSITIVE_INFINITY, NEGATIVE_INFINITY);
  public static final Interval NONNEGATIVE = new Interval(0, POSITIVE_INFINITY);
  public static final Interval NONPOSITIVE = new Interval(NEGATIVE_INFINITY, 0);
  public static final Interval ZERO = of(0);
  public static final Interval ONE = of(1);
  static final Interval UNIT = new Interval(-1, 1);

  /** Zero and the empty interval have one form each, and an end that is NaN bounds nothing. */
  public Interval {
    if (!(lo <= hi)) {
      boolean empty = lo > hi;
      lo = empty ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
      hi = -lo;
    }
    lo += 0.0;
    hi += 0.0;
  }

  public static Interval of(double x) {
    return new Interval(x, x);
  }

  public boolean isEmpty() {
    return lo > hi;
  }

  public boolean isPoint() {
    return lo == hi;
  }

  public boolean isZero() {
    return lo == 0 && hi == 0;
  }

  public boolean isBounded() {
    return lo > NEGATIVE_INFINITY && hi < POSITIVE_INFINITY;
  }

  public boolean contains(double x) {
    return lo <= x && x <= hi;
  }

  /** A finite member, which is halfway between finite ends and otherwise nearest to zero. */
  public double middle() {
    return Math.max(lo, Math.min(hi, isBounded() ? lo / 2 + hi / 2 : 0));
  }

  public double magnitude() {
    return Math.max(-lo, hi);
  }

  public Interval intersect(Interval other) {
    return new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** The hull of the whole numbers among the members. */
  public Interval wholeMembers() {
    return new Interval(Math.ceil(lo), Math.floor(hi));
  }

  public Interval negate() {
    return new Interval(-hi, -lo);
  }

  public Interval abs() {
    return hull(negate())
        .intersect(new Interval(Math.max(0, Math.max(lo, -hi)), POSITIVE_INFINITY));
  }

  public Interval add(Interval other) {
    return isEmpty() || other.isEmpty()
        ? EMPTY
        : new Interval(addDown(lo, other.lo), addUp(hi, other.hi));
  }

  public Interval subtract(Interval other) {
    return add(other.negate());
  }

  public Interval multiply(double factor) {
    return isEmpty()
        ? EMPTY
        : new Interval(mulDown(factor < 0 ? hi : lo, factor), mulUp(factor < 0 ? lo : hi, factor));
  }

  public Interval multiply(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    } else if (other.lo >= 0) {
      return new Interval(
          mulDown(lo, lo < 0 ? other.hi : other.lo), mulUp(hi, hi < 0 ? other.lo : other.hi));
    }
    return multiply(other.lo).hull(multiply(other.hi));
  }

  /** The hull of the quotients by the divisors other than zero. */
  public Interval divide(Interval other) {
    if (isEmpty() || other.magnitude() <= 0) {
      return EMPTY;
    } else if (other.lo >= 0) {
      return new Interval(
          divDown(lo, lo < 0 ? other.lo : other.hi), divUp(hi, hi < 0 ? other.hi : other.lo));
    }
    Interval byNegative = negate().divide(other.negate().intersect(NONNEGATIVE));
    return byNegative.hull(divide(other.intersect(NONNEGATIVE)));
  }

  /** The members that give one of the products when multiplied by one of the factors. */
  public Interval solveProduct(Interval factor, Interval product) {
    if (factor.contains(0) && product.contains(0)) {
      return this;
    }
    return intersect(product.divide(factor.intersect(NONNEGATIVE)))
        .hull(intersect(product.divide(factor.intersect(NONPOSITIVE))));
  }

  public Interval square() {
    Interval size = abs();
    return size.multiply(size);
  }

  public Interval sqrt() {
    return intersect(NONNEGATIVE).map(Rounding::sqrt);
  }

  /** The range of a monotone function, given enclosures of its values, or limits, at points. */
  Interval map(DoubleFunction<Interval> function) {
    return isEmpty()
        ? EMPTY
        : isPoint() ? function.apply(lo) : function.apply(lo).hull(function.apply(hi));
  }

  /** The members whose absolute value is one of the sizes, which are not negative. */
  Interval withSize(Interval size) {
    return intersect(size).hull(intersect(size.negate()));
  }

  /** For a derivative whose formula has no value, as that of the square root at zero. */
  Interval orEntire() {
    return isEmpty() ? ENTIRE : this;
  }

  @Override
  public String toString() {
    return isEmpty() ? "[]" : "[" + lo + ", " + hi + "]";
  }
}
