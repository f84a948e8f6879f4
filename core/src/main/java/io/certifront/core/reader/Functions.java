package io.certifront.core.reader;

import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.piecewise.Steps;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The built-in functions, applied to expanded arguments. */
final class Functions {
  /** No user's function may have one of these names. */
  private static final List<String> RESERVED =
      List.of(
          "sqrt", "exp", "log", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
          "sinh", "cosh", "tanh", "abs", "min", "max", "sum", "prod");

  /** A user's function of the same name wins over these, as files may be older than they are. */
  private static final List<String> UNRESERVED =
      List.of("if", "floor", "ceil", "log2", "erf", "length", "interpolate");

  private Functions() {}

  static List<String> names() {
    List<String> names = new ArrayList<>(RESERVED);
    names.addAll(UNRESERVED);
    return names;
  }

  static boolean isReserved(String name) {
    return RESERVED.contains(name.toLowerCase(Locale.ROOT));
  }

  static boolean isBuiltIn(String name) {
    return isReserved(name) || UNRESERVED.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether a function takes any number of arguments, and so a loop. */
  static boolean isReduction(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "sum", "prod", "min", "max" -> true;
      default -> false;
    };
  }

  static int apply(Steps steps, Syntax.Call call, List<Term> arguments) {
    ExpressionBuilder builder = steps.builder();
    String name = call.name().toLowerCase(Locale.ROOT);
    if (isReduction(name)) {
      return reduce(builder, name, call, arguments);
    }
    if (name.equals("atan2")) {
      checkCount(call, 2);
      return builder.atan2(arguments.get(0).node(), arguments.get(1).node());
    }
    checkCount(call, 1);
    if (name.equals("floor") || name.equals("ceil")) {
      int argument = arguments.get(0).node();
      return name.equals("floor") ? steps.floor(argument) : steps.ceil(argument);
    }
    BuiltinFunction function =
        name.equals("ln")
            ? BuiltinFunction.LOG
            : BuiltinFunction.valueOf(name.toUpperCase(Locale.ROOT));
    return builder.apply(function, arguments.get(0).node());
  }

  static void checkCount(Syntax.Call call, int count) {
    if (call.arguments().size() != count) {
      throw call.place()
          .error(
              String.format(
                  "%s takes %d argument%s, not %d. A comma separates arguments, never decimals.",
                  Spelling.quote(call.name()),
                  count,
                  count == 1 ? "" : "s",
                  call.arguments().size()));
    }
  }

  private static int reduce(
      ExpressionBuilder builder, String name, Syntax.Call call, List<Term> terms) {
    if (terms.isEmpty()) {
      if (name.equals("min") || name.equals("max")) {
        throw call.place().error("the " + name + " of no values is undefined. Check the range.");
      }
      return builder.number(name.equals("sum") ? 0 : 1);
    }
    int result = terms.get(0).node();
    for (Term term : terms.subList(1, terms.size())) {
      ReaderThread.throwIfAbandoned();

      result =
          switch (name) {
            case "sum" -> builder.add(result, term.node());
            case "prod" -> builder.mul(result, term.node());
            case "min" -> builder.min(result, term.node());
            default -> builder.max(result, term.node());
          };
    }
    return result;
  }
}
