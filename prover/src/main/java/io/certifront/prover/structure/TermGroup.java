package io.certifront.prover.structure;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;

/**
 * Some terms of the objective, with the nodes between them and the nodes that they are a function
 * of.
 */
final class TermGroup {
  private final List<Integer> terms = new ArrayList<>();
  private final List<Constant> coefficients = new ArrayList<>();

  void add(int term, Constant coefficient) {
    terms.add(term);
    coefficients.add(coefficient);
  }

  TermGroup copy() {
    TermGroup copy = new TermGroup();
    copy.terms.addAll(terms);
    copy.coefficients.addAll(coefficients);
    return copy;
  }

  Node.Sum sum() {
    return new Node.Sum(
        Constant.of(0.0),
        terms.stream().mapToInt(Integer::intValue).toArray(),
        coefficients.toArray(new Constant[0]));
  }

  /**
   * The operations that the terms are computed by, in increasing order, down to but without an
   * argument.
   */
  int[] operations(Proof proof, int argument) {
    TreeSet<Integer> found = new TreeSet<>();
    Deque<Integer> pending = new ArrayDeque<>(terms);
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (node != argument && !(proof.node(node) instanceof Node.Variable) && found.add(node)) {
        Arrays.stream(proof.node(node).operands()).forEach(pending::push);
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }
}
