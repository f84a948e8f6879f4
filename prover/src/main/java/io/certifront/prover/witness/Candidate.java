package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.point.Evaluation;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A design that a witness is sought for. A catalogue variable holds its position.
 *
 * @param values the variables whose value is not the one in x, but a bound or a fraction next to it
 * @param unknowns the variables that equalities may be solved for, each with how well it suits
 */
record Candidate(
    Problem problem, List<Double> x, Map<Integer, Constant> values, Map<Integer, Double> unknowns) {
  /** A variable that the solver left alone suits this much less than one that it solved for. */
  private static final double SPARE_WEIGHT = 1e-3;

  /** Reads the solver's choices from its box: a side is wide if it is solved for, or on a bound. */
  static Candidate of(Problem problem, CertifiedPoint point) {
    List<Double> x = Arrays.stream(point.x(), 0, problem.variables().size()).boxed().toList();
    Candidate candidate = new Candidate(problem, x, new TreeMap<>(), new TreeMap<>());
    double[] box = point.box();
    for (int i = 0; box != null && i < x.size(); i++) {
      Node.Variable variable = problem.variables().get(i);
      if (box[2 * i] < variable.lower().enclosure().hi()) {
        candidate.values.put(i, variable.lower());
      } else if (box[2 * i + 1] > variable.upper().enclosure().lo()) {
        candidate.values.put(i, variable.upper());
      } else if (box[2 * i] < box[2 * i + 1] && candidate.room(i) > 0) {
        candidate.unknowns.put(i, 1.0);
      }
    }
    return candidate;
  }

  /** The same design, in which every variable that has room may be solved for. */
  Candidate withAllUnknowns() {
    Map<Integer, Double> all = new TreeMap<>(unknowns);
    for (int i = 0; i < x.size(); i++) {
      if (room(i) > 0 && !values.containsKey(i)) {
        all.putIfAbsent(i, SPARE_WEIGHT * Math.min(1, room(i) / scale(i)));
      }
    }
    return new Candidate(problem, x, values, all);
  }

  /** The design whose unknowns are simple fractions, as the root of {@code x^2 = 0.04} is. */
  Candidate withSimpleFractions() {
    Map<Integer, Constant> guessed = new TreeMap<>(values);
    for (int i : unknowns.keySet()) {
      guessed.put(i, Constant.of(SimpleFractions.near(x.get(i))));
    }
    return new Candidate(problem, x, guessed, Map.of());
  }

  /** The least box that holds both x and the values. */
  List<Interval> box() {
    List<Interval> box = new ArrayList<>(x.size());
    x.forEach(value -> box.add(Interval.of(value)));
    values.forEach((i, value) -> box.set(i, box.get(i).hull(value.enclosure())));
    return box;
  }

  Evaluation atCentre(List<Integer> exact) {
    return new Evaluation(problem, box(), values, exact);
  }

  /** On a box that reaches the next doubles in the unknowns, so that slopes in them can be had. */
  Evaluation around(List<Integer> exact) {
    List<Interval> box = box();
    for (int i : unknowns.keySet()) {
      box.set(i, new Interval(Math.nextDown(x.get(i)), Math.nextUp(x.get(i))));
    }
    return new Evaluation(problem, box, values, exact);
  }

  /** The nodes of all objectives and constraints. */
  List<Integer> roots() {
    return Stream.concat(
            problem.objectives().stream().map(Problem.Objective::node),
            problem.constraints().stream().map(Problem.Constraint::node))
        .toList();
  }

  /**
   * The nodes that rounding leaves in doubt: constraints that no unknown is solved for, and
   * arguments at a jump or at the edge of a domain.
   */
  List<Integer> undecided() {
    Evaluation rounded = around(List.of());
    List<Integer> nodes = new ArrayList<>();
    for (Problem.Constraint g : problem.constraints()) {
      if ((unknowns.isEmpty() || !problem.allowed(g).isPoint())
          && !rounded.isWithin(g.node(), problem.allowed(g))) {
        nodes.add(g.node());
      }
    }
    for (Node node : problem.nodes()) {
      if (node instanceof Node.Function f
          && !rounded.range(f.argument()).isEmpty()
          && !f.regularity(rounded::range).atLeast(Regularity.CONTINUOUS)) {
        nodes.add(f.argument());
      }
    }
    return nodes;
  }

  /** A power of two near a typical length in a variable. */
  double scale(int i) {
    Interval range = problem.variables().get(i).range(none -> Interval.ENTIRE);
    return powerOfTwoBelow(Math.min(range.hi() - range.lo(), 1 + Math.abs(x.get(i))));
  }

  static double powerOfTwoBelow(double value) {
    return Math.scalb(1.0, Math.max(-500, Math.min(500, Math.getExponent(value))));
  }

  /** The distance to the nearer bound; 0 if the variable cannot move both ways. */
  private double room(int i) {
    Node.Variable variable = problem.variables().get(i);
    double room =
        Math.min(
            x.get(i) - variable.lower().enclosure().hi(),
            variable.upper().enclosure().lo() - x.get(i));
    return variable.integer() || room <= 2 * Math.ulp(x.get(i)) ? 0 : room;
  }
}
