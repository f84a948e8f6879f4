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

  /** The entry at a whole index, counted from 1. It is undefined outside the list. */
  public int entry(int[] values, int index) {
    int[] positions = new int[values.length];
    Arrays.setAll(positions, k -> builder.number(k + 1L));
    return requireIndex(brokenLine(positions, values, index, true), index, values.length);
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
    return requireWithin(brokenLine(xs, ys, x, false), x, xs[0], xs[xs.length - 1]);
  }

  private int requireWithin(int value, int x, int low, int high) {
    return steps.requireAtMost(steps.requireAtMost(value, low, x), x, high);
  }

  private int brokenLine(int[] xs, int[] ys, int x, boolean isIndex) {
    if (xs.length == 1) {
      return ys[0];
    }
    PiecewiseLinear line = new PiecewiseLinear(constants(xs), constants(ys), isIndex);
    if (line.isLinear()) {
      int slope = builder.div(builder.sub(ys[1], ys[0]), builder.sub(xs[1], xs[0]));
      return builder.add(ys[0], builder.mul(slope, builder.sub(x, xs[0])));
    }
    if (!isIndex) {
      return builder.apply(line, x);
    }
    steps.denominators.addTable(line, ys);
    // Outward rounding widens a computed index, and the floor makes it one number again.
    boolean isExact =
        graph.op(x) == Op.VARIABLE || (graph.op(x) == Op.APPLY && graph.function(x) == Jump.FLOOR);
    int half = graph.constant(Rational.HALF);
    return builder.apply(line, isExact ? x : builder.apply(Jump.FLOOR, builder.add(x, half)));
  }

  private List<Coefficient> constants(int[] nodes) {
    List<Coefficient> constants = new ArrayList<>(nodes.length);
    for (int node : nodes) {
      constants.add(Objects.requireNonNull(Coefficient.of(graph, node)));
    }
    return constants;
  }
}
