package io.certifront.interval;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Random problems made of the forms that a relaxation takes whole, and of their near misses. */
public final class RandomCompounds {
  /** Each # is an operand, each c a coefficient, and each p an exponent. */
  private static final List<String> FORMS =
      List.of(
          "sqrt(c*#^2 + c*#^2)",
          "sqrt(c + #^2 + c*#^2)",
          "log(c + c*exp(#))",
          "log(c*exp(#) + exp(#) + c*cosh(#))",
          "@*log(c + c*#/@)",
          "@*(c + c*log(c*@/#))",
          "@*log(@/(x1 + x2 + x3)) + x2*log(x2/(x1 + x2 + x3))",
          "#^p*#^p",
          "#^p*#^p/#",
          "#^2/#",
          "(c*#*#*#)^p",
          "#/#",
          "#*log(#)",
          "c/#",
          "(#*# + c*#)^p",
          "exp(#)*#");

  private static final List<String> OPERANDS =
      List.of("x1", "x2", "x3", "x1", "x2", "x3", "(x1 - x2)", "(c + x3)", "(c*x2)", "(x1 + x3)");
  private static final List<String> COEFFICIENTS = List.of("1", "2", "0.3", "pi", "(-0.7)");
  private static final List<String> EXPONENTS =
      List.of("1", "2", "3", "0.3", "0.5", "1.3", "(-1)", "(-2)", "(-0.3)");
  private static final List<String> BOUNDS =
      List.of("[0.1, 3]", "[0.1, 3]", "[0.001, 2.9]", "[0, 3]", "[-2.1, 3]", "[-3, -0.1]");

  private final SplittableRandom random;

  private RandomCompounds(SplittableRandom random) {
    this.random = random;
  }

  public static String text(SplittableRandom random, int objectives) {
    return new RandomCompounds(random).write(objectives);
  }

  private String write(int objectives) {
    StringBuilder text = new StringBuilder("variables:\n");
    for (int i = 1; i <= 3; i++) {
      text.append("  x" + i + ": " + pick(BOUNDS) + "\n");
    }
    text.append("minimize:\n");
    for (int f = 1; f <= objectives; f++) {
      text.append("  f" + f + ": " + term() + (random.nextBoolean() ? "" : " + " + term()) + "\n");
    }
    String limit = fill(pick(List.of("c", "#", "c*#*#", "# + c")));
    String sum = term() + (random.nextBoolean() ? "" : fill(" + c*#"));
    return text + "constraints: " + sum + pick(List.of(" <= ", " >= ", " = ")) + limit;
  }

  private String term() {
    return pick(List.of("", "", "-")) + "(" + fill(pick(FORMS).replace("@", fill("#"))) + ")";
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
