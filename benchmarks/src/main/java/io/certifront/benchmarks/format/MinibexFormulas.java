package io.certifront.benchmarks.format;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Model;
import java.util.List;

/** Expressions in Minibex. Constants stay exact. */
final class MinibexFormulas extends Formulas {
  MinibexFormulas(Model model) {
    super(model);
  }

  @Override
  List<Object> pieces(int node) {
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
        case LOG2 -> List.of("(ln(", a, ")/ln(2))");
        case ERF -> List.of();
        default -> List.of(lowerCase(function), "(", a, ")");
      };
    }
    if (function instanceof IntegerPower power) {
      return List.of("(", a, "^(" + power.n() + "))");
    }
    return function instanceof RealPower ? List.of("(", a, "^", exponent, ")") : List.of();
  }
}
