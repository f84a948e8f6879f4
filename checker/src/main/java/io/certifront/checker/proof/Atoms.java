package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial.Power;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of a polynomial's atoms. An atom is a node, or a logarithm if its number is negative.
 */
public final class Atoms {
  private final IntFunction<Node> nodes;
  private final IntFunction<Interval> ranges;

  /** The ranges of the atoms -1, -2 and so on. */
  private final List<Interval> logarithms = new ArrayList<>();

  public Atoms(IntFunction<Node> nodes, IntFunction<Interval> ranges) {
    this.nodes = nodes;
    this.ranges = ranges;
  }

  int addLogarithm(Interval argument) {
    logarithms.add(Builtin.LOG.range(argument));
    return -logarithms.size();
  }

  boolean isBinary(int atom) {
    return atom >= 0
        && nodes.apply(atom).isWhole(operand -> false)
        && range(atom).equals(new Interval(0, 1));
  }

  Interval range(int atom) {
    return atom >= 0 ? ranges.apply(atom) : logarithms.get(-1 - atom);
  }

  Interval range(Polynomial polynomial) {
    Polynomial negated = new Polynomial().add(polynomial, Fraction.of(-1));
    return new Interval(lowerBound(polynomial), -lowerBound(negated));
  }

  /** Each term's least value, added up exactly. */
  private double lowerBound(Polynomial polynomial) {
    Fraction sum = Fraction.ZERO;
    for (Map.Entry<List<Power>, Fraction> term : polynomial.terms().entrySet()) {
      List<Power> monomial = term.getKey();
      int side = -term.getValue().signum();
      Interval product = Interval.ONE;
      for (Power power : monomial) {
        Fraction exponent = power.exponent();
        Unary f =
            exponent.isWhole()
                ? new IntegerPower(exponent.numerator().intValueExact())
                : new RealPower(Constant.of(exponent));
        product = product.multiply(f.range(range(power.atom())));
      }
      boolean isLinear = monomial.size() == 1 && monomial.get(0).exponent().equals(Fraction.ONE);
      Fraction end = isLinear ? end(monomial.get(0).atom(), side) : end(product, side);
      if (end == null) {
        return Double.NEGATIVE_INFINITY;
      }
      sum = sum.add(end.multiply(term.getValue()));
    }
    return sum.enclosure().lo();
  }

  /** An atom's lower (-1) or upper (1) end, or its declared bound if that is tighter. */
  public @Nullable Fraction end(int atom, int side) {
    Fraction end = end(range(atom), side);
    Fraction declared =
        atom >= 0 && nodes.apply(atom) instanceof Node.Variable v
            ? (side < 0 ? v.lower() : v.upper()).exact()
            : null;
    return end == null || (declared != null && declared.compareTo(end) * side < 0) ? declared : end;
  }

  private static @Nullable Fraction end(Interval range, int side) {
    return Constant.of(side < 0 ? range.lo() : range.hi()).exact();
  }
}
