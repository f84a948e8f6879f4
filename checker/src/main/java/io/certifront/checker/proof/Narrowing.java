package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The rules that narrow ranges by the nodes' definitions. */
public final class Narrowing {
  private Narrowing() {}

  /** Narrows a node by its operands, and then each operand by the node and the other operands. */
  public static void revise(Proof proof, int number) {
    Node node = proof.node(number);
    Interval image = node.range(proof::range);
    proof.narrow(number, image);
    Interval value = proof.range(number);
    boolean isSlack = value.lo() <= image.lo() && value.hi() >= image.hi();
    if (proof.isContradicted()
        || (isSlack && node.regularity(proof::range) != Regularity.PARTIAL)) {
      return;
    }
    if (node instanceof Node.Sum sum) {
      Interval[] coefficients = new Interval[sum.operands().length];
      Arrays.setAll(coefficients, k -> sum.coefficients()[k].enclosure());
      solveForEach(proof, sum.constant().enclosure().subtract(value), sum.operands(), coefficients);
    } else if (node instanceof Node.Function f) {
      proof.narrow(f.argument(), f.function().preimage(value, proof.range(f.argument())));
    } else if (node instanceof Node.Operation op) {
      Interval right = proof.range(op.right());
      proof.narrow(op.left(), op.operator().narrowLeft(value, proof.range(op.left()), right));
      proof.narrow(op.right(), op.operator().narrowRight(value, proof.range(op.left()), right));
    }
  }

  /**
   * Each sum's definition is an equation {@code 0 = constant + terms - node}. This adds multiples
   * of them, and narrows every node of the result. A product counts as a multiple of its right
   * factor.
   */
  public static void combine(Proof proof, int[] numbers, double[] multipliers) {
    Map<Integer, Interval> total = new LinkedHashMap<>();
    Interval constant = Interval.ZERO;
    for (int i = 0; i < numbers.length; i++) {
      double y = multipliers[i];
      if (!Double.isFinite(y)) {
        throw new RefusedException("a multiplier is infinite");
      }
      total.merge(numbers[i], Interval.of(-y), Interval::add);
      Node node = proof.node(numbers[i]);
      if (node instanceof Node.Sum sum) {
        constant = constant.add(sum.constant().enclosure().multiply(y));
        for (int k = 0; k < sum.operands().length; k++) {
          total.merge(
              sum.operands()[k], sum.coefficients()[k].enclosure().multiply(y), Interval::add);
        }
      } else if (node instanceof Node.Operation op && op.operator() == Binary.MULTIPLY) {
        total.merge(op.right(), proof.range(op.left()).multiply(y), Interval::add);
      } else {
        throw new RefusedException("node " + numbers[i] + " is neither a sum nor a product");
      }
    }
    int[] terms = total.keySet().stream().mapToInt(Integer::intValue).toArray();
    solveForEach(proof, constant, terms, total.values().toArray(new Interval[0]));
  }

  /** Narrows each term of {@code 0 = constant + sum of coefficient * term} by all the others. */
  private static void solveForEach(
      Proof proof, Interval constant, int[] terms, Interval[] coefficients) {
    Interval[] products = new Interval[terms.length];
    Interval[] sumFrom = new Interval[terms.length + 1];
    sumFrom[terms.length] = constant;
    for (int k = terms.length - 1; k >= 0; k--) {
      products[k] = coefficients[k].multiply(proof.range(terms[k]));
      sumFrom[k] = sumFrom[k + 1].add(products[k]);
    }
    if (!sumFrom[0].contains(0)) {
      proof.contradict();
    }
    Interval sumBefore = Interval.ZERO;
    for (int k = 0; k < terms.length && !proof.isContradicted(); k++) {
      Interval needed = sumBefore.add(sumFrom[k + 1]).negate();
      boolean binds = needed.lo() > products[k].lo() || needed.hi() < products[k].hi();
      if (binds && !coefficients[k].contains(0)) {
        proof.narrow(terms[k], needed.divide(coefficients[k]));
      }
      sumBefore = sumBefore.add(products[k]);
    }
  }
}
