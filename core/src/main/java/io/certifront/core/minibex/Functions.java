package io.certifront.core.minibex;

import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.reader.Numerals;
import io.certifront.core.reader.Term;
import java.util.List;
import java.util.Locale;

/** The built-in functions, applied to expanded arguments. */
final class Functions {
  static final List<String> NAMES =
      List.of(
          "sqr", "sqrt", "pow", "exp", "ln", "log", "log10", "sin", "cos", "tan", "asin", "acos",
          "atan", "atan2", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "abs", "min", "max");

  /** What Ibex has and this solver does not. */
  static final List<String> UNSUPPORTED =
      List.of(
          "sign",
          "floor",
          "ceil",
          "saw",
          "chi",
          "diff",
          "inf",
          "mid",
          "sup",
          "sinc",
          "atanhc",
          "atanhccc",
          "trace",
          "cross_product");

  private Functions() {}

  static int apply(ExpressionBuilder algebra, Token name, List<Term> arguments) {
    String function = name.lowerCase();
    int x = arguments.get(0).node();
    if (function.equals("min") || function.equals("max")) {
      checkCount(name, Math.max(2, arguments.size()), arguments.size());
      for (Term other : arguments) {
        x = function.equals("min") ? algebra.min(x, other.node()) : algebra.max(x, other.node());
      }
      return x;
    }
    checkCount(name, function.equals("pow") || function.equals("atan2") ? 2 : 1, arguments.size());
    int one = algebra.number(1);
    return switch (function) {
      case "sqr" -> algebra.power(x, 2);
      case "pow" -> Numerals.power(algebra, x, arguments.get(1), name);
      case "atan2" -> algebra.atan2(x, arguments.get(1).node());
      case "ln" -> algebra.apply(BuiltinFunction.LOG, x);
      // These logarithms are defined exactly where the functions are.
      case "asinh" -> {
        // The formula cancels below 0, so that side is mirrored.
        int zero = algebra.number(0);
        int above = asinh(algebra, algebra.max(x, zero));
        yield algebra.sub(above, asinh(algebra, algebra.max(algebra.neg(x), zero)));
      }
      case "acosh" -> {
        int below = algebra.apply(BuiltinFunction.SQRT, algebra.sub(x, one));
        int above = algebra.apply(BuiltinFunction.SQRT, algebra.add(x, one));
        yield algebra.apply(BuiltinFunction.LOG, algebra.add(x, algebra.mul(below, above)));
      }
      case "atanh" -> {
        int above = algebra.apply(BuiltinFunction.LOG, algebra.add(one, x));
        int below = algebra.apply(BuiltinFunction.LOG, algebra.sub(one, x));
        yield algebra.div(algebra.sub(above, below), algebra.number(2));
      }
      default -> algebra.apply(BuiltinFunction.valueOf(function.toUpperCase(Locale.ROOT)), x);
    };
  }

  static void checkCount(Token name, int expected, int found) {
    if (found != expected) {
      String arguments = expected == 1 ? "1 argument" : expected + " arguments";
      throw name.error(name.quoted() + " takes " + arguments + ", not " + found + ".");
    }
  }

  private static int asinh(ExpressionBuilder algebra, int x) {
    int radicand = algebra.add(algebra.power(x, 2), algebra.number(1));
    return algebra.apply(
        BuiltinFunction.LOG, algebra.add(x, algebra.apply(BuiltinFunction.SQRT, radicand)));
  }
}
