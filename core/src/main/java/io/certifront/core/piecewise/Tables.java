package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.PiecewiseLinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** Builds a list's entry at a varying index, and interpolation. All entries are constant nodes. */
public final class Tables {
  private final Steps steps;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;

  public Tables(Steps steps) {
    this.steps = steps;
    builder = steps.builder;
    graph = steps.graph;
  }

  /** Gives the entry at a whole index, counted from 1. It is undefined outside the list. */
  public IntUnaryOperator list(int[] values) {
    if (values.length == 1) {
      return index -> requireIndex(values[0], index, 1);
    }
    int[] positions = new int[values.length];
    Arrays.setAll(positions, k -> builder.number(k + 1L));
    PiecewiseLinear line = new PiecewiseLinear(constants(positions), constants(values), true);
    steps.denominators.addTable(line, values);
    return index ->
        requireIndex(
            line.isLinear() ? straight(positions, values, index) : builder.apply(line, thin(index)),
            index,
            values.length);
  }

  /** The value, made undefined unless a whole index is from 1 to the length. */
  public int requireIndex(int value, int index, int length) {
    return requireWithin(value, index, builder.number(1), builder.number(length));
  }

  /**
   * The broken line through some points. It is undefined outside them.
   *
   * @param xs their enclosures increase, and do not touch
   */
  public int interpolate(int x, int[] xs, int[] ys) {
    PiecewiseLinear line = new PiecewiseLinear(constants(xs), constants(ys), false);
    int value = line.isLinear() ? straight(xs, ys, x) : builder.apply(line, x);
    return requireWithin(value, x, xs[0], xs[xs.length - 1]);
  }

  private int requireWithin(int value, int x, int low, int high) {
    return steps.requireAtMost(steps.requireAtMost(value, low, x), x, high);
  }

  /** The line through the first two points. */
  private int straight(int[] xs, int[] ys, int x) {
    int slope = builder.div(builder.sub(ys[1], ys[0]), builder.sub(xs[1], xs[0]));
    return builder.add(builder.mul(slope, x), builder.sub(ys[0], builder.mul(slope, xs[0])));
  }

  /** Outward rounding widens a computed index, and the floor makes it one number again. */
  private int thin(int index) {
    boolean isExact =
        graph.op(index) == Op.VARIABLE
            || (graph.op(index) == Op.APPLY && graph.function(index) == Jump.FLOOR);
    return isExact
        ? index
        : builder.apply(Jump.FLOOR, builder.add(index, graph.constant(Rational.HALF)));
  }

  private List<Coefficient> constants(int[] nodes) {
    List<Coefficient> constants = new ArrayList<>(nodes.length);
    for (int node : nodes) {
      constants.add(Objects.requireNonNull(Coefficient.of(graph, node)));
    }
    return constants;
  }
}
