package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.point.Evaluation;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses the nodes that are to be zero at a design. */
final class Equations {
  private Equations() {}

  /** The exact equalities, and the tight inequalities. */
  static List<Integer> of(Problem problem, Collection<String> tight) {
    Set<Integer> nodes = new LinkedHashSet<>();
    for (Problem.Constraint constraint : problem.constraints()) {
      if (problem.allowed(constraint).isPoint() || tight.contains(constraint.name())) {
        nodes.add(simpleRoot(problem, constraint.node()));
      }
    }
    return new ArrayList<>(nodes);
  }

  /** The arguments of the steps that jump within a box. */
  static List<Integer> ofJumps(Problem problem, Evaluation around) {
    List<Integer> nodes = new ArrayList<>();
    for (int n = 0; n < problem.nodes().size(); n++) {
      if (problem.nodes().get(n) instanceof Node.Function f
          && f.function() == Builtin.STEP
          && !around.range(n).isPoint()) {
        nodes.add(simpleRoot(problem, f.argument()));
      }
    }
    return nodes;
  }

  /**
   * The basic nodes that are not exactly zero already, and those that depend on the variables of
   * such nodes. The others' variables stay, so that an exact 0 remains one.
   */
  static List<Integer> movingPivots(Jacobian basis, Evaluation atCentre) {
    List<Integer> moving = new ArrayList<>();
    Map<Integer, List<Integer>> users = new HashMap<>();
    for (int k = 0; k < basis.size(); k++) {
      if (!atCentre.isWithin(basis.node(k), Interval.ZERO)) {
        moving.add(k);
        continue;
      }
      for (Map.Entry<Integer, Interval> slope : basis.slopes(basis.node(k)).entrySet()) {
        if (!slope.getValue().equals(Interval.ZERO)) {
          users.computeIfAbsent(slope.getKey(), i -> new ArrayList<>()).add(k);
        }
      }
    }
    Set<Integer> seen = new HashSet<>(moving);
    for (int next = 0; next < moving.size(); next++) {
      for (int k : users.getOrDefault(basis.variable(moving.get(next)), List.of())) {
        if (seen.add(k)) {
          moving.add(k);
        }
      }
    }
    return moving;
  }

  /** A node whose zeros are zeros of this one. A row keeps its sign around a multiple root. */
  private static int simpleRoot(Problem problem, int root) {
    int number = root;
    while (keepsZeros(problem.nodes().get(number))) {
      number = problem.nodes().get(number).operands()[0];
    }
    return number;
  }

  private static boolean keepsZeros(Node node) {
    if (node instanceof Node.Function f) {
      return f.function() == Builtin.ABS
          || (f.function() instanceof IntegerPower power && power.n() > 0);
    }
    return node instanceof Node.Sum sum
        && sum.operands().length == 1
        && sum.constant().enclosure().equals(Interval.ZERO)
        && !sum.coefficients()[0].enclosure().contains(0);
  }
}
