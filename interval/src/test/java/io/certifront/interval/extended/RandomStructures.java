package io.certifront.interval.extended;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Random problems made of what the handlers recognise, and of their near misses. */
public final class RandomStructures {
  /** Each # is an operand, each c a coefficient, and each p an exponent. */
  private static final List<String> TERMS =
      List.of(
          "c*x1^2 + c*x1*x2 + c*x2^2",
          "x1^2 + 0.3*x1*x2 + 2*x2^2 + c*x2*x3 + 3*x3^2 + 0.1*x1*n + n^2",
          "x1^2 - 2*x1*x2 + x2^2",
          "0.1*x1^2 + 0.6*x1*x3 + 0.9*x3^2",
          "x1*(c*x1 + c*x2 + c*x3 + c)",
          "x1*x2 + c*x1*x3 + c*x1*n + c*x1*b",
          "x1*x2 + c*x2*x3 + c*x2^2",
          "c*x1*x2 + c*x2*x3 + c*x1*x3 + c*x3*b + c*b*d + c*d*x1",
          "(x1 + c)^2 + c*x1*x2 + c*x2^2",
          "(c*x1 + c*x2 + c*x3 + c)^p",
          "exp(c*x1 + c*x2 + c*n)",
          "(c + #)^p",
          "c*#^2",
          "(x2/(1e-3 + b) - c*log(1 + c*x1/(1e-3 + b)))*(1e-3 + b)",
          "x3*(c - exp(c*x1/x3 + c/x3 + c))",
          "c*x3*((x1/x3)^p + c*x2/x3 + #)",
          "(c + c*#^2 + #^2)/#",
          "sqrt(c*#^2 + c*b + x1^2)",
          "#^p*#^p*#^p",
          "(#*#)^p/#",
          "sqrt(c*x1^2 + x2^2 + 0.3*(x3 - x1)^2 + n^2 + b + c*d)",
          "sqrt(c + x1^2 + x2^2 + #^2 + n^2 + b)",
          "c/x1/x2^2*x3^(-0.3)/(n + 3)",
          "x1*log(x1/#)",
          "(c*x1 + c)/(c*x1 + c)",
          "(c*x1 + c)*(c*x1 + c)*#",
          "0.8^#*exp(#)^p",
          "#*abs(#)",
          "x1*abs(x1)^p",
          "c*x1^2 + c*x1",
          "b*(c + c*x1^2 + c*x1) + c*b*x2",
          "c*x1^p + c*x2^p + b",
          "x1/(x1 + x2) + c*x2/(x1 + x2) + c/x3 + x1/x3 + c*x2/x3",
          "sin(c*#) + tanh(#)*b",
          "floor(c*#) + c*erf(#)*log2(#)",
          "if(# <= c, #, c*#)",
          "max(#, #) - c*min(#, c)");

  private static final List<String> CONSTRAINTS =
      List.of(
          "x1 <= 3*b",
          "x1 + x2 <= 5*(1 - b) + 0.2",
          "c*x1^2 + c*(x2 - c)^2 + c <= c*#^2",
          "c*x1^2 + c*b <= c*#*#",
          "x2*x3 >= c",
          "c*sqrt(c*x1^2 + x2*x3 + c) <= 2",
          "c*(x1*x2 + exp(x3))^p >= c",
          "log(x1*x2 + c*x3) <= c",
          "x1 <= 2*b, h: x1 >= 0.7*b",
          "x2 <= 2 - 1.5*b, h: x2 >= 1 - 0.5*b",
          "x1 - x3 <= c*b + c, h: x1 >= c*b",
          "x1 = c*x2 + c",
          "x3 = c*n",
          "x1 = 0.3 + 0.7*b + c*d, h: b + d <= 1",
          "x2 = 0.5*b + 2*d, h: b + d = 1",
          "x2 + x3 = 1.3",
          "x1 + c*x2 + c*x3 + n <= 4",
          "c*x2 + c*x3 >= c",
          "x1 + x2 + x3 = 2");

  private static final List<String> OPERANDS =
      List.of(
          "x1", "x2", "x3", "x1", "x2", "x3", "n", "(x1 - x2)", "(c + x3)", "(c*x2)", "(n + b)");
  private static final List<String> COEFFICIENTS = List.of("1", "2", "0.3", "pi", "(-0.7)");
  private static final List<String> EXPONENTS =
      List.of("2", "2", "3", "0.3", "0.5", "0.7", "1.3", "(-1)", "(-2)", "(-0.3)");
  private static final List<String> BOUNDS =
      List.of("[0, 3]", "[0, 3]", "[0.1, 3]", "[0.001, 2.9]", "[-2.1, 3]", "[-3, -0.1]");

  private final SplittableRandom random;

  private RandomStructures(SplittableRandom random) {
    this.random = random;
  }

  public static String text(SplittableRandom random, int objectives) {
    return new RandomStructures(random).write(objectives);
  }

  private String write(int objectives) {
    StringBuilder text = new StringBuilder("variables:\n");
    for (int i = 1; i <= 3; i++) {
      text.append("  x" + i + ": " + pick(BOUNDS) + "\n");
    }
    text.append("  d: {bounds: [0, 1], type: integer}\n");
    text.append("  b: {bounds: [0, 1], type: integer}\n");
    text.append("  n: {bounds: [" + random.nextInt(-2, 2) + ", 3], type: integer}\nminimize:\n");
    for (int f = 1; f <= objectives; f++) {
      text.append("  f" + f + ": " + pick(List.of("", "", "-")) + "(" + fill(pick(TERMS)) + ")\n");
    }
    text.append("constraints:\n");
    for (int c = random.nextInt(2); c < 2; c++) {
      String pair = fill(pick(CONSTRAINTS)).replace(", h", "\n  h" + c);
      text.append("  g" + c + ": " + pair + "\n");
    }
    return text.toString();
  }

  private String fill(String form) {
    String text = Pattern.compile("#").matcher(form).replaceAll(match -> pick(OPERANDS));
    return Pattern.compile("\\b[cp]\\b")
        .matcher(text)
        .replaceAll(match -> pick(match.group().equals("c") ? COEFFICIENTS : EXPONENTS));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
