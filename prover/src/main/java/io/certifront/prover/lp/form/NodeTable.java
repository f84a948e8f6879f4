package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the node of a monomial or a linear form, and defines it if there is none. */
final class NodeTable {
  private final ProverContext context;
  private final Proof proof;
  private final Map<Object, Integer> numbers = new HashMap<>();

  NodeTable(ProverContext context) {
    this.context = context;
    proof = context.proof();
    for (int number = 0; number < proof.size(); number++) {
      if (!(proof.node(number) instanceof Node.Sum)
          && !(proof.node(number) instanceof Node.Variable)) {
        numbers.putIfAbsent(key(proof.node(number)), number);
      }
    }
  }

  /** Binaries are the last factors, so that products which differ only in them share the rest. */
  int monomial(List<Polynomial.Power> powers) {
    List<Polynomial.Power> ordered = new ArrayList<>(powers);
    ordered.sort(Comparator.comparing(power -> isBinary(power.atom())));
    int product = -1;
    for (Polynomial.Power power : ordered) {
      int factor =
          power.exponent().equals(Fraction.ONE)
              ? power.atom()
              : find(new Node.Function(function(power.exponent()), power.atom()));
      product = product < 0 ? factor : product(product, factor);
    }
    return product;
  }

  /** The nodes of a form's monomials, with their coefficients. The constant is left out. */
  Map<Integer, Fraction> terms(Polynomial form) {
    Map<Integer, Fraction> terms = new LinkedHashMap<>();
    form.terms()
        .forEach(
            (powers, coefficient) -> {
              if (!powers.isEmpty()) {
                terms.merge(monomial(powers), coefficient, Fraction::add);
              }
            });
    return terms;
  }

  int product(int left, int right) {
    return find(
        left == right
            ? new Node.Function(new IntegerPower(2), left)
            : new Node.Operation(Binary.MULTIPLY, left, right));
  }

  /** Whether the node exists, or is defined on all of the present ranges. */
  boolean isAvailable(Node node) {
    return numbers.containsKey(key(node)) || node.regularity(proof::range) != Regularity.PARTIAL;
  }

  /**
   * Defines the reciprocal of a quotient's divisor, which is not zero though its range ends there.
   */
  void defineReciprocal(int quotient, int divisor) {
    Node reciprocal = new Node.Function(new IntegerPower(-1), divisor);
    if (!isAvailable(reciprocal) && !proof.isContradicted()) {
      context.writer().assume(Literal.atMost(divisor, 0), Literal.atLeast(divisor, 0));
      context.writer().narrow(quotient);
      if (context.writer().close() && proof.isDefined(reciprocal)) {
        find(reciprocal);
      }
    }
  }

  /** The node must be defined on the present ranges. */
  int find(Node node) {
    return numbers.computeIfAbsent(key(node), absent -> define(node));
  }

  int define(Node node) {
    int number = context.writer().define(node);
    context.propagator().watch(number);
    return number;
  }

  boolean isBinary(int node) {
    return proof.node(node) instanceof Node.Variable variable
        && variable.integer()
        && proof.range(node).equals(new Interval(0, 1));
  }

  static Node.Sum sum(Fraction constant, Map<Integer, Fraction> terms) {
    return new Node.Sum(
        Constant.of(constant),
        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
        terms.values().stream().map(Constant::of).toArray(Constant[]::new));
  }

  /** Null unless the function is a power by a fraction. */
  static @Nullable Fraction exponent(Unary function) {
    if (function instanceof IntegerPower power) {
      return Fraction.of(power.n());
    } else if (function instanceof RealPower power) {
      return power.exponent().exact();
    }
    return function == Builtin.SQRT ? Fraction.of(0.5) : null;
  }

  static Unary function(Fraction exponent) {
    return exponent.isWhole()
        ? new IntegerPower(exponent.numerator().intValueExact())
        : exponent.equals(Fraction.of(0.5)) ? Builtin.SQRT : new RealPower(Constant.of(exponent));
  }

  private static Object key(Node node) {
    if (node instanceof Node.Sum sum) {
      return List.of(sum.constant(), Arrays.toString(sum.operands()), List.of(sum.coefficients()));
    } else if (node instanceof Node.Function f) {
      return List.of(f.function(), f.argument());
    }
    Node.Operation op = (Node.Operation) node;
    boolean isSwapped = op.operator() == Binary.MULTIPLY && op.left() > op.right();
    return List.of(
        op.operator(), isSwapped ? op.right() : op.left(), isSwapped ? op.left() : op.right());
  }
}
