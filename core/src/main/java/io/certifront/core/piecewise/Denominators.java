package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the nodes that only take multiples of 1/d for some whole d, such as sums of integer
 * variables with decimal coefficients.
 */
final class Denominators {
  /** The denominator of a node that may take any real value. */
  static final long NONE = 0;

  private static final long MAX_DENOMINATOR = Integer.MAX_VALUE;

  private final ExpressionGraph graph;
  private final List<Variable> variables;
  private final Map<UnaryFunction, Long> tables = new HashMap<>();
  private long[] known = new long[64];
  private int count;

  Denominators(ExpressionGraph graph, List<Variable> variables) {
    this.graph = graph;
    this.variables = variables;
  }

  /** Notes that a function takes no values but these nodes'. */
  void addTable(UnaryFunction table, int[] values) {
    long common = 1;
    for (int value : values) {
      common = leastCommonMultiple(common, ofConstant(value));
    }
    tables.put(table, common);
  }

  long of(int node) {
    if (node >= known.length) {
      known = Arrays.copyOf(known, 2 * graph.size());
    }
    for (; count <= node; count++) {
      known[count] = graph.isConstant(count) ? ofConstant(count) : ofOperation(count);
    }
    return known[node];
  }

  private long ofConstant(int node) {
    Rational value = graph.rational(node);
    return value != null && value.denominator().bitLength() < Integer.SIZE
        ? value.denominator().longValue()
        : NONE;
  }

  private long ofOperation(int node) {
    int left = graph.left(node);
    int right = graph.right(node);
    return switch (graph.op(node)) {
      case VARIABLE -> left < variables.size() && variables.get(left).integer() ? 1 : NONE;
      case ADD, SUB, NEG, MIN, MAX -> leastCommonMultiple(known[left], known[right]);
      case MUL, SQR ->
          Rational.ZERO.equals(graph.rational(left)) ? 1 : product(known[left], known[right]);
      case APPLY -> ofFunction(graph.function(node), known[left]);
      default -> NONE;
    };
  }

  private long ofFunction(UnaryFunction function, long argument) {
    if (function instanceof Jump) {
      return 1;
    }
    boolean keeps =
        function == BuiltinFunction.ABS
            || function == EqualForms.IDENTITY
            || (argument == 1 && function instanceof IntegerPower power && power.n() >= 0);
    return keeps ? argument : tables.getOrDefault(function, NONE);
  }

  private static long leastCommonMultiple(long a, long b) {
    long divisor = a;
    for (long rest = b; rest != 0; ) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    return divisor == 0 ? NONE : product(a / divisor, b);
  }

  private static long product(long a, long b) {
    return a * b > MAX_DENOMINATOR ? NONE : a * b;
  }
}
