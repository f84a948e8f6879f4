package io.certifront.interval.extended;

import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes monomials as sums of columns. */
final class ProductConverter {
  /** Tangents of the whole converge too slowly for a convex product of more factors. */
  private static final int MAX_FALLING_FACTORS = 3;

  private final ExpressionConverter converter;
  private final ExpressionGraph graph;
  private final ColumnTable table;
  private final Operations operations;

  ProductConverter(ExpressionConverter converter) {
    this.converter = converter;
    graph = converter.graph;
    table = converter.table;
    operations = converter.operations;
  }

  /**
   * Adds a multiple of a monomial.
   *
   * @param isRoot whether the total is a whole objective or constraint. Only there are products
   *     multiplied out, since that widens the range that an outer function sees.
   */
  void add(QuadraticSum total, Coefficient weight, Monomial monomial, boolean isRoot) {
    keepDomain(monomial);
    Coefficient factor = weight.multiply(monomial.coefficient);
    List<Sum> bases = new ArrayList<>();
    List<Coefficient> exponents = new ArrayList<>();
    for (int node : List.copyOf(monomial.factors.keySet())) {
      Sum flow = takeSignedPower(monomial, node);
      if (flow != null) {
        bases.add(flow);
        exponents.add(Coefficient.ONE);
      }
    }
    Sum logarithm = new Sum();
    for (Map.Entry<Integer, Coefficient> entry : monomial.factors.entrySet()) {
      Sum exponent = logarithm(entry.getKey());
      if (exponent != null) {
        logarithm.add(exponent, entry.getValue());
        continue;
      }
      Sum base = converter.sum(entry.getKey());
      Sum power = base.isConstant() ? operations.power(base, entry.getValue()) : base;
      if (power.isConstant()) {
        factor = factor.multiply(power.constant);
      } else {
        bases.add(base);
        exponents.add(entry.getValue());
      }
    }
    if (!logarithm.isConstant() || !logarithm.constant.isZero()) {
      bases.add(operations.apply(BuiltinFunction.EXP, logarithm));
      exponents.add(Coefficient.ONE);
    }
    Sum cancelled = isPair(exponents) ? operations.cancel(bases.get(0), bases.get(1)) : null;
    if (cancelled != null) {
      total.linear.add(cancelled, factor);
    } else if (isRoot && isShiftedSquare(bases, exponents)) {
      total.addShiftedSquare(factor, bases.get(0));
    } else if (isQuadratic(bases, exponents, isRoot)) {
      total.addProduct(factor, bases.get(0), bases.get(bases.size() - 1));
    } else {
      total.linear.add(product(bases, exponents), factor);
    }
  }

  /**
   * Gives columns to what merging the factors hides, so that propagation keeps to their domains.
   */
  private void keepDomain(Monomial monomial) {
    for (int base : monomial.cancelledBases) {
      converter.keepDomain(base);
    }
    for (int base : monomial.nonnegativeBases) {
      Coefficient exponent = monomial.factors.getOrDefault(base, Coefficient.ZERO);
      if (exponent.isExact() && exponent.exact().isInteger()) {
        operations.apply(BuiltinFunction.SQRT, converter.sum(base));
      }
    }
  }

  /** If the node is {@code |x|}, removes {@code x |x|^c} from the monomial and returns it. */
  private @Nullable Sum takeSignedPower(Monomial monomial, int node) {
    if (graph.op(node) != Op.APPLY || graph.function(node) != BuiltinFunction.ABS) {
      return null;
    }
    int x = graph.left(node);
    Coefficient exponent = monomial.factors.get(node);
    if (exponent == null
        || exponent.enclosure().lo <= 0
        || !Monomial.is(monomial.factors.get(x), 1)) {
      return null;
    }
    monomial.factors.remove(node);
    monomial.factors.remove(x);
    return operations.signedPower(converter.sum(x), exponent);
  }

  /** The exponent of an exponential, so that a product of them becomes one; else null. */
  private @Nullable Sum logarithm(int node) {
    if (graph.op(node) == Op.APPLY && graph.function(node) == BuiltinFunction.EXP) {
      return converter.sum(graph.left(node));
    }
    Coefficient base = graph.op(node) == Op.POW ? Coefficient.of(graph, graph.left(node)) : null;
    Coefficient rate = base == null ? null : Operations.valueAt(BuiltinFunction.LOG, base);
    return rate == null ? null : converter.sum(graph.right(node)).times(rate);
  }

  private boolean isQuadratic(List<Sum> bases, List<Coefficient> exponents, boolean isRoot) {
    if (bases.size() == 1) {
      return Monomial.is(exponents.get(0), 2) && isMultiple(bases.get(0));
    }
    if (!isPair(exponents)) {
      return false;
    }
    Sum a = bases.get(0);
    Sum b = bases.get(1);
    if (!isRoot) {
      return isMultiple(a) && isMultiple(b);
    }
    return (a.size() == 1 && (b.size() == 1 || hasOnlyVariables(b)))
        || (b.size() == 1 && hasOnlyVariables(a));
  }

  private static boolean isShiftedSquare(List<Sum> bases, List<Coefficient> exponents) {
    return bases.size() == 1
        && Monomial.is(exponents.get(0), 2)
        && bases.get(0).size() == 1
        && !isMultiple(bases.get(0));
  }

  private static boolean isPair(List<Coefficient> exponents) {
    return exponents.size() == 2
        && Monomial.is(exponents.get(0), 1)
        && Monomial.is(exponents.get(1), 1);
  }

  private static boolean isMultiple(Sum sum) {
    return sum.size() == 1 && sum.constant.isZero();
  }

  private boolean hasOnlyVariables(Sum sum) {
    return !sum.isConstant() && sum.entries.lastKey() < table.variables;
  }

  private Sum product(List<Sum> bases, List<Coefficient> exponents) {
    if (prefersLogarithms(bases, exponents)) {
      Sum logarithm = new Sum();
      for (int k = 0; k < bases.size(); k++) {
        logarithm.add(operations.apply(BuiltinFunction.LOG, bases.get(k)), exponents.get(k));
      }
      return operations.apply(BuiltinFunction.EXP, logarithm);
    }
    List<Sum> numerators = new ArrayList<>();
    List<Sum> denominators = new ArrayList<>();
    for (int k = 0; k < bases.size(); k++) {
      if (Monomial.is(exponents.get(k), -1)) {
        denominators.add(bases.get(k));
      } else {
        numerators.add(operations.power(bases.get(k), exponents.get(k)));
      }
    }
    Sum numerator = product(numerators, 0, numerators.size());
    return denominators.isEmpty()
        ? numerator
        : operations.divide(numerator, product(denominators, 0, denominators.size()));
  }

  /**
   * With negative exponents, {@code exp(sum of a log u)} is convex in each of its parts. A product
   * too long for {@link SignomialHandler} is at worst nonconvex in that one sum and its logarithms.
   */
  private boolean prefersLogarithms(List<Sum> bases, List<Coefficient> exponents) {
    boolean falling = exponents.stream().allMatch(exponent -> exponent.enclosure().hi < 0);
    return bases.size() > (falling ? MAX_FALLING_FACTORS : SignomialHandler.MAX_FACTORS)
        && bases.stream().allMatch(base -> table.range(base).lo > 0);
  }

  /** Multiplies in pairs, which other monomials are the most likely to share. */
  private Sum product(List<Sum> factors, int from, int to) {
    if (to - from <= 1) {
      return from == to ? Sum.of(Coefficient.ONE) : factors.get(from);
    }
    int middle = (from + to + 1) / 2;
    return operations.multiply(product(factors, from, middle), product(factors, middle, to));
  }
}
