package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.PiecewiseFunction;
import io.certifront.core.expression.PiecewiseLinear;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Rewrites a problem's jumps and lists with integer variables, as a modeller would by hand. The
 * search can then branch on a condition, which no split of a closed box decides, and each piece is
 * smooth. The two problems have the same feasible designs, with the same values.
 */
public final class IntegerLifting {
  /** Larger problems are left as written. */
  private static final int MAX_NODES = 200_000;

  /** Whole numbers are doubles up to this size. */
  private static final double MAX_FLOOR = 0x1p52;

  private final LiftedModel model;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final JumpVariables jumps;
  private final int[] nodes;
  private final Dependencies dependencies;
  private final SubexpressionFinder subexpressions;
  private final Map<Integer, OneHotEncoding> encodings = new HashMap<>();
  private final BitSet hasSides = new BitSet();
  private final int[] images;

  /** What substitution may still cost, in nodes. It keeps the time linear. */
  private long substitutionsLeft = MAX_NODES;

  private IntegerLifting(Model written) {
    model = new LiftedModel(written);
    builder = model.builder;
    graph = model.graph;
    jumps = new JumpVariables(model);
    subexpressions = new SubexpressionFinder(graph);
    nodes =
        subexpressions.from(
            IntStream.concat(
                    written.objectives().stream().mapToInt(MinimizedObjective::node),
                    written.constraints().stream().mapToInt(Constraint::node))
                .toArray());
    dependencies = new Dependencies(graph, nodes);
    images = new int[graph.size()];
    Arrays.setAll(images, node -> node);
  }

  /**
   * The lifted model; the same one if it has nothing to lift. It does not depend on the stop
   * signal, since a checkpoint holds boxes of the lifted problem.
   */
  public static Model of(Model model, double equalityTolerance) {
    ExpressionGraph graph = model.graph();
    for (int node = 0; node < graph.size() && graph.size() <= MAX_NODES; node++) {
      if (graph.op(node) == Op.APPLY && graph.function(node) instanceof PiecewiseFunction) {
        // An equality of integers stays exact under a tolerance below 1.
        return new IntegerLifting(model).lift(equalityTolerance < 0.5);
      }
    }
    return model;
  }

  private Model lift(boolean encodesIndices) {
    for (int node : nodes) {
      if (encodesIndices && isListAtSeparableIndex(node) && graph.size() < 2 * MAX_NODES) {
        int index = graph.left(node);
        encodings.computeIfAbsent(graph.left(index), variable -> new OneHotEncoding(model, index));
      }
    }
    for (int node : nodes) {
      if (!graph.op(node).isLeaf() && !graph.isConstant(node)) {
        images[node] = image(node);
      }
    }
    return model.build(images);
  }

  /** In a product with other variables, the list's own range is tighter than a sum of binaries. */
  private boolean isListAtSeparableIndex(int node) {
    int index = graph.left(node);
    return graph.op(node) == Op.APPLY
        && graph.function(node) instanceof PiecewiseLinear
        && graph.op(index) == Op.VARIABLE
        && dependencies.isSeparable(index)
        && OneHotEncoding.suits(model.variables.get(graph.left(index)));
  }

  private int image(int node) {
    OneHotEncoding encoding = encodings.get(dependencies.soleVariable(node));
    if (encoding != null
        && graph.size() < 5 * MAX_NODES
        && encoding.evaluate(node)
        && !dependencies.isLinear(node)) {
      return encoding.linearForm(node);
    }
    int left = graph.left(node);
    int right = graph.right(node);
    if (isStep(node)) {
      return jumps.step(node, images[left]);
    }
    if (applies(node, Jump.FLOOR) && hasExactFloors(node)) {
      return jumps.floor(node, images[left]);
    }
    if (images[left] == left && images[right] == right) {
      return node;
    }
    if (applies(node, EqualForms.IDENTITY)) {
      // The two images are equal only at feasible points, and no box is left across the jump.
      return images[left];
    }
    if (graph.op(node) == Op.MUL && (stepOf(left) >= 0 || stepOf(right) >= 0)) {
      return stepOf(left) >= 0 ? switched(left, right) : switched(right, left);
    }
    return builder.repeat(node, images[left], images[right]);
  }

  /**
   * A product {@code on * f}, where on compares one variable x with a threshold t. A term of f in x
   * alone becomes {@code f(on x + off t) - off f(t)}. That is the same value with x disaggregated
   * (Balas 1985), and has a far tighter relaxation.
   */
  private int switched(int condition, int factor) {
    int step = stepOf(condition);
    int on = images[condition];
    int off = model.steps.not(on);
    if (substitutionsLeft < 0) {
      return builder.mul(on, images[factor]);
    }
    LinearForm comparison = LinearForm.exact(graph, graph.left(step));
    LinearForm form = LinearForm.exact(graph, factor);
    substitutionsLeft -=
        (form == null ? MAX_NODES : form.visitedNodes())
            + (comparison == null ? MAX_NODES : comparison.visitedNodes());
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
      substitutionsLeft--;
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

  /** The step that a node is, or is 1 minus, if that has become a variable; otherwise negative. */
  private int stepOf(int node) {
    boolean isNegation = graph.op(node) == Op.SUB && graph.left(node) == builder.number(1);
    int step = isNegation ? graph.right(node) : node;
    return isStep(step) && graph.op(images[step]) == Op.VARIABLE ? step : -1;
  }

  private boolean isStep(int node) {
    return applies(node, Jump.STEP) && !graph.isConstant(node);
  }

  private boolean hasExactFloors(int node) {
    Interval range = model.steps.ranges.of(node);
    return (range.lo == Double.NEGATIVE_INFINITY || Math.abs(range.lo) < MAX_FLOOR)
        && (range.hi == Double.POSITIVE_INFINITY || Math.abs(range.hi) < MAX_FLOOR);
  }

  private boolean applies(int node, UnaryFunction function) {
    return graph.op(node) == Op.APPLY && graph.function(node) == function;
  }
}
