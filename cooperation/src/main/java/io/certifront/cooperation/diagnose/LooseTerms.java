package io.certifront.cooperation.diagnose;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.api.Advice;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.rewrite.NodeRanges;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.text.Numbers;
import io.certifront.interval.linear.Linearizer;
import io.certifront.interval.linear.VariableTransform;
import io.certifront.interval.search.OpenBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the nonlinear term whose linear relaxation is loosest on the open box that matters most:
 * one among the objectives, and one among the constraints that may be violated there.
 */
final class LooseTerms {
  /** Only the terms with the widest ranges are relaxed. */
  private static final int MAX_TERMS = 12;

  /** A term matters if its relaxation's error is this share of its function's range. */
  private static final double MIN_SHARE = 1e-3;

  /**
   * A summand of a function. Its weight is its coefficient, over the width of the function's range.
   */
  private record Term(int function, int node, double coefficient, double weight) {}

  private final Model model;
  private final double[] box;
  private final NodeRanges ranges;

  private LooseTerms(Model model, double[] box) {
    this.model = model;
    this.box = box;
    ranges = new NodeRanges(model.graph(), box);
  }

  static List<Advice> advice(Model model, List<OpenBox> boxes) {
    if (boxes.isEmpty()
        || boxes.get(0).stuck()
        || model.graph().size() > BoxCauses.MAX_OPERATIONS) {
      return List.of();
    }
    LooseTerms finder = new LooseTerms(model, boxes.get(0).region().box);
    int objectives = model.objectives().size();
    List<Advice> advice = new ArrayList<>();
    finder.loosest(0, objectives).ifPresent(advice::add);
    finder.loosest(objectives, objectives + model.constraints().size()).ifPresent(advice::add);
    return advice;
  }

  private Optional<Advice> loosest(int from, int to) {
    List<Term> terms = widestTerms(from, to);
    double[] errors = terms.isEmpty() ? new double[0] : errors(terms);
    int worst = -1;
    double largest = MIN_SHARE;
    for (int t = 0; t < errors.length; t++) {
      double share = errors[t] * terms.get(t).weight;
      if (share > largest && share < POSITIVE_INFINITY) {
        worst = t;
        largest = share;
      }
    }
    if (worst < 0) {
      return Optional.empty();
    }
    Term term = terms.get(worst);
    List<String> about = new ArrayList<>(List.of(Adviser.functionName(model, term.function)));
    about.addAll(Adviser.variableNames(model, DerivedModel.variablesOf(model.graph(), term.node)));
    return Optional.of(
        new Advice(
            about,
            "In %s, the term that is hardest to bound is %s. Its relaxation is loose by about %s on the worst open box."
                .formatted(
                    about.get(0),
                    Adviser.print(model, term.node),
                    Numbers.near(errors[worst] * term.coefficient, 2))));
  }

  private List<Term> widestTerms(int from, int to) {
    int objectives = model.objectives().size();
    List<Term> terms = new ArrayList<>();
    // Functions may share a long sum, which each would open again.
    long budget = 4L * BoxCauses.MAX_OPERATIONS;
    for (int f = from; f < to && budget > 0; f++) {
      Constraint constraint = f < objectives ? null : model.constraints().get(f - objectives);
      int root = constraint == null ? model.objectives().get(f).node() : constraint.node();
      if (constraint == null || constraint.equality() || ranges.of(root).hi > 0) {
        LinearForm form = LinearForm.of(model.graph(), root);
        budget -= form.visitedNodes();
        for (int k = 0; k < form.size(); k++) {
          double coefficient = Math.abs(form.coefficient(k).enclosure().middle());
          if (model.graph().op(form.term(k)) != Op.VARIABLE && width(root) > 0) {
            terms.add(new Term(f, form.term(k), coefficient, coefficient / width(root)));
          }
        }
      }
    }
    return terms.stream()
        .filter(term -> term.weight > 0)
        .sorted(Comparator.comparingDouble(term -> -term.weight * width(term.node)))
        .limit(MAX_TERMS)
        .toList();
  }

  /** How far each term's overestimator is above its underestimator, at the middle of the box. */
  private double[] errors(List<Term> terms) {
    DerivedModel derived = new DerivedModel(model);
    terms.forEach(term -> derived.require("term", term.node));
    CompiledProblem problem = CompiledProblem.asWritten(derived.with(List.of()));
    double[] errors = new double[terms.size()];
    IntervalEvaluator onBox = IntervalEvaluator.fast(problem.tape);
    if (!problem.hasGradients || !onBox.evaluate(box)) {
      return errors;
    }
    double[] middle = new double[problem.variables.length];
    Arrays.setAll(middle, i -> Interval.middle(box[2 * i], box[2 * i + 1]));
    PointEvaluator atMiddle = new PointEvaluator(problem.tape);
    atMiddle.evaluate(middle);
    Linearizer linearizer =
        new Linearizer(
            problem, onBox.ranges, atMiddle.values, new VariableTransform(middle.length, false));
    double[] coefficients = new double[middle.length];
    for (int t = 0; t < errors.length; t++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        errors[t] -= linearizer.linearize(t, sign, coefficients);
        for (int i = 0; i < middle.length; i++) {
          errors[t] -= coefficients[i] * middle[i];
        }
      }
    }
    return errors;
  }

  private double width(int node) {
    return ranges.of(node).hi - ranges.of(node).lo;
  }
}
