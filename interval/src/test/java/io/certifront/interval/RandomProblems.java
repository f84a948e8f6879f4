package io.certifront.interval;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Small random problems that use every function, with kinks, poles, edges and integers. */
public final class RandomProblems {
  private static final List<String> UNARY =
      List.of(
          "sqrt(#)",
          "exp(#/2)",
          "log(#)",
          "log10(2 + #)",
          "sin(3*#)",
          "cos(#)",
          "tan(#/3)",
          "asin(#/3)",
          "acos(#/4)",
          "atan(#)",
          "sinh(#/2)",
          "cosh(#/2)",
          "tanh(#)",
          "abs(#)",
          "#^2",
          "#^2",
          "#^3",
          "#^4",
          "#^-1",
          "#^-2",
          "#^0.7",
          "abs(#)^1.5",
          "#*log(#)",
          "0*sqrt(#)",
          "-#");
  private static final List<String> BINARY =
      List.of(
          "# + @",
          "# + @",
          "# - @",
          "# - @",
          "#*@",
          "#*@",
          "#/@",
          "#/(1 + @^2)",
          "min(#, @)",
          "max(#, @)",
          "atan2(#, @)",
          "(1 + #^2)^(x1*@)",
          "abs(#)^(x1 + @)");

  private final SplittableRandom random;
  private final int variables;

  private RandomProblems(SplittableRandom random, int variables) {
    this.random = random;
    this.variables = variables;
  }

  public static CompiledProblem compile(String text) {
    return new CompiledProblem(Model.of(Problem.parse(text)), 0);
  }

  public static Path configFile(String name) {
    return Path.of(System.getProperty("certifront.root"), "configs", name + ".yaml");
  }

  public static CompiledProblem config(String name) {
    return new CompiledProblem(Model.of(Problem.read(configFile(name))), 0);
  }

  public static ToleranceRule tolerance(CompiledProblem problem, double relative) {
    return new ToleranceRule(relative, Vectors.filled(problem.objectives, 1e-8));
  }

  public static String text(SplittableRandom random, int objectives) {
    return new RandomProblems(random, random.nextInt(1, 4)).write(objectives);
  }

  /**
   * One objective, with terms that each have one variable or two neighbours, and at times a
   * constraint.
   */
  public static String chain(SplittableRandom random) {
    RandomProblems terms = new RandomProblems(random, 2);
    StringBuilder text = new StringBuilder("variables: {'x[1..4]': [-2.1, 3]}\nminimize: 0.3");
    for (int i = 1; i <= 4; i++) {
      String other = "x[" + (i == 1 || random.nextInt(3) == 0 ? i : random.nextInt(1, i)) + "]";
      text.append(" + " + terms.expression(2).replace("x1", "x[" + i + "]").replace("x2", other));
    }
    return text
        + (random.nextBoolean()
            ? ""
            : "\nconstraints: x[3]^2 " + terms.pick(List.of("<=", ">=", "=")) + " 2");
  }

  /** Functions of one argument around sums with kinks, as objectives and in a constraint. */
  public static String withOuterFunctions(SplittableRandom random, int objectives) {
    RandomProblems terms = new RandomProblems(random, 3);
    StringBuilder text =
        new StringBuilder("variables: {x1: [-2.1, 2], x2: [0.1, 3], x3: [-1, 1]}\nminimize:\n");
    for (int f = 1; f <= objectives; f++) {
      text.append("  f" + f + ": " + terms.composite() + "\n");
    }
    return text
        + "constraints: "
        + terms.composite()
        + terms.pick(List.of(" <= 2", " >= -1", " <= 0.3", " = 0.7", " = 0.9"));
  }

  private String composite() {
    List<String> kinks =
        List.of("abs(# - @)", "max(#, @, x3)", "(-min(#, @))", "max(0, #, abs(@))^2", "(# - @)^2");
    String inner = pick(List.of("0", "0.5", "x2", "x3"));
    for (int term = 0; term < 2; term++) {
      inner +=
          " + "
              + pick(kinks).replace("#", expression(random.nextInt(2))).replace("@", expression(0));
    }
    List<String> outer =
        List.of(
            "sqrt(#)",
            "1 - exp(-#)",
            "3/#",
            "-2/#",
            "log(#)",
            "#^2",
            "#^-3",
            "2*# - 1",
            "atan(#)",
            "#^0.7",
            "-tanh(#)",
            "#");
    return pick(outer).replace("#", "(" + pick(outer).replace("#", "(" + inner + ")") + ")");
  }

  /** Its objectives use a sum of three variables more than once. */
  public static String withSharedSum(SplittableRandom random, int objectives) {
    RandomProblems terms = new RandomProblems(random, 2);
    StringBuilder text =
        new StringBuilder(
            "variables: {x1: [0.1, 2], 'y[1..3]': [-1, 1]}\ndefine: {x2: 'y[1] + y[2]^2 - y[3]/2'}\nminimize:\n");
    for (int f = 1; f <= objectives; f++) {
      text.append("  f" + f + ": x2*(2 + x2/9) + " + terms.expression(2) + "\n");
    }
    return text + "constraints: " + terms.expression(1) + " + x1 <= 3";
  }

  /**
   * A problem that is built around a design, which is optimal if every function is defined there.
   * The objectives add up to terms that are zero at that design, and at least zero at all feasible
   * ones.
   */
  public static String withOptimum(SplittableRandom random, int objectives, double[] optimum) {
    return new RandomProblems(random, optimum.length).plant(objectives, optimum);
  }

  /** Feasible points, many of them on a bound, an axis or a constraint. */
  public static List<CertifiedPoint> feasiblePoints(
      CompiledProblem problem, SplittableRandom random, int tries) {
    RepairingCertifier certifier =
        new RepairingCertifier(problem, Source.SEARCH, new WorkCounter());
    List<CertifiedPoint> points = new ArrayList<>();
    double[] x = new double[problem.variables.length];
    for (int t = 0; t < tries; t++) {
      for (int i = 0; i < x.length; i++) {
        x[i] = random.nextInt(6) == 0 ? random.nextInt(-3, 4) : random.nextDouble(-3, 3);
      }
      CertifiedPoint point = certifier.near(x);
      if (point != null) {
        points.add(point);
      }
    }
    return points;
  }

  private String write(int objectives) {
    StringBuilder text = new StringBuilder("variables:\n");
    for (int i = 1; i <= variables; i++) {
      String low = pick(List.of("-3", "-2.1", "-1", "0", "0.1", "-inf"));
      String bounds = "[" + low + ", " + pick(List.of("1", "1.3", "2", "2.9", "3")) + "]";
      String type = random.nextInt(6) == 0 ? "integer" : "real";
      text.append("  x" + i + ": {bounds: " + bounds + ", type: " + type + "}\n");
    }
    text.append("minimize:\n");
    for (int f = 1; f <= objectives; f++) {
      text.append("  f" + f + ": " + expression(3) + " + " + expression(1) + "\n");
    }
    text.append("constraints:\n");
    for (int c = random.nextInt(3); c > 0; c--) {
      String relation = pick(List.of(" <= ", " <= ", " >= ", " >= ", " = "));
      text.append("  - " + expression(2) + relation + expression(0) + "\n");
    }
    return text.toString();
  }

  private String plant(int objectives, double[] optimum) {
    StringBuilder text = new StringBuilder("variables:\n");
    StringBuilder sum = new StringBuilder(change(optimum, 2) + "^2");
    for (int i = 0; i < variables; i++) {
      int held = random.nextInt(8);
      String bounds = held == 0 ? optimum[i] + ", 3" : held == 1 ? "-3, " + optimum[i] : "-3, 3";
      text.append("  x" + (i + 1) + ": [" + bounds + "]\n");
      String offset = "(x" + (i + 1) + " - (" + optimum[i] + "))";
      sum.append(
          held == 0
              ? " + " + offset
              : held == 1
                  ? " - " + offset
                  : held == 2 ? " + abs" + offset : held == 3 ? " + " + offset + "^2" : "");
    }
    text.append("constraints:\n");
    for (int c = random.nextInt(3); c > 0; c--) {
      String change = change(optimum, 2);
      boolean equality = random.nextInt(3) == 0;
      text.append("  - " + change + (equality ? " = 0\n" : " <= 0\n"));
      sum.append(
          (equality && random.nextBoolean() ? " + " : " - ") + random.nextInt(3) + "*" + change);
    }
    if (random.nextInt(6) == 0) {
      sum.append(" + x1 - (" + optimum[0] + ") + 0*sqrt(x1 - (" + optimum[0] + "))");
    }
    text.append("minimize:\n");
    for (int f = 1; f < objectives; f++) {
      String trade = expression(2);
      text.append("  f" + f + ": " + trade + "\n");
      sum.append(" - " + trade);
    }
    return text + "  last: " + sum + "\n";
  }

  /** A random expression, less its value at a design. */
  private String change(double[] design, int depth) {
    String expression = expression(depth);
    String value = expression;
    for (int i = 0; i < design.length; i++) {
      value = value.replace("x" + (i + 1), "(" + design[i] + ")");
    }
    return "(" + expression + " - " + value + ")";
  }

  private String expression(int depth) {
    if (depth == 0) {
      return random.nextInt(5) == 0
          ? pick(List.of("0.3", "1", "2", "(-0.7)", "pi"))
          : "x" + random.nextInt(1, variables + 1);
    }
    String form = pick(random.nextInt(5) < 2 ? UNARY : BINARY);
    return "("
        + form.replace("#", expression(depth - 1)).replace("@", expression(random.nextInt(depth)))
        + ")";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
