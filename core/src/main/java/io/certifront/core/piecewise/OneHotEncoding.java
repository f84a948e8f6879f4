package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Gives the index of a list a binary variable for each of its values. Every function of that index
 * alone is then linear, so a linear program sees their joint convex hull.
 */
final class OneHotEncoding {
  /** With more values, halving the index's range does better than so many binaries. */
  private static final int MAX_VALUES = 64;

  private final LiftedModel model;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final int[] binaries;

  /** Each node of the index alone, at each value of the index. */
  private final Map<Integer, int[]> values = new HashMap<>();

  OneHotEncoding(LiftedModel model, int index) {
    this.model = model;
    builder = model.builder;
    graph = model.graph;
    Variable variable = model.variables.get(graph.left(index));
    binaries = new int[(int) (variable.outerHi() - variable.outerLo()) + 1];
    int[] positions = new int[binaries.length];
    int count = builder.number(0);
    for (int j = 0; j < binaries.length; j++) {
      positions[j] = builder.number((long) variable.outerLo() + j);
      String name = variable.name() + " = " + variable.toUser(variable.outerLo() + j);
      binaries[j] = model.addInteger(name, model.steps.equal(index, positions[j]), 0, 1);
      count = builder.add(count, binaries[j]);
    }
    values.put(index, positions);
    model.requireEqual(variable.name(), count, builder.number(1));
    model.requireEqual(variable.name(), combination(positions), index);
  }

  static boolean suits(Variable variable) {
    double width = variable.outerHi() - variable.outerLo();
    return variable.integer()
        && width >= 2
        && width < MAX_VALUES
        && Math.abs(variable.outerLo()) < Integer.MAX_VALUE;
  }

  /**
   * Takes in a node of the index alone, after its operands. Returns whether it is proved to be
   * defined at every value, which {@link #linearForm} needs.
   */
  boolean evaluate(int node) {
    int[] at = new int[binaries.length];
    boolean defined = true;
    for (int j = 0; j < at.length; j++) {
      at[j] = builder.repeat(node, valueAt(graph.left(node), j), valueAt(graph.right(node), j));
      Interval value = graph.enclosure(at[j]);
      defined &= value != null && Double.isFinite(value.hi - value.lo);
    }
    values.put(node, at);
    return defined;
  }

  int linearForm(int node) {
    return combination(Objects.requireNonNull(values.get(node)));
  }

  private int valueAt(int node, int j) {
    int[] at = values.get(node);
    return at == null ? node : at[j];
  }

  /** Counted from the least value, so that the range of the sum begins there. */
  private int combination(int[] constants) {
    int base = constants[0];
    for (int constant : constants) {
      base = model.steps.ranges.of(constant).lo < model.steps.ranges.of(base).lo ? constant : base;
    }
    int sum = base;
    for (int j = 0; j < binaries.length; j++) {
      sum = builder.add(sum, builder.mul(builder.sub(constants[j], base), binaries[j]));
    }
    return sum;
  }
}
