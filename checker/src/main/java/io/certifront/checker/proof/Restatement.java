package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The rule that replaces objectives and constraints by nodes that are proved equal to them. */
public final class Restatement {
  private Restatement() {}

  /**
   * Gives a problem for which each design in question is feasible, with the same objectives. It has
   * the variables and the nodes that it needs, numbered anew in the same order.
   *
   * @param differences sums {@code old - new} whose range is zero
   */
  public static Problem apply(Proof proof, int[] differences) {
    Map<Integer, Integer> replacements = new HashMap<>();
    for (int number : differences) {
      if (!(proof.node(number) instanceof Node.Sum sum)
          || !List.of(sum.coefficients()).equals(List.of(Constant.of(1), Constant.of(-1)))
          || !sum.constant().equals(Constant.of(0))
          || !proof.range(number).equals(Interval.ZERO)) {
        throw new RefusedException("node " + number + " is not a difference that is zero");
      }
      replacements.put(sum.operands()[0], sum.operands()[1]);
    }
    if (proof.depth() > 0) {
      throw new RefusedException("the problem is restated within a case");
    }
    Problem old = proof.problem();
    IntUnaryOperator replaced = node -> replacements.getOrDefault(node, node);
    BitSet needed = new BitSet();
    needed.set(0, old.variables().size());
    old.objectives().forEach(objective -> needed.set(replaced.applyAsInt(objective.node())));
    old.constraints().forEach(constraint -> needed.set(replaced.applyAsInt(constraint.node())));
    for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
      Arrays.stream(proof.node(node).operands()).forEach(needed::set);
    }
    int[] kept = needed.stream().toArray();
    IntUnaryOperator renumbered = node -> Arrays.binarySearch(kept, node);
    IntUnaryOperator root = replaced.andThen(renumbered);
    return new Problem(
        old.name(),
        old.variables(),
        needed.stream().mapToObj(node -> proof.node(node).withOperands(renumbered)).toList(),
        old.objectives().stream()
            .map(f -> new Problem.Objective(f.name(), f.maximised(), root.applyAsInt(f.node())))
            .toList(),
        old.constraints().stream()
            .map(g -> new Problem.Constraint(g.name(), g.equality(), root.applyAsInt(g.node())))
            .toList(),
        old.equalityTolerance(),
        old.text());
  }
}
