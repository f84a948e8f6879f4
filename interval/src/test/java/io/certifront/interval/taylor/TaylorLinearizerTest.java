package io.certifront.interval.taylor;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaylorLinearizerTest {
  private static final String KERNELS =
      "sum((-1)^j*1000*exp(-(x - j/40)^2 - (y - 0.3)^2) for j in 1..40)";

  /** On small boxes the lines are so close that a wrong coefficient of any series shows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        KERNELS,
        "sin(3*x*y) + cos(2*x - y)",
        "tanh(2*x - 3*y + 0.2)",
        "log(x + y^2 + 0.1) - sqrt(x*y + 0.05)",
        "(x + y + 0.1)^2.7 - (x - y)^5 + (x + 0.2)^-3",
        "x/(0.1 + x^2 + y^2)",
        "abs(x - 0.5)*y + sqrt(x) + atan(y)",
      })
  void theModelAndItsLinesHoldOnEveryBox(String function) {
    CompiledProblem problem = compile(function);
    Monomials monomials = new Monomials(2, 4);
    IntervalEvaluator onBox = IntervalEvaluator.fast(problem.tape);
    IntervalEvaluator atPoint = IntervalEvaluator.exact(problem.tape);
    TaylorEvaluator evaluator =
        new TaylorEvaluator(problem.tape, monomials, onBox.ranges, new WorkCounter());
    TaylorLinearizer lines = TaylorLinearizer.of(problem, 0, onBox.ranges, new WorkCounter());
    SplittableRandom random = new SplittableRandom(1);
    int root = problem.roots[0];
    double[] slopes = new double[2];
    for (int trial = 0; trial < 60; trial++) {
      double radius = Math.scalb(1.0, -random.nextInt(2, 10));
      double[] centre = random.ints(2, 16, 49).mapToDouble(k -> k / 64.0).toArray();
      double[] box = {
        centre[0] - radius, centre[0] + radius, centre[1] - radius, centre[1] + radius
      };
      onBox.evaluate(box);
      evaluator.evaluate(problem.supports[0], centre, new double[] {radius, radius});
      lines.start(box);
      TaylorModel model = evaluator.model(root);
      for (int probe = 0; probe < 20; probe++) {
        double[] t = random.ints(2, -4, 5).mapToDouble(k -> k / 4.0).toArray();
        double[] x = {centre[0] + radius * t[0], centre[1] + radius * t[1]};
        atPoint.evaluatePoint(x);
        double polynomial = 0;
        for (int m = 0; m < model.size(); m++) {
          int[] exponents = monomials.exponents[m];
          polynomial +=
              model.coefficients[m] * Math.pow(t[0], exponents[0]) * Math.pow(t[1], exponents[1]);
        }
        assertThat(polynomial)
            .isBetween(atPoint.lo(root) - model.remainder, atPoint.hi(root) + model.remainder);
        int sign = random.nextBoolean() ? 1 : -1;
        double offset = lines.linearize(0, sign, x, slopes);
        assertThat(offset + slopes[0] * x[0] + slopes[1] * x[1])
            .isLessThanOrEqualTo(sign * atPoint.middle(root));
      }
    }
  }

  @Test
  void theTermsOfAKernelSumCancel() {
    CompiledProblem problem = compile(KERNELS);
    IntervalEvaluator evaluator = IntervalEvaluator.fast(problem.tape);
    TaylorLinearizer lines = TaylorLinearizer.of(problem, 30, evaluator.ranges, new WorkCounter());
    double[] box = {0.4, 0.6, 0.2, 0.4};
    double[] centre = {0.5, 0.3};
    double[] slopes = new double[2];
    evaluator.evaluate(box);
    lines.start(box);

    double below = lines.linearize(0, 1, centre, slopes) + slopes[0] / 2 + 0.3 * slopes[1];
    double above = -lines.linearize(0, -1, centre, slopes) - slopes[0] / 2 - 0.3 * slopes[1];
    assertThat(evaluator.hi(problem.roots[0]) - evaluator.lo(problem.roots[0])).isGreaterThan(1000);
    assertThat(above - below).isBetween(0.0, 5.0);
  }

  private static CompiledProblem compile(String function) {
    return RandomProblems.compile(
        "{variables: {x: [0, 1], y: [0, 1]}, minimize: '" + function + "'}");
  }
}
