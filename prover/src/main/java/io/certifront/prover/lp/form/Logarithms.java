package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes a positive product or power as the exponential of a sum of logarithms. That is convex for
 * a product of exponentials or of negative powers, and often tighter than nested products.
 */
final class Logarithms {
  private static final int MAX_FACTORS = 12;

  private final Proof proof;
  private final NodeTable table;
  private final Links links;
  private final BitSet logged = new BitSet();
  private int stepsLeft;

  Logarithms(Proof proof, NodeTable table, Links links) {
    this.proof = proof;
    this.table = table;
    this.links = links;
  }

  /** Links a product or general power to that form, if it is likely to gain. */
  void linkProduct(int node) {
    Map<Integer, Fraction> factors = new LinkedHashMap<>();
    if (proof.node(node) instanceof Node.Operation && collect(node, factors)) {
      boolean isPolynomial =
          factors.entrySet().stream()
              .allMatch(
                  factor ->
                      factor.getValue().isWhole()
                          && factor.getValue().signum() > 0
                          && !isExponential(factor.getKey()));
      if (!isPolynomial || factors.size() > 2) {
        link(node, !factors.keySet().stream().allMatch(this::isExponential));
      }
    }
  }

  /** Links a concave power of a node that has a logarithm, in which it is convex. */
  void linkRoot(int node) {
    if (proof.node(node) instanceof Node.Function f && hasLogarithm(f.argument())) {
      Fraction exponent = NodeTable.exponent(f.function());
      if (exponent != null && exponent.signum() > 0 && exponent.compareTo(Fraction.ONE) < 0) {
        link(node, true);
      }
    }
  }

  boolean hasLogarithm(int node) {
    return logged.get(node);
  }

  /** Links the node if it is a product of powers of positive nodes. */
  void link(int node, boolean keepsTerm) {
    Map<Integer, Fraction> factors = new LinkedHashMap<>();
    if (!collect(node, factors) || (factors.containsKey(node) && !isPower(node))) {
      return;
    }
    Map<Integer, Fraction> terms = new LinkedHashMap<>();
    factors.forEach(
        (factor, exponent) -> terms.merge(logOfFactor(factor), exponent, Fraction::add));
    int log = log(node);
    if (links.link(log, Fraction.ZERO, terms)) {
      int exp = table.find(new Node.Function(Builtin.EXP, log));
      if (links.link(node, Fraction.ZERO, Map.of(exp, Fraction.ONE)) && keepsTerm) {
        links.keepTerm(node);
      }
    }
  }

  /** False unless the factors are few, and all positive. */
  private boolean collect(int root, Map<Integer, Fraction> factors) {
    stepsLeft = 3 * MAX_FACTORS;
    return collect(root, Fraction.ONE, factors) && factors.size() <= MAX_FACTORS;
  }

  private boolean collect(int number, Fraction exponent, Map<Integer, Fraction> factors) {
    Node node = proof.node(number);
    if (!(proof.range(number).lo() > 0) || stepsLeft-- == 0) {
      return false;
    }
    boolean hasPositiveOperands =
        Arrays.stream(node.operands()).allMatch(k -> proof.range(k).lo() > 0);
    Fraction power = node instanceof Node.Function f ? NodeTable.exponent(f.function()) : null;
    if (hasPositiveOperands && power != null) {
      return collect(node.operands()[0], exponent.multiply(power), factors);
    } else if (hasPositiveOperands
        && node instanceof Node.Operation op
        && (op.operator() == Binary.MULTIPLY || op.operator() == Binary.DIVIDE)) {
      return collect(op.left(), exponent, factors)
          && collect(
              op.right(), op.operator() == Binary.DIVIDE ? exponent.negate() : exponent, factors);
    }
    factors.merge(number, exponent, Fraction::add);
    return !isPower(number) || proof.range(node.operands()[0]).lo() > 0;
  }

  private int logOfFactor(int factor) {
    int[] operands = proof.node(factor).operands();
    if (isPower(factor)) {
      return table.product(log(operands[0]), operands[1]);
    }
    return isExponential(factor) ? operands[0] : log(factor);
  }

  private boolean isExponential(int node) {
    return isPower(node)
        || (proof.node(node) instanceof Node.Function f && f.function() == Builtin.EXP);
  }

  private boolean isPower(int node) {
    return proof.node(node) instanceof Node.Operation op && op.operator() == Binary.POW;
  }

  private int log(int node) {
    logged.set(node);
    return table.find(new Node.Function(Builtin.LOG, node));
  }
}
