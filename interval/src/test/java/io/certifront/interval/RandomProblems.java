package io.certifront.interval;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.front.Vectors;
import io.certifront.core.local.Meter;
import io.certifront.core.local.PointMaker;
import io.certifront.core.model.CompiledProblem;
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

  private RandomProblems(SplittableRandom random) {
    this.random = random;
    variables = random.nextInt(1, 4);
  }

  public static CompiledProblem compile(String text) {
    return new CompiledProblem(Problem.parse(text).model(), 0);
  }

  public static CompiledProblem config(String name) {
    Path file = Path.of(System.getProperty("certifront.root"), "configs", name + ".yaml");
    return new CompiledProblem(Problem.read(file).model(), 0);
  }

  public static ToleranceRule tolerance(CompiledProblem problem, double relative) {
    return new ToleranceRule(relative, Vectors.filled(problem.objectives, 1e-8));
  }

  public static String text(SplittableRandom random, int objectives) {
    return new RandomProblems(random).write(objectives);
  }

  /** Feasible points, many of them on a bound, an axis or a constraint. */
  public static List<CertifiedPoint> feasiblePoints(
      CompiledProblem problem, SplittableRandom random, int tries) {
    PointMaker maker = new PointMaker(problem, Source.SEARCH, new Meter());
    List<CertifiedPoint> points = new ArrayList<>();
    double[] x = new double[problem.variables.length];
    for (int t = 0; t < tries; t++) {
      for (int i = 0; i < x.length; i++) {
        x[i] = random.nextInt(6) == 0 ? random.nextInt(-3, 4) : random.nextDouble(-3, 3);
      }
      CertifiedPoint point = maker.near(x);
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
