package io.certifront.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither simplifying an expression, nor printing and reading it, changes its value or domain. */
class RewritingTest {
  @Test
  void randomExpressionsKeepTheirValueAndDomain() {
    SplittableRandom random = new SplittableRandom(10);
    int[] undefinedAndDefined = new int[2];
    for (int trial = 0; trial < 1_500; trial++) {
      double[] at = random.ints(2, -2, 5).mapToDouble(k -> k / 2.0).toArray();
      RandomExpression expression = RandomExpression.of(random, 3, at[0], at[1]);
      CompiledProblem problem = Problems.minimising(expression.text());
      for (CompiledProblem form : List.of(problem, Problems.minimising(printed(problem)))) {
        IntervalEvaluator evaluator = IntervalEvaluator.exact(form.tape);
        boolean somewhere = evaluator.evaluatePoint(at);
        String what = expression.text() + " as " + printed(form) + " at " + Arrays.toString(at);
        assertThat(somewhere || expression.value() == null).as(what).isTrue();
        if (!somewhere) {
          undefinedAndDefined[0]++;
        } else if (evaluator.regularity() != Regularity.PARTIAL) {
          undefinedAndDefined[1]++;
          assertThat(expression.value()).as(what).isNotNull();
          // The oracle's own rounding is absolute where terms cancel.
          Interval range =
              new Interval(
                  evaluator.lo(form.roots[0]) - 1e-25, evaluator.hi(form.roots[0]) + 1e-25);
          Oracle.assertEncloses(range, expression.value(), what);
        }
      }
    }
    assertThat(undefinedAndDefined[0]).isGreaterThan(500);
    assertThat(undefinedAndDefined[1]).isGreaterThan(1_500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0*log(x)",
        "log(x) - log(x)",
        "log(x)^0",
        "x/x",
        "0/x",
        "x*log(x)",
        "x*log(0*x + 0)",
        "x^-1*x",
        "x^(0*y)",
        "atan2(x, x)*0",
        "sqrt(x - 1)^2",
        "(x - 1)^(y - y + 2)",
        "1/0",
        "0^-1",
        "min(1/x, 1/x)"
      })
  void cancellingTermsStayUndefinedAtZero(String expression) {
    CompiledProblem problem = Problems.minimising(expression);
    assertThat(IntervalEvaluator.exact(problem.tape).evaluatePoint(new double[2])).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3*x*x | 3*x^2",
        "x - x + y | y",
        "x + x | 2*x",
        "x - -y | x + y",
        "0.1 + 0.2 | 0.3",
        "x^0.5 | sqrt(x)",
        "-x^2 | -x^2",
        "(-x)^3 | (-x)^3",
        "2^3^2 | 512",
        "x^y^2 | x^(y^2)",
        "(x^y)^2 | (x^y)^2",
        "x - (y - 1) | x - (y - 1)",
        "x/(y*x) | x/(x*y)",
        "x/3 | 1/3*x",
        "x^(1/3) | x^(1/3)",
        "1e-20*x | 1E-20*x"
      })
  void printsWhatReadsBackTheSame(String written, String expected) {
    assertThat(printed(Problems.minimising(written))).isEqualTo(expected);
    assertThat(printed(Problems.minimising(expected))).isEqualTo(expected);
  }

  private static String printed(CompiledProblem problem) {
    return new ExpressionPrinter(problem.model.graph(), List.of("x", "y"))
        .print(problem.model.objectives().get(0).node());
  }
}
