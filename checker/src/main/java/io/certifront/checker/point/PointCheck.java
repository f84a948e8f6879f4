package io.certifront.checker.point;

import static io.certifront.checker.proof.RefusedException.require;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Expansion;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.RefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Checks that a point's box holds a feasible design, and that its claims hold on the box. */
public final class PointCheck {
  private final Problem problem;
  private final StatedPoint point;
  private final Witness witness;

  /** The part of the box within the bounds, with positions in the place of catalogue values. */
  private final List<Interval> box = new ArrayList<>();

  /** The variables that the bounds leave one value. */
  private final Map<Integer, Constant> fixed = new HashMap<>();

  /** The design: the values of the variables that no row solves for, and later those of nodes. */
  private final Map<Integer, Constant> known = new HashMap<>();

  private PointCheck(Problem problem, StatedPoint point, Witness witness) {
    this.problem = problem;
    this.point = point;
    this.witness = witness;
  }

  public static void check(Problem problem, StatedPoint point, Witness witness) {
    List<Interval> values = objectives(problem, point, witness);
    for (int i = 0; i < values.size(); i++) {
      if (!point.f().get(i).intersect(values.get(i)).equals(values.get(i))) {
        Problem.Objective f = problem.objectives().get(i);
        throw new RefusedException(
            f.name()
                + " is only known to lie in "
                + values.get(i).multiply(f.maximised() ? -1 : 1));
      }
    }
  }

  /** Checks all but the point's f, and gives the least intervals that f may state. */
  public static List<Interval> objectives(Problem problem, StatedPoint point, Witness witness) {
    return new PointCheck(problem, point, witness).run();
  }

  private List<Interval> run() {
    Set<Integer> solved =
        witness.rows().stream().map(Witness.Row::variable).collect(Collectors.toSet());
    for (int i = 0; i < problem.variables().size(); i++) {
      place(i, problem.variables().get(i), solved.contains(i));
    }
    Evaluation onBox = new Evaluation(problem, box, fixed, witness.exact());
    Evaluation atDesign = box.stream().allMatch(Interval::isPoint) ? onBox : atDesign();
    for (int n = 0; n < problem.nodes().size(); n++) {
      if (atDesign.range(n).isEmpty()) {
        throw new RefusedException("node " + n + " may be undefined");
      }
    }
    for (Problem.Constraint g : problem.constraints()) {
      boolean atDesignAlone = point.tight().contains(g.name()) || problem.allowed(g).isPoint();
      if (!(atDesignAlone ? atDesign : onBox).isWithin(g.node(), problem.allowed(g))) {
        throw new RefusedException("the constraint " + g.name() + " may not hold");
      }
    }
    List<Interval> values = new ArrayList<>();
    for (Problem.Objective f : problem.objectives()) {
      values.add((point.tight().contains(f.name()) ? atDesign : onBox).range(f.node()));
      require(!values.get(values.size() - 1).isEmpty(), "an objective may be undefined in the box");
    }
    return values;
  }

  /** Checks that all the values which a variable may have at the design are allowed. */
  private void place(int i, Node.Variable variable, boolean isSolved) {
    Interval side = point.box().get(i);
    Constant lower = variable.lower();
    Constant upper = variable.upper();
    boolean isPinned = lower.enclosure().equals(upper.enclosure());
    Constant value =
        witness.values().getOrDefault(i, isPinned ? lower : Constant.of(point.x().get(i)));
    boolean allowed = side.contains(point.x().get(i));
    if (!variable.catalogue().isEmpty()) {
      double position = value.enclosure().lo();
      allowed &=
          !isSolved
              && value.isWhole()
              && position >= 1
              && position <= variable.catalogue().size()
              && side.equals(variable.catalogue().get((int) position - 1).enclosure());
      side = value.enclosure();
    }
    if (isSolved) {
      allowed &=
          !variable.integer()
              && atMost(lower, Constant.of(side.lo()))
              && atMost(Constant.of(side.hi()), upper);
    } else {
      // Two bounds that are written alike are in order, by the format's definition.
      boolean onBothBounds = value.equals(lower) && lower.toString().equals(upper.toString());
      allowed &=
          (onBothBounds || (atMost(lower, value) && atMost(value, upper)))
              && (value.isWhole() || !variable.integer())
              && side.hull(value.enclosure()).equals(side);
      known.put(i, value);
    }
    if (!allowed) {
      throw new RefusedException(variable.name() + " may be outside its domain or the box");
    }
    if (lower.equals(upper)) {
      fixed.put(i, lower);
    }
    box.add(side.intersect(variable.range(none -> Interval.ENTIRE)));
  }

  /** Proves that the rows have a solution, and encloses the nodes there. */
  private Evaluation atDesign() {
    Evaluation around = new Evaluation(problem, box, known, witness.exact());
    if (witness.rows().isEmpty() && witness.relations().isEmpty()) {
      return around;
    }
    Evaluation atCentre =
        new Evaluation(
            problem, point.x().stream().map(Interval::of).toList(), known, witness.exact());
    Set<Integer> zeros =
        Existence.prove(witness.rows(), problem.nodes().size(), box, point.x(), around, atCentre);
    zeros.forEach(node -> known.put(node, Constant.of(0)));
    for (Witness.Relation relation : witness.relations()) {
      Expansion expansion = around.expansion();
      IntFunction<Polynomial> expand =
          node -> {
            require(!around.range(node).isEmpty(), "a related node may be undefined");
            return expansion.of(node);
          };
      Polynomial rest = new Polynomial().add(expand.apply(relation.node()), Fraction.ONE);
      for (Witness.Multiple multiple : relation.multiples()) {
        require(zeros.contains(multiple.node()), "a relation uses a node that is not solved");
        Polynomial zero = expand.apply(multiple.node());
        rest.add(
            multiple.cofactor() < 0
                ? zero
                : expansion.times(zero, expand.apply(multiple.cofactor())),
            multiple.factor().negate());
      }
      Fraction value = rest.constant();
      require(value != null, "a relation leaves more than a constant");
      known.put(relation.node(), Constant.of(Objects.requireNonNull(value)));
    }
    return new Evaluation(problem, box, known, witness.exact());
  }

  private static boolean atMost(Constant a, Constant b) {
    if (a.enclosure().hi() <= b.enclosure().lo()) {
      return true;
    }
    Fraction first = a.exact();
    Fraction second = b.exact();
    return first != null && second != null && first.compareTo(second) <= 0;
  }
}
