package io.certifront.benchmarks.format;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Model;
import java.util.List;

/** Expressions in SCIP's format, CIP. Constants are rounded to doubles. */
final class CipFormulas extends Formulas {
  CipFormulas(Model model) {
    super(model);
  }

  @Override
  List<Object> pieces(int node) {
    Interval constant = graph.enclosure(node);
    if (constant != null) {
      return List.of("(" + Interval.middle(constant.lo, constant.hi) + ")");
    }
    int a = graph.left(node);
    int b = graph.right(node);
    return switch (graph.op(node)) {
      case VARIABLE -> List.of("<" + variable(a) + ">");
      case ADD -> List.of("(", a, " + ", b, ")");
      case SUB -> List.of("(", a, " - ", b, ")");
      case MUL -> List.of("(", a, "*", b, ")");
      case DIV -> List.of("(", a, "/", b, ")");
      case POW -> List.of("exp(", b, "*log(", a, "))");
      case NEG -> List.of("(-", a, ")");
      case SQR -> List.of("(", a, "^2)");
      case MIN -> List.of("(0.5*(", a, " + ", b, " - abs(", a, " - ", b, ")))");
      case MAX -> List.of("(0.5*(", a, " + ", b, " + abs(", a, " - ", b, ")))");
      case APPLY -> application(graph.function(node), a);
      case CONSTANT, ATAN2 -> List.of();
    };
  }

  private static List<Object> application(UnaryFunction function, int a) {
    if (function instanceof BuiltinFunction builtin) {
      return switch (builtin) {
        case EXP, LOG, SIN, COS, ABS -> List.of(lowerCase(function), "(", a, ")");
        case SQRT -> List.of("(", a, "^0.5)");
        case LOG10 -> List.of("(log(", a, ")/" + Math.log(10) + ")");
        case LOG2 -> List.of("(log(", a, ")/" + Math.log(2) + ")");
        case TAN -> List.of("(sin(", a, ")/cos(", a, "))");
        case ENTROPY -> List.of("(-entropy(", a, "))");
        default -> List.of();
      };
    }
    if (function instanceof IntegerPower power) {
      return List.of("(", a, "^(" + power.n() + "))");
    }
    return function instanceof RealPower power
        ? List.of("(", a, "^(" + Interval.middle(power.exponentLo(), power.exponentHi()) + "))")
        : List.of();
  }
}
