package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import java.util.List;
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
    return apply(function, function, x);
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
    return apply(new RealPower(e.lo, e.hi), exponent.isExact() ? exponent.exact() : exponent, base);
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

  Sum divide(Sum a, Sum b) {
    if (a.isConstant() || b.isConstant()) {
      return multiply(a, apply(new IntegerPower(-1), b));
    }
    Argument x = table.argument(a);
    Argument y = table.argument(b);
    if (x.column == y.column && isInvertible(y.scale)) {
      // (at + b)/(ct + d) = a/c + (b - ad/c)/(ct + d), which is convex or concave.
      Coefficient ratio = x.scale.divide(y.scale);
      Coefficient rest = x.offset.add(ratio.multiply(y.offset).negate());
      return Sum.of(ratio).add(apply(new IntegerPower(-1), b), rest);
    }
    if (table.get(y.column).isBinary() && !table.range(y).contains(0)) {
      return multiply(a, apply(new IntegerPower(-1), y.toSum()));
    }
    Coefficient factor = removedScale(x);
    if (table.range(y).hi <= 0) {
      factor = factor.negate();
      y = table.argument(y.toSum().times(Coefficient.ONE.negate()));
    }
    x = withoutScale(x);
    Term quotient = new QuotientTerm(table.size(), x, y);
    return new Sum().add(table.intern(List.of("/", x, y), quotient, false), factor);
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
