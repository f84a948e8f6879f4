package io.certifront.core.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExistenceProofTest {
  private static final String PLANE =
      "variables: {x: [0, 4], y: [0, 4]}\nminimize: x\nconstraints: ";

  /**
   * At (1, 1) the Jacobian is [2 1; 1 2], with the inverse [2 -1; -1 2] / 3. Within 0.01 of it each
   * diagonal entry moves by 0.02, so each row of {@code |I - C J| r} is 0.02 * 0.01.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBoundCountsHowTheJacobianVariesOverTheBoxAndNoMore(boolean byFactors) {
    CompiledProblem problem = Problems.compile(PLANE + "[x^2 + y = 2, x + y^2 = 2]");
    IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
    WorkCounter counter = new WorkCounter();
    evaluator.evaluatePoint(new double[] {1, 1});
    evaluator.evaluateGradients();
    Basis basis =
        Basis.choose(problem, evaluator, new double[] {1, 1}, new int[] {1, 2}, false, counter);
    KrawczykBound bound =
        byFactors
            ? new FactorKrawczykBound(problem, evaluator, basis, counter)
            : new InverseKrawczykBound(problem, evaluator, basis, new int[] {0, 1}, counter);
    evaluator.evaluate(new double[] {0.99, 1.01, 0.99, 1.01});
    evaluator.evaluateGradients();

    double[] bounds = new double[2];
    assertThat(bound.compute(new double[4], new double[] {0.01, 0.01}, bounds)).isTrue();
    assertThat(bounds).containsExactly(new double[] {2e-4, 2e-4}, within(1e-12));
  }

  /** With one pivot moving, C is the entry 2/3 alone, and {@code |1 - C J|} is 1/3. */
  @Test
  void aRowThatStaysHasNoPartInTheBound() {
    CompiledProblem problem = Problems.compile(PLANE + "[2*x + y = 3, x + 2*y = 3]");
    IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
    WorkCounter counter = new WorkCounter();
    evaluator.evaluatePoint(new double[] {1, 1});
    evaluator.evaluateGradients();
    Basis basis =
        Basis.choose(problem, evaluator, new double[] {1, 1}, new int[] {1, 2}, false, counter);
    double[] bounds = new double[2];

    new InverseKrawczykBound(problem, evaluator, basis, new int[] {0}, counter)
        .compute(new double[] {3, 3, 50, 50}, new double[] {0.3, 0}, bounds);

    assertThat(bounds).containsExactly(new double[] {2.1, 0}, within(1e-12));
  }

  @Test
  void aBoundThatIsStoppedPartWayIsNoBound() {
    int n = 40;
    CompiledProblem problem =
        Problems.compile(
            "variables: {'x[1..40]': [0, 4]}\nminimize: x[1]\nconstraints: ['x[i]^2 = 1 for i in 1..40']");
    IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
    double[] x = new double[n];
    Arrays.fill(x, 1);
    evaluator.evaluatePoint(x);
    evaluator.evaluateGradients();
    Basis basis =
        Basis.choose(
            problem, evaluator, x, IntStream.rangeClosed(1, n).toArray(), false, new WorkCounter());
    int[] moving = IntStream.range(0, n).toArray();

    for (boolean stopped : new boolean[] {false, true}) {
      KrawczykBound bound =
          new InverseKrawczykBound(
              problem, evaluator, basis, moving, new WorkCounter(() -> stopped));
      assertThat(bound.compute(new double[2 * n], new double[n], new double[n]))
          .isEqualTo(!stopped);
    }
  }

  @Test
  void aRowThatIsExactlyZeroMovesWithTheVariablesThatItDependsOn() {
    CompiledProblem problem = Problems.compile(PLANE + "[x^2 = 2, y = 2*x]");
    double[] box =
        new Certifier(problem)
            .certify(new double[] {Math.sqrt(2), 2 * Math.sqrt(2)}, Source.SEARCH)
            .box();
    Oracle.assertEncloses(new Interval(box[2], box[3]), Oracle.sqrt(BigDecimal.valueOf(8)), "y");
  }

  /**
   * The double root 0.2 is out of Newton's reach, so only the guess of a fraction could certify it.
   */
  @ParameterizedTest
  @CsvSource({"0.2 + 1e-30, 1", "0, 0.2 - 1e-30"})
  void aSimpleFractionOutsideTheBoundsIsNoSolution(String low, String high) {
    CompiledProblem problem =
        Problems.compile(
            "variables: {x: [%s, %s]}\nminimize: x\nconstraints: [(x - 0.2)^2 = 0]"
                .formatted(low, high));
    assertThat(new Certifier(problem).certify(new double[] {0.2}, Source.SEARCH)).isNull();
  }
}
