package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.SignedPower;
import io.certifront.core.expression.UnaryFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Nonlinear operations on sums. Each gives a new sum, and adds the columns that it needs. */
final class Operations {
  private static final Coefficient HALF = Coefficient.of(Rational.HALF);

  private final ColumnTable table;

  Operations(ColumnTable table) {
    this.table = table;
  }

  /** The function is not a real power. */
  Sum apply(UnaryFunction function, Sum x) {
    return function == EqualForms.IDENTITY ? x : apply(function, function, x);
  }

  /** {@code x |x|^exponent}, for a positive exponent. */
  Sum signedPower(Sum x, Coefficient exponent) {
    UnaryFunction function = new SignedPower(exponent.enclosure().lo, exponent.enclosure().hi);
    return apply(function, List.of(BuiltinFunction.ABS, exponent), x);
  }

  /** The base is not negative where the exponent is not whole. */
  Sum power(Sum base, Coefficient exponent) {
    Interval e = exponent.enclosure();
    if (e.lo == e.hi
        && e.lo == Math.rint(e.lo)
        && Math.abs(e.lo) <= ExpressionBuilder.MAX_EXPONENT) {
      int n = (int) e.lo;
      return n == 0 ? Sum.of(Coefficient.ONE) : n == 1 ? base : apply(new IntegerPower(n), base);
    }
    if (e.lo == 0.5 && e.hi == 0.5) {
      return apply(BuiltinFunction.SQRT, base);
    }
    if (Math.floor(e.hi) >= e.lo) {
      return binary(Op.POW, base, Sum.of(exponent));
    }
    return apply(new RealPower(e.lo, e.hi), exponent, base);
  }

  private Sum apply(UnaryFunction function, Object identity, Sum x) {
    if (x.isConstant()) {
      Coefficient value = valueAt(function, x.constant);
      if (value != null) {
        return Sum.of(value);
      }
    } else if (x.size() == 1 && table.get(x.firstColumn()).isBinary()) {
      // Any function of a binary is the line through its two values.
      Coefficient off = valueAt(function, x.constant);
      Coefficient on = valueAt(function, x.constant.add(x.firstCoefficient()));
      if (off != null && on != null) {
        return Sum.of(off).add(x.firstColumn(), on.add(off.negate()));
      }
    }
    if (function == BuiltinFunction.ABS) {
      Interval range = table.range(x);
      if (range.lo >= 0 || range.hi <= 0) {
        return range.lo >= 0 ? x : x.times(Coefficient.ONE.negate());
      }
    }
    return Sum.of(table.univariate(function, identity, table.argument(x)));
  }

  Sum multiply(Sum a, Sum b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? b.times(a.constant) : a.times(b.constant);
    }
    Argument x = table.argument(a);
    Argument y = table.argument(b);
    Coefficient scale = x.scale.multiply(y.scale);
    if (x.column == y.column && isInvertible(x.scale) && isInvertible(y.scale)) {
      // (t + p)(t + q) = (t + m)^2 - d^2, with m the mean of p and q, and d half their distance.
      Coefficient p = x.offset.divide(x.scale);
      Coefficient m = p.add(y.offset.divide(y.scale)).multiply(HALF);
      Coefficient d = p.add(m.negate());
      Sum square = apply(UnivariateTerm.SQUARE, Sum.of(x.column).addConstant(m));
      return Sum.of(d.multiply(d).negate()).add(square, Coefficient.ONE).times(scale);
    }
    int product = table.product(withoutScale(x), withoutScale(y));
    return new Sum().add(product, removedScale(x).multiply(removedScale(y)));
  }

  /** The product multiplied out, if one factor cancels a divisor in the other; else null. */
  @Nullable Sum cancel(Sum a, Sum b) {
    Sum product = distribute(a, b);
    return product != null ? product : distribute(b, a);
  }

  private @Nullable Sum distribute(Sum factor, Sum sum) {
    Argument scaled = table.existingArgument(factor);
    if (scaled == null) {
      return null;
    }
    Argument t = withoutScale(scaled);
    boolean cancels = false;
    for (int column : sum.entries.keySet()) {
      cancels |=
          PerspectiveHandler.numerator(table.get(column), t) != null
              || PerspectiveHandler.detect(column, t, table.get(column).argument, table) != null;
    }
    if (!cancels) {
      return null;
    }
    Sum product = t.toSum().times(sum.constant);
    for (Map.Entry<Integer, Coefficient> entry : sum.entries.entrySet()) {
      Sum numerator = PerspectiveHandler.numerator(table.get(entry.getKey()), t);
      product.add(
          numerator != null ? numerator : multiply(t.toSum(), Sum.of(entry.getKey())),
          entry.getValue());
    }
    return product.times(removedScale(scaled));
  }

  Sum divide(Sum a, Sum b) {
    if (a.isConstant() || b.isConstant()) {
      return multiply(a, apply(QuotientTerm.RECIPROCAL, b));
    }
    if ((a.size() > 1 || !a.constant.isZero()) && isSumOfSquares(a) && table.range(b).lo >= 0) {
      // Each square over b is convex.
      Sum total = new Sum().add(divide(Sum.of(a.constant), b), Coefficient.ONE);
      for (Map.Entry<Integer, Coefficient> entry : a.entries.entrySet()) {
        total.add(divide(Sum.of(entry.getKey()), b), entry.getValue());
      }
      return total;
    }
    Argument x = table.argument(a);
    Argument y = table.argument(b);
    if (x.column == y.column && isInvertible(y.scale)) {
      // (at + b)/(ct + d) = a/c + (b - ad/c)/(ct + d), which is convex or concave.
      Coefficient ratio = x.scale.divide(y.scale);
      Coefficient rest = x.offset.add(ratio.multiply(y.offset).negate());
      return Sum.of(ratio).add(apply(QuotientTerm.RECIPROCAL, b), rest);
    }
    Coefficient factor = removedScale(x);
    if (isInvertible(y.scale)) {
      factor = factor.divide(removedScale(y));
      y = withoutScale(y);
    }
    if (table.range(y).hi <= 0) {
      factor = factor.negate();
      y = table.argument(y.toSum().times(Coefficient.ONE.negate()));
    }
    x = withoutScale(x);
    Term quotient = new QuotientTerm(table.size(), x, y);
    return new Sum().add(table.intern(List.of("/", x, y), quotient, false), factor);
  }

  private boolean isSumOfSquares(Sum sum) {
    boolean squares = sum.constant.enclosure().lo >= 0;
    for (Map.Entry<Integer, Coefficient> entry : sum.entries.entrySet()) {
      squares &=
          entry.getValue().enclosure().lo >= 0
              && table.get(entry.getKey()).term instanceof UnivariateTerm term
              && term.isSquare();
    }
    return squares;
  }

  /** A minimum, a maximum, a power or atan2. */
  Sum binary(Op op, Sum a, Sum b) {
    if (op == Op.POW && table.range(a).lo > 0) {
      return apply(BuiltinFunction.EXP, multiply(apply(BuiltinFunction.LOG, a), b));
    }
    Argument x = table.argument(a);
    Argument y = table.argument(b);
    return Sum.of(table.intern(List.of(op, x, y), new BinaryTerm(table.size(), op, x, y), false));
  }

  /** A multiple of a column becomes the column itself, so that more terms are shared. */
  private Argument withoutScale(Argument x) {
    return x.offset.isZero() ? table.get(x.column).argument : x;
  }

  private static Coefficient removedScale(Argument x) {
    return x.offset.isZero() ? x.scale : Coefficient.ONE;
  }

  static boolean isInvertible(Coefficient value) {
    return !value.enclosure().contains(0);
  }

  /** Null unless the function is proved to have a finite value there. */
  static @Nullable Coefficient valueAt(UnaryFunction function, Coefficient x) {
    Rational exact = x.isExact() ? function.exact(x.exact()) : null;
    Interval value = new Interval();
    function.range(value, x.enclosure().lo, x.enclosure().hi);
    if (function.regularity(x.enclosure().lo, x.enclosure().hi) == Regularity.PARTIAL
        || !Double.isFinite(value.hi - value.lo)) {
      return null;
    }
    return exact != null ? Coefficient.of(exact) : Coefficient.within(value.lo, value.hi);
  }
}
