package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;

/** Makes an integer variable of a step or a floor, with the constraints that fix its value. */
final class JumpVariables {
  /** A larger coefficient would make a big-M row useless in floating point. */
  private static final double MAX_BIG_M = 1e9;

  private final LiftedModel model;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;

  JumpVariables(LiftedModel model) {
    this.model = model;
    builder = model.builder;
    graph = model.graph;
  }

  /** The integer k with {@code k <= u < k + 1}, where u is the image of the floor's argument. */
  int floor(int node, int u) {
    // A ceiling is minus the floor of a negation, and results should call it what the user did.
    int argument = graph.left(node);
    boolean isCeiling =
        graph.op(argument) == Op.NEG
            || (graph.op(argument) == Op.MUL
                && graph.isConstant(graph.left(argument))
                && model.steps.ranges.of(graph.left(argument)).hi < 0);
    String name = isCeiling ? "ceil(" + model.name(builder.neg(argument)) + ")" : model.name(node);
    Interval range = model.steps.rangeOfFloor(node);
    int k = model.addInteger(isCeiling ? "-" + name : name, node, range.lo, range.hi);
    Rational margin = model.steps.marginFromJumps(graph.left(node));
    int next = builder.add(k, builder.number(1));
    model.requireAtMost(name, builder.add(k, graph.constant(margin)), u);
    model.requireAtMost(name, u, builder.sub(next, graph.constant(margin)));
    if (margin.signum() == 0) {
      model.requirePositive(name, builder.sub(next, u));
    }
    return k;
  }

  /**
   * The binary z that is 1 exactly where {@code d >= 0}, for the image d of the step's argument.
   */
  int step(int node, int d) {
    String name = model.name(node);
    int z = model.addInteger(name, node, 0, 1);
    int off = model.steps.not(z);
    Interval range = model.steps.ranges.of(graph.left(node));
    Rational exactMargin = model.steps.marginFromJumps(graph.left(node));
    int margin = graph.constant(exactMargin);
    if (Interval.magnitude(range.lo, range.hi) > MAX_BIG_M) {
      requireSides(node, z, d);
      model.requirePositive(name, builder.sub(z, builder.mul(off, d)));
      return z;
    }
    int low = constant(range.lo);
    int high = constant(range.hi);
    model.requireAtMost(name, builder.add(builder.mul(low, off), builder.mul(margin, z)), d);
    model.requireAtMost(name, d, builder.sub(builder.mul(high, z), builder.mul(margin, off)));
    if (exactMargin.signum() == 0) {
      int aboveAll = constant(Math.ceil(range.hi) + 1);
      model.requirePositive(name, builder.sub(builder.mul(aboveAll, z), d));
    }
    return z;
  }

  /** The same as the big-M rows, as products. They also bound other products with z. */
  void requireSides(int node, int z, int d) {
    String name = model.name(node);
    model.requireAtMost(name, builder.number(0), builder.mul(z, d));
    model.requireAtMost(name, builder.mul(model.steps.not(z), d), builder.number(0));
  }

  private int constant(double value) {
    return graph.constant(Rational.exactly(value));
  }
}
