package io.certifront.checker.claim;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a problem as formulas. Long lists and long formulas are cut, and say so. */
public record ProblemPrinter(Problem problem, StringBuilder out) {
  private static final int MAX_ITEMS = 50;
  private static final int MAX_LENGTH = 400;

  public static String print(Problem problem) {
    return printable("Problem " + problem.name())
        + "\n"
        + lines(problem.variables(), "variables", ProblemPrinter::domain)
        + lines(
            problem.objectives(),
            "objectives",
            f ->
                (f.maximised() ? "maximize " : "minimize ")
                    + f.name()
                    + ": "
                    + formula(problem, f.node(), f.maximised()))
        + lines(
            problem.constraints(),
            "constraints",
            g ->
                g.name()
                    + ": "
                    + formula(problem, g.node(), false)
                    + (g.equality() ? " = 0" : " <= 0"))
        + lines(unused(problem), "nodes", n -> "must be defined: " + formula(problem, n, false))
        + (problem.equalityTolerance() > 0
            ? "  equalities hold to within " + problem.equalityTolerance() + "\n"
            : "");
  }

  /** One short line, in which nothing from a file can steer a terminal. */
  public static String printable(@Nullable String text) {
    String line = String.valueOf(text);
    return (line.length() > MAX_LENGTH ? line.substring(0, MAX_LENGTH) + " ..." : line)
        .replaceAll("\\p{C}", "?");
  }

  /** The nodes that are part of no formula. They restrict the domain all the same. */
  private static List<Integer> unused(Problem problem) {
    BitSet unused = new BitSet();
    unused.set(problem.variables().size(), problem.nodes().size());
    problem.nodes().forEach(node -> Arrays.stream(node.operands()).forEach(unused::clear));
    problem.objectives().forEach(f -> unused.clear(f.node()));
    problem.constraints().forEach(g -> unused.clear(g.node()));
    return unused.stream().boxed().toList();
  }

  private static <T> String lines(List<T> items, String kind, Function<T, String> line) {
    return items.stream()
            .limit(MAX_ITEMS)
            .map(item -> "  " + printable(line.apply(item)) + "\n")
            .collect(Collectors.joining())
        + (items.size() > MAX_ITEMS
            ? "  ... and " + (items.size() - MAX_ITEMS) + " more " + kind + "\n"
            : "");
  }

  private static String domain(Node.Variable x) {
    String values =
        x.catalogue().stream().map(ProblemPrinter::number).collect(Collectors.joining(", "));
    return x.name()
        + (x.integer() ? " whole" : "")
        + " in ["
        + number(x.lower())
        + ", "
        + number(x.upper())
        + "]"
        + (values.isEmpty() ? "" : ", the position in {" + values + "}");
  }

  /** A number that has no short exact form is rounded, and followed by a tilde. */
  private static String number(Constant constant) {
    String text = constant.toString();
    return text.matches(".*\\d[p~].*|.{25,}") ? constant.enclosure().middle() + "~" : text;
  }

  private static String formula(Problem problem, int node, boolean negated) {
    ProblemPrinter printer = new ProblemPrinter(problem, new StringBuilder());
    if (problem.nodes().get(node) instanceof Node.Sum sum) {
      printer.terms(sum, negated);
    } else {
      printer.append(negated ? "-" : "", node, "");
    }
    return printer.out.toString();
  }

  /** Each operation prints something before its operands, so the length limits the depth. */
  private void append(String before, int number, String after) {
    Node node = problem.nodes().get(number);
    if (out.append(before).length() > MAX_LENGTH) {
      return;
    } else if (node instanceof Node.Variable x) {
      out.append(x.name());
    } else if (node instanceof Node.Sum sum) {
      out.append('(');
      terms(sum, false);
      out.append(')');
    } else if (node instanceof Node.Function f) {
      String[] words = f.function().toString().split(" ", 2);
      // A whole exponent after ^ allows a negative base, and a real power does not.
      boolean isPower =
          f.function() instanceof RealPower p ? !p.exponent().isWhole() : words[0].equals("power");
      String rest =
          words.length == 1 ? ")" : isPower ? "^(" + words[1] + "))" : "; " + words[1] + ")";
      append(
          isPower ? "(" : words[0] + "(",
          f.argument(),
          rest.replaceFirst("^\\^\\((\\d+)\\)", "^$1"));
    } else if (node instanceof Node.Operation op) {
      String sign = Map.of(Binary.MULTIPLY, "*", Binary.DIVIDE, "/").get(op.operator());
      append(sign == null ? op.operator() + "(" : "(", op.left(), "");
      append(sign == null ? ", " : sign, op.right(), ")");
    }
    out.append(after);
  }

  private void terms(Node.Sum sum, boolean negated) {
    for (int k = 0; k < sum.operands().length && out.length() <= MAX_LENGTH; k++) {
      String factor = signed(sum.coefficients()[k], negated, k == 0) + "*";
      append(factor.replaceFirst("^([-+ ]*)1\\*$", "$1"), sum.operands()[k], "");
    }
    if (sum.operands().length == 0 || !sum.constant().enclosure().equals(Interval.ZERO)) {
      out.append(signed(sum.constant(), negated, sum.operands().length == 0));
    }
  }

  private static String signed(Constant constant, boolean negated, boolean first) {
    String text = number(constant);
    boolean minus = text.startsWith("-") != negated;
    return (first ? (minus ? "-" : "") : minus ? " - " : " + ") + text.replaceFirst("^-", "");
  }
}
