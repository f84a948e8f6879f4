package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Coefficient;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values {@code offset + k step}, for whole k, among which an objective has its own at every
 * optimum. A bound rises to the next of them, and a cutoff falls to the one before it.
 */
public final class ObjectiveGrid {
  /** Beyond this, doubles cannot count the steps. */
  private static final double MAX_STEPS = 0x1p52;

  private final Interval step;
  private final Interval offset;

  private ObjectiveGrid(Interval step, Interval offset) {
    this.step = step;
    this.offset = offset;
  }

  /** Null unless the sum has exact multiples of integer columns alone. */
  static @Nullable ObjectiveGrid of(Sum objective, ColumnTable table) {
    Rational step = Rational.ZERO;
    for (Map.Entry<Integer, Coefficient> entry : objective.entries.entrySet()) {
      if (!table.get(entry.getKey()).integer || !entry.getValue().isExact() || !step.isSmall()) {
        return null;
      }
      step = commonDivisor(step, entry.getValue().exact());
    }
    Interval size = step.enclosure();
    return size.lo > 0 ? new ObjectiveGrid(size, objective.constant.enclosure()) : null;
  }

  private static Rational commonDivisor(Rational a, Rational b) {
    BigInteger shared = a.denominator().gcd(b.denominator());
    return new Rational(
        a.numerator().gcd(b.numerator()), a.denominator().divide(shared).multiply(b.denominator()));
  }

  public double step() {
    return step.lo;
  }

  /** At least each value of the grid that is strictly below the limit, and at most the limit. */
  public double below(double limit) {
    double distance = subUp(limit, offset.lo);
    double k = Math.ceil(divUp(distance, distance > 0 ? step.lo : step.hi)) - 1;
    return Math.abs(k) < MAX_STEPS
        ? Math.min(limit, addUp(offset.hi, mulUp(k, k > 0 ? step.hi : step.lo)))
        : limit;
  }

  /** At most each value of the grid that is at or above the bound, and at least the bound. */
  public double atOrAbove(double bound) {
    double distance = subDown(bound, offset.hi);
    double k = Math.ceil(divDown(distance, distance > 0 ? step.hi : step.lo));
    return Math.abs(k) < MAX_STEPS
        ? Math.max(bound, addDown(offset.lo, mulDown(k, k > 0 ? step.lo : step.hi)))
        : bound;
  }
}
