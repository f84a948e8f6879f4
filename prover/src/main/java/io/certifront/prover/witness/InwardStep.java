package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.point.Evaluation;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.core.work.WorkCounter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves a design away from what the checker's rounding cannot decide there: an inequality, the edge
 * of a function's domain, or a jump.
 */
final class InwardStep {
  private final Evaluation around;
  private final double margin;

  /** The value that each node is to take. */
  private final Map<Integer, Double> targets = new LinkedHashMap<>();

  private InwardStep(Candidate candidate, double margin) {
    this.margin = margin;
    around = candidate.around(candidate.roots());
  }

  /**
   * Takes one step of Newton's method.
   *
   * @param margin how far inside, in widths of each node's rounding error
   * @param acrossJumps whether to go to the far side of a jump, rather than the one that x seems on
   */
  static Candidate take(
      Candidate from,
      List<Integer> equations,
      double margin,
      boolean acrossJumps,
      WorkCounter counter) {
    InwardStep step = new InwardStep(from, margin);
    Problem problem = from.problem();
    Evaluation atCentre = from.atCentre(from.roots());
    equations.forEach(node -> step.targets.put(node, 0.0));
    problem.constraints().stream()
        .filter(g -> !problem.allowed(g).isPoint())
        .forEach(g -> step.keepWithin(g.node(), problem.allowed(g)));
    for (Node node : problem.nodes()) {
      if (!(node instanceof Node.Variable)
          && !node.regularity(step.around::range).atLeast(Regularity.CONTINUOUS)) {
        int argument = node.operands()[0];
        step.keepWithin(
            argument, continuousPart(node, atCentre.range(argument).middle(), acrossJumps));
      }
    }
    Jacobian basis = new Jacobian(from, step.around, List.copyOf(step.targets.keySet()), counter);
    List<Double> x =
        basis.newtonStep(
            node -> atCentre.range(node).middle() - step.targets.getOrDefault(node, 0.0));
    return x.stream().allMatch(Double::isFinite)
        ? new Candidate(problem, x, from.values(), from.unknowns())
        : from;
  }

  private void keepWithin(int node, Interval allowed) {
    Interval range = around.range(node);
    double distance = margin * (range.hi() - range.lo());
    if (range.hi() + distance > allowed.hi()) {
      targets.putIfAbsent(node, allowed.hi() - distance);
    } else if (range.lo() - distance < allowed.lo()) {
      targets.putIfAbsent(node, allowed.lo() + distance);
    }
  }

  /** The values of a node's first operand, next to the present one, where it is continuous. */
  private static Interval continuousPart(Node node, double argument, boolean acrossJumps) {
    Object operation = node instanceof Node.Function f ? f.function() : node;
    if (operation == Builtin.STEP || operation == Builtin.FLOOR) {
      Interval side =
          (argument >= Math.rint(argument)) != acrossJumps
              ? Interval.NONNEGATIVE
              : Interval.NONPOSITIVE;
      return side.add(Interval.of(Math.rint(argument)));
    } else if (operation == Builtin.ASIN || operation == Builtin.ACOS) {
      return new Interval(-1, 1);
    }
    return operation == Builtin.SQRT
            || operation instanceof RealPower
            || (node instanceof Node.Operation op && op.operator() == Binary.POW)
        ? Interval.NONNEGATIVE
        : Interval.ENTIRE;
  }
}
