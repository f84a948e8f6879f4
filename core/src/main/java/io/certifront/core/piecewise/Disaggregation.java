package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Lifts a product {@code on * f}, where on compares one variable x with a threshold t. A term of f
 * in x alone becomes {@code f(on x + off t) - off f(t)}. That is the same value with x
 * disaggregated (Balas 1985), and has a far tighter relaxation.
 */
final class Disaggregation {
  /** After visiting this many nodes it leaves products as they are, which keeps the time linear. */
  private static final int MAX_STEPS = 200_000;

  private final LiftedModel model;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final JumpVariables jumps;
  private final Dependencies dependencies;
  private final SubexpressionFinder subexpressions;
  private final int[] images;
  private final BitSet hasSides = new BitSet();
  private long stepsLeft = MAX_STEPS;

  /** The images are those of the written nodes in the lifted model, as far as they are known. */
  Disaggregation(LiftedModel model, JumpVariables jumps, Dependencies dependencies, int[] images) {
    this.model = model;
    this.jumps = jumps;
    this.dependencies = dependencies;
    this.images = images;
    builder = model.builder;
    graph = model.graph;
    subexpressions = new SubexpressionFinder(graph);
  }

  /** The image of a product, where the condition is the step or 1 minus it. */
  int product(int step, int condition, int factor) {

    int on = images[condition];
    int off = model.steps.not(on);
    if (stepsLeft < 0) {
      return builder.mul(on, images[factor]);
    }
    LinearForm comparison = LinearForm.exact(graph, graph.left(step));
    LinearForm form = LinearForm.exact(graph, factor);
    stepsLeft -=
        (form == null ? MAX_STEPS : form.visitedNodes())
            + (comparison == null ? MAX_STEPS : comparison.visitedNodes());
    if (form == null
        || form.cancelledTerms().length > 0
        || comparison == null
        || !isContinuousThreshold(comparison, step)) {
      return builder.mul(on, images[factor]);
    }
    int x = comparison.term(0);
    Rational threshold = comparison.constant().divide(comparison.coefficient(0)).negate().exact();
    int t = graph.constant(threshold);
    Interval margin = model.steps.ranges.of(graph.left(step));
    // Where the step's own side is the one point t, as in x > 0 from 0 on, x needs no parts.
    boolean isPoint = margin.hi == 0;
    int part =
        isPoint
            ? (condition == step ? t : x)
            : builder.add(builder.mul(on, x), builder.mul(off, t));
    int sum = builder.number(0);
    int rest = graph.constant(form.constant().exact());
    for (int k = 0; k < form.size(); k++) {
      int term = form.term(k);
      int weight = graph.constant(form.coefficient(k).exact());
      int atThreshold = isFunctionOf(term, x) ? substitute(term, t) : term;
      if (graph.isConstant(term) || !graph.isConstant(atThreshold)) {
        rest = builder.add(rest, builder.mul(weight, images[term]));
        continue;
      }
      int value = builder.sub(substitute(term, part), builder.mul(off, atThreshold));
      sum = builder.add(sum, builder.mul(weight, value));
      if (!isPoint && !hasSides.get(step)) {
        hasSides.set(step);
        jumps.requireSides(step, images[step], graph.left(step));
      }
    }
    return builder.add(sum, builder.mul(on, rest));
  }

  private boolean isContinuousThreshold(LinearForm comparison, int step) {
    return comparison.size() == 1
        && comparison.isAffine(graph)
        && comparison.constant().divide(comparison.coefficient(0)).isExact()
        && images[graph.left(step)] == graph.left(step)
        && model.variables.get(graph.left(comparison.term(0))).isMovable();
  }

  private boolean isFunctionOf(int term, int variable) {
    return dependencies.soleVariable(term) == graph.left(variable)
        && images[term] == term
        && model.steps.ranges.isDefined(term);
  }

  /** A term of one variable, with a node in that variable's place. */
  private int substitute(int term, int value) {
    Map<Integer, Integer> copies = new HashMap<>();
    for (int node : subexpressions.from(term)) {
      stepsLeft--;
      if (graph.op(node) == Op.VARIABLE) {
        copies.put(node, value);
      } else if (!graph.isConstant(node)) {
        int left = graph.left(node);
        int right = graph.right(node);
        copies.put(
            node,
            builder.repeat(
                node, copies.getOrDefault(left, left), copies.getOrDefault(right, right)));
      }
    }
    return copies.getOrDefault(term, term);
  }
}
