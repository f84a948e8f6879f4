package io.certifront.core.expression;

import io.certifront.core.arithmetic.Rational;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Writes an expression as text that reads back the same. A very long one is cut short. */
public final class ExpressionPrinter {
  private static final int MAX_CHARACTERS = 2_000;
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  /** A node still to write, in brackets if it binds more loosely than {@code minPrecedence}. */
  private record Pending(int node, int minPrecedence) {}

  private final ExpressionGraph graph;
  private final List<String> variables;

  public ExpressionPrinter(ExpressionGraph graph, List<String> variables) {
    this.graph = graph;
    this.variables = variables;
  }

  public String print(int root) {
    StringBuilder text = new StringBuilder();
    Deque<Object> stack = new ArrayDeque<>(List.of(new Pending(root, SUM)));
    while (!stack.isEmpty() && text.length() < MAX_CHARACTERS) {
      Object next = stack.pop();
      if (next instanceof Pending pending) {
        List<Object> pieces =
            precedence(pending.node()) < pending.minPrecedence()
                ? List.of("(", new Pending(pending.node(), SUM), ")")
                : pieces(pending.node());
        for (int i = pieces.size() - 1; i >= 0; i--) {
          stack.push(pieces.get(i));
        }
      } else {
        text.append(next);
      }
    }
    return stack.isEmpty() ? text.toString() : text + " ...";
  }

  private List<Object> pieces(int node) {
    int a = graph.left(node);
    int b = graph.right(node);
    return switch (graph.op(node)) {
      case CONSTANT -> List.of(Objects.toString(graph.rational(node), "pi"));
      case VARIABLE -> List.of(variables.get(a));
      case ADD -> List.of(new Pending(a, SUM), " + ", new Pending(b, SUM));
      case SUB -> List.of(new Pending(a, SUM), " - ", new Pending(b, PRODUCT));
      case MUL -> List.of(new Pending(a, PRODUCT), "*", new Pending(b, PRODUCT));
      case DIV -> List.of(new Pending(a, PRODUCT), "/", new Pending(b, POWER));
      case NEG -> List.of("-", new Pending(a, PRODUCT));
      case SQR -> List.of(new Pending(a, ATOM), "^2");
      case POW -> List.of(new Pending(a, ATOM), "^", new Pending(b, ATOM));
      case ATAN2, MIN, MAX ->
          List.of(name(graph.op(node)), "(", new Pending(a, SUM), ", ", new Pending(b, SUM), ")");
      case APPLY -> application(graph.function(node), a, b);
    };
  }

  private static List<Object> application(UnaryFunction function, int a, int exponent) {
    if (function == BuiltinFunction.ENTROPY) {
      return List.of(new Pending(a, PRODUCT), "*log(", new Pending(a, SUM), ")");
    }
    if (function == EqualForms.IDENTITY) {
      return List.of(new Pending(a, ATOM));
    }
    if (function == Jump.STEP) {
      return List.of("if(", new Pending(a, SUM), " >= 0, 1, 0)");
    }
    if (function instanceof PiecewiseLinear table) {
      return List.of("interpolate(", new Pending(a, SUM), ", ", table, ")");
    }
    if (function instanceof Enum<?> named) {
      return List.of(name(named), "(", new Pending(a, SUM), ")");
    }
    return List.of(
        new Pending(a, ATOM),
        "^",
        function instanceof IntegerPower power ? power.n() : new Pending(exponent, ATOM));
  }

  private int precedence(int node) {
    Rational value = graph.rational(node);
    return switch (graph.op(node)) {
      case CONSTANT ->
          value != null && (value.signum() < 0 || value.toString().contains("/")) ? PRODUCT : ATOM;
      case ADD, SUB -> SUM;
      case MUL, DIV, NEG -> PRODUCT;
      case SQR, POW -> POWER;
      case APPLY ->
          graph.function(node) == BuiltinFunction.ENTROPY
              ? PRODUCT
              : graph.function(node) instanceof IntegerPower
                      || graph.function(node) instanceof RealPower
                  ? POWER
                  : ATOM;
      case VARIABLE, ATAN2, MIN, MAX -> ATOM;
    };
  }

  private static String name(Enum<?> function) {
    return function.name().toLowerCase(Locale.ROOT);
  }
}
