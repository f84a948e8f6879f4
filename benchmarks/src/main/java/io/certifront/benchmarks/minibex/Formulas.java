package io.certifront.benchmarks.minibex;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.UnaryFunction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Writes expressions in Minibex, all in brackets, since Ibex groups some operators its own way. */
final class Formulas {
  private final ExpressionGraph graph;

  Formulas(ExpressionGraph graph) {
    this.graph = graph;
  }

  static String variable(int index) {
    return "x" + (index + 1);
  }

  /** Without recursion: a long sum is a deep chain. An Integer on the stack is a node. */
  String write(int root) {
    StringBuilder text = new StringBuilder();
    Deque<Object> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty()) {
      Object next = stack.pop();
      if (next instanceof Integer node) {
        List<Object> pieces = pieces(node);
        for (int i = pieces.size() - 1; i >= 0; i--) {
          stack.push(pieces.get(i));
        }
      } else {
        text.append(next);
      }
    }
    return text.toString();
  }

  /** How many operations these expressions have, once what they share is written at each use. */
  double size(int[] roots) {
    double[] sizes = new double[graph.size()];
    for (int node = 0; node < sizes.length; node++) {
      sizes[node] = 1;
      for (Object piece : pieces(node)) {
        sizes[node] += piece instanceof Integer operand ? sizes[operand] : 0;
      }
    }
    double total = 0;
    for (int root : roots) {
      total += sizes[root];
    }
    return total;
  }

  private List<Object> pieces(int node) {
    int a = graph.left(node);
    int b = graph.right(node);
    return switch (graph.op(node)) {
      case CONSTANT -> List.of(constant(node));
      case VARIABLE -> List.of(variable(a));
      case ADD -> List.of("(", a, " + ", b, ")");
      case SUB -> List.of("(", a, " - ", b, ")");
      case MUL -> List.of("(", a, "*", b, ")");
      case DIV -> List.of("(", a, "/", b, ")");
      case POW -> List.of("(", a, "^", b, ")");
      case NEG -> List.of("(-", a, ")");
      case SQR -> List.of("(", a, "^2)");
      case ATAN2, MIN, MAX -> List.of(lowerCase(graph.op(node)), "(", a, ", ", b, ")");
      case APPLY -> application(graph.function(node), a, b);
    };
  }

  private String constant(int node) {
    Rational value = graph.rational(node);
    if (value == null) {
      return "pi";
    }
    String text = lowerCase(value);
    return value.signum() < 0 || text.contains("/") ? "(" + text + ")" : text;
  }

  private static List<Object> application(UnaryFunction function, int a, int exponent) {
    if (function instanceof BuiltinFunction builtin) {
      return switch (builtin) {
        case LOG -> List.of("ln(", a, ")");
        case LOG10 -> List.of("(ln(", a, ")/ln(10))");
        case ENTROPY -> List.of("(", a, "*ln(", a, "))");
        default -> List.of(lowerCase(function), "(", a, ")");
      };
    }
    return List.of(
        "(",
        a,
        "^",
        function instanceof IntegerPower power ? "(" + power.n() + ")" : exponent,
        ")");
  }

  static String lowerCase(Object value) {
    return value.toString().toLowerCase(Locale.ROOT);
  }
}
