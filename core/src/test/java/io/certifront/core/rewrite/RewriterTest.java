package io.certifront.core.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.rewrite.RandomSum.Sample;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.StopSignal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewriterTest {
  private static final double[][] BOUNDS = {
    {0.5, 3}, {0.5, 3}, {0, 2}, {-2, 2}, {-3, -0.5}, {-1e8, 1e8}
  };

  @Test
  void randomSumsKeepTheirValueAndDomain() {
    SplittableRandom random = new SplittableRandom(4);
    int changed = 0;
    int undefined = 0;
    int defined = 0;
    for (int trial = 0; trial < 1_500; trial++) {
      double[] x = BOUNDS[random.nextInt(BOUNDS.length)];
      double[] y = BOUNDS[random.nextInt(BOUNDS.length)];
      double[] at = {member(x, random), member(y, random)};
      RandomSum sums = new RandomSum(random, at[0], at[1]);
      Sample first = sums.sum(random.nextInt(2, 6));
      Sample second = sums.sum(1).minus(first).plus(sums.sum(1));
      CompiledProblem problem =
          Problems.compile(
              "variables: {x: %s, y: %s}\nminimize: ['%s', '%s']"
                  .formatted(Arrays.toString(x), Arrays.toString(y), first.text(), second.text()));
      changed += rewritten(problem.model).equals(written(problem.model)) ? 0 : 1;
      String what = problem.model.source().text() + " at " + Arrays.toString(at);

      IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
      if (!evaluator.evaluatePoint(at)) {
        assertThat(second.value()).as(what).isNull();
        undefined++;
      } else if (evaluator.regularity() != Regularity.PARTIAL) {
        assertThat(second.value()).as(what).isNotNull();
        assertHolds(evaluator, problem.roots[0], first, what);
        assertHolds(evaluator, problem.roots[1], second, what);
        defined++;
      }
    }
    assertThat(changed).isGreaterThan(800);
    assertThat(undefined).isGreaterThan(300);
    assertThat(defined).isGreaterThan(600);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1, 9     | 2*x + y - 3*x + sin(y)                | sin(y) + y - x
          1, 9     | x*sin(y) + y*sin(y)                   | sin(y)*(x + y)
          1, 9     | 3/y + x/y - 2*x/(y*y)                 | (x + 3)/y + -2*x/y^2
          1, 9     | x*log(x/y) - x*log(x) + y*log(y)      | y*log(y) - x*log(y)
          1, 9     | 2*x*log(x + y) + 2*y*log(x + y)       | 2*(x + y)*log(x + y)
          1, 9     | x^2 - 4*x                             | (x - 2)^2 + -4
          1, 9     | 4*(x^-12 - x^-6/2)                    | 4*((x^-6 - 0.25)^2 + -0.0625)
          1, 9     | x*y - 3*x                             | x*(y + -3)
          1, 9     | log(x) + y - log(x)                   | y
          0, 9     | log(x) + y - log(x)                   | y + 0*log(x)
          0, inf   | x^4 - x^3                             | x^3*(-1 + x)
          """)
  void cutsDependency(String bounds, String expression, String expected) {
    assertThat(rewritten(model(bounds, expression))).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1, 9      | x^2 + 4*x
          -1e9, 1e9 | 1e-12*x^2 + 1e-3*x
          -9, 9     | x^2 + x*y + y^2
          -9, 9     | x^5 - 3*x^3
          -9, 9     | (x^2 + y^2)/(x - y)
          1, 9      | (x^2 - y^2)/(x + y)
          -9, 9     | log(x*y) + log(x)
          """)
  void leavesAloneWhatWouldNotGainOrWouldChange(String bounds, String expression) {
    Model model = model(bounds, expression);
    assertThat(rewritten(model)).isEqualTo(written(model));
  }

  /** Each quotient is a common factor times a numerator, over the same times a denominator. */
  @Test
  void aCancelledFactorLeavesAFiniteRangeAndTheSameValueAndDomain() {
    SplittableRandom random = new SplittableRandom(5);
    List<String> factors =
        List.of("x - y", "x^2 - y", "(x - 1)*y", "x*y - 1", "(x + y - 2)^2", "sin(x) - y + 1");
    for (int trial = 0; trial < 60; trial++) {
      String common = factors.get(trial % factors.size());
      String above = "%d*x*y - y^%d + 1".formatted(random.nextInt(-3, 4), random.nextInt(4));
      String below = "%d*x^2 + y^%d + 2".formatted(random.nextInt(1, 4), random.nextInt(4));
      Model model =
          model(
              "0.5, 3",
              "'(x*(%1$s)*(%2$s) + (%1$s))/((%1$s)*(%3$s))'".formatted(common, above, below));
      CompiledProblem cancelled = new CompiledProblem(model, 0);
      CompiledProblem written = CompiledProblem.asWritten(model);
      IntervalEvaluator after = IntervalEvaluator.exact(cancelled.tape);
      IntervalEvaluator before = IntervalEvaluator.exact(written.tape);
      String what = model.source().text();

      assertThat(after.evaluate(cancelled.domain())).isTrue();
      assertThat(after.hi(cancelled.roots[0]) - after.lo(cancelled.roots[0])).as(what).isFinite();
      for (double[] at : List.of(new double[] {1, 1}, new double[] {0.75, 2.5})) {
        boolean defined = before.evaluatePoint(at);
        assertThat(after.evaluatePoint(at)).as(what).isEqualTo(defined);
        if (defined) {
          assertThat(after.middle(cancelled.roots[0]))
              .as(what)
              .isCloseTo(before.middle(written.roots[0]), within(1e-11));
        }
      }
    }
  }

  @Test
  void oppositeConstraintsShareOneNode() {
    assertThat(rewritten(model("1, 9", "sin(x) + 2*x - y, -sin(x) - y - 2*x")))
        .containsExactly("sin(x) + 2*x + -y", "-y - (sin(x) + 2*x)");
  }

  @Test
  @Timeout(20)
  void longSumsAndDeepSharingTakeLittleTime() {
    StringBuilder text = new StringBuilder("variables: {x: [1, 2], y: [1, 2]}\ndefine:\n");
    text.append("  a0: x + 1\n  b0: y + 2\n");
    for (int k = 1; k <= 60; k++) {
      text.append("  a%d: x*a%d + x*b%<d + y*a%<d + 3*y*b%<d\n".formatted(k, k - 1));
      text.append("  b%d: x*a%d - 2*x*b%<d + y*a%<d - y*b%<d\n".formatted(k, k - 1));
    }
    Model deep = Model.of(Problem.parse(text + "minimize: a60"));
    assertThat(new CompiledProblem(deep, 0).tape.valuesEnd).isLessThan(20_000);

    Model harmonic = model("1, 9", "'sum(x/i for i in 1..20000)'");
    assertThat(rewritten(harmonic)).isEqualTo(written(harmonic));
    assertThat(rewritten(model("1, 9", "'sum(i*x*y for i in 1..20000)'")))
        .containsExactly("200010000*x*y");
  }

  /** Halves, which often make a factor zero. */
  private static double member(double[] bounds, SplittableRandom random) {
    return Interval.clamp(random.nextInt(-4, 7) / 2.0, bounds[0], bounds[1]);
  }

  private static void assertHolds(IntervalEvaluator evaluator, int slot, Sample sum, String what) {
    // The oracle's own rounding is absolute where terms cancel.
    Interval range = new Interval(evaluator.lo(slot) - 1e-25, evaluator.hi(slot) + 1e-25);
    Oracle.assertEncloses(range, sum.value(), what);
  }

  private static Model model(String bounds, String objectives) {
    return Model.of(
        Problem.parse(
            "variables: {x: [%s], y: [%<s]}\nminimize: [%s]".formatted(bounds, objectives)));
  }

  private static List<String> written(Model model) {
    return printed(model.graph(), goals(model));
  }

  private static List<String> rewritten(Model model) {
    ExpressionGraph graph = model.graph().copy();
    double[] domain =
        model.variables().stream()
            .flatMapToDouble(x -> Arrays.stream(new double[] {x.outerLo(), x.outerHi()}))
            .toArray();
    return printed(graph, Rewriter.rewrite(graph, goals(model), domain, StopSignal.NEVER));
  }

  private static int[] goals(Model model) {
    return model.objectives().stream().mapToInt(MinimizedObjective::node).toArray();
  }

  private static List<String> printed(ExpressionGraph graph, int[] nodes) {
    return Arrays.stream(nodes)
        .mapToObj(new ExpressionPrinter(graph, List.of("x", "y"))::print)
        .toList();
  }
}
