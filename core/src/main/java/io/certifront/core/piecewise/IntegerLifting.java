package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.PiecewiseFunction;
import io.certifront.core.expression.PiecewiseLinear;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import java.util.Arrays;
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
  private final Disaggregation products;
  private final Map<Integer, OneHotEncoding> encodings = new HashMap<>();

  private final int[] images;

  private IntegerLifting(Model written) {
    model = new LiftedModel(written);
    builder = model.builder;
    graph = model.graph;
    jumps = new JumpVariables(model);
    nodes =
        new SubexpressionFinder(graph)
            .from(
                IntStream.concat(
                        written.objectives().stream().mapToInt(MinimizedObjective::node),
                        written.constraints().stream().mapToInt(Constraint::node))
                    .toArray());
    dependencies = new Dependencies(graph, nodes);
    images = new int[graph.size()];
    Arrays.setAll(images, node -> node);
    products = new Disaggregation(model, jumps, dependencies, images);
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
      return stepOf(left) >= 0
          ? products.product(stepOf(left), left, right)
          : products.product(stepOf(right), right, left);
    }
    return builder.repeat(node, images[left], images[right]);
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
