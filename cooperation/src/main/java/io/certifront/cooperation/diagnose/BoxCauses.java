package io.certifront.cooperation.diagnose;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.api.Advice;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.rewrite.NodeRanges;
import io.certifront.core.text.Numbers;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.search.OpenBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds in the open boxes a missing bound, a pole, or constraints that no design was certified for.
 */
final class BoxCauses {
  /** A box that lies this far out has followed a variable to infinity. */
  private static final double FAR = 1e12;

  /** The expressions of a larger problem are not examined, so that a stopped run ends at once. */
  static final int MAX_OPERATIONS = 50_000;

  private final CompiledProblem problem;
  private final Model model;
  private final List<OpenBox> boxes;
  private final boolean hasDesign;

  BoxCauses(CompiledProblem problem, List<OpenBox> boxes, boolean hasDesign) {
    this.problem = problem;
    this.boxes = boxes;
    this.hasDesign = hasDesign;
    model = problem.model;
  }

  List<Advice> advice() {
    List<Advice> advice = new ArrayList<>();
    missingBounds().ifPresent(advice::add);
    if (model.graph().size() <= MAX_OPERATIONS) {
      boxes.stream().flatMap(box -> pole(box).stream()).findFirst().ifPresent(advice::add);
      if (advice.isEmpty()) {
        undecidedConstraints().ifPresent(advice::add);
      }
    }
    return advice;
  }

  private Optional<Advice> missingBounds() {
    List<String> names = new ArrayList<>();
    List<String> bounds = new ArrayList<>();
    for (int i = 0; i < problem.variables.length; i++) {
      Variable variable = problem.variables[i];
      boolean lower = false;
      boolean upper = false;
      for (OpenBox open : boxes) {
        lower |= variable.outerLo() == NEGATIVE_INFINITY && open.region().box[2 * i] < -FAR;
        upper |= variable.outerHi() == POSITIVE_INFINITY && open.region().box[2 * i + 1] > FAR;
      }
      if (lower || upper) {
        names.add(variable.name());
        String side = lower && upper ? "bounds" : lower ? "a lower bound" : "an upper bound";
        bounds.add(variable.name() + " " + side);
      }
    }
    String text = "The open boxes reach out to infinity. Give ";
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(new Advice(names, text + Adviser.list(bounds) + "."));
  }

  /**
   * The first operation, in an objective without a finite bound, that is infinite on finite
   * operands.
   */
  private Optional<Advice> pole(OpenBox open) {
    ExpressionGraph graph = model.graph();
    NodeRanges ranges = new NodeRanges(graph, open.region().box);
    for (int f = 0; f < problem.objectives; f++) {
      if (open.region().lo[f] <= -Double.MAX_VALUE / 2) {
        for (int node : new SubexpressionFinder(graph).from(model.objectives().get(f).node())) {
          if (hasPole(graph, node, ranges)) {
            return Optional.of(describePole(f, node, open.region().box));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean hasPole(ExpressionGraph graph, int node, NodeRanges ranges) {
    Op op = graph.op(node);
    return (op == Op.DIV || op == Op.APPLY || op == Op.POW)
        && size(ranges.of(node)) == POSITIVE_INFINITY
        && size(ranges.of(graph.left(node))) < FAR
        && size(ranges.of(graph.right(node))) < FAR;
  }

  private Advice describePole(int objective, int node, double[] box) {
    ExpressionGraph graph = model.graph();
    int operand = graph.op(node) == Op.DIV ? graph.right(node) : graph.left(node);
    BitSet variables = DerivedModel.variablesOf(graph, operand);
    List<String> about = new ArrayList<>(List.of(Adviser.functionName(model, objective)));
    about.addAll(Adviser.variableNames(model, variables));
    return new Advice(
        about,
        "In %s, %s has no finite bound%s. Add a bound or a constraint that keeps %s away from there."
            .formatted(
                about.get(0),
                Adviser.print(model, node),
                place(variables, box),
                Adviser.print(model, operand)));
  }

  /**
   * Where a box is too small to split, or no design is known, constraints are what is undecided.
   */
  private Optional<Advice> undecidedConstraints() {
    if (boxes.isEmpty() || (hasDesign && !boxes.get(0).stuck())) {
      return Optional.empty();
    }
    double[] box = boxes.get(0).region().box;
    IntervalJacobian jacobian = new IntervalJacobian(problem, new WorkCounter());
    if (!jacobian.update(box)) {
      return Optional.empty();
    }
    int[] undecided =
        IntStream.range(problem.objectives, problem.functions)
            .filter(f -> !jacobian.isSatisfied(f))
            .toArray();
    int[] equalities = Arrays.stream(undecided).filter(problem::isExactEquality).toArray();
    int[] singular = Arrays.stream(equalities).filter(f -> isSingular(jacobian, f)).toArray();
    boolean narrow = boxes.get(0).stuck() || isNarrow(box);
    if (narrow && singular.length > 0) {
      return Optional.of(
          uncertified(
              singular,
              box,
              " The gradient vanishes there, as at a double root. State it without that, or try"
                  + " --equality-tolerance 1e-8."));
    }
    if (narrow && equalities.length > 0) {
      return Optional.of(uncertified(equalities, box, " Try --equality-tolerance 1e-8."));
    }
    String mend =
        narrow
            ? " Rounding decides there: the constraints leave no room between them."
            : " The open boxes are still wide, so a longer run may decide it.";
    return undecided.length == 0
        ? Optional.empty()
        : Optional.of(uncertified(undecided, box, mend));
  }

  private Advice uncertified(int[] functions, double[] box, String mend) {
    List<String> names =
        Arrays.stream(functions).mapToObj(f -> Adviser.functionName(model, f)).toList();
    int[] nodes = Arrays.stream(functions).map(f -> problem.constraint(f).node()).toArray();
    String where = place(DerivedModel.variablesOf(model.graph(), nodes), box);
    return new Advice(
        names,
        "No design that meets %s could be certified%s, nor could all be ruled out.%s"
            .formatted(Adviser.list(names), where, mend));
  }

  private boolean isSingular(IntervalJacobian jacobian, int function) {
    return problem.hasGradients
        && IntStream.range(0, problem.gradientVariables[function].length)
            .allMatch(
                e -> Interval.mignitude(jacobian.lo(function, e), jacobian.hi(function, e)) < 1e-7);
  }

  private static boolean isNarrow(double[] box) {
    return IntStream.range(0, box.length / 2).allMatch(i -> isNarrow(box[2 * i], box[2 * i + 1]));
  }

  private static boolean isNarrow(double lo, double hi) {
    return hi - lo <= 1e-4 * (1 + Math.min(Math.abs(lo), Math.abs(hi)));
  }

  private String place(BitSet variables, double[] box) {
    List<String> values = new ArrayList<>();
    for (int i : variables.stream().toArray()) {
      Variable variable = problem.variables[i];
      double lo = variable.toUser(box[2 * i]);
      double hi = variable.toUser(box[2 * i + 1]);
      double middle = Interval.middle(lo, hi);
      values.add(
          variable.name()
              + (isNarrow(lo, hi)
                  ? " = " + Numbers.near(Math.abs(middle) < 1e-100 ? 0 : middle, 5)
                  : " in [" + Numbers.near(lo, 5) + ", " + Numbers.near(hi, 5) + "]"));
    }
    return values.isEmpty() ? "" : " near " + Adviser.list(values);
  }

  private static double size(Interval range) {
    return Interval.magnitude(range.lo, range.hi);
  }
}
