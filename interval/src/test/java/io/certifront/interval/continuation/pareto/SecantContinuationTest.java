package io.certifront.interval.continuation.pareto;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.Archive;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecantContinuationTest {
  /** For each k the front is a quarter of the circle of radius sqrt(n/2) around (k, -k). */
  private static final String BALL =
      """
      parameters: {n: %d}
      variables:
        x[1..n]: [-2, 2]
        k: {bounds: [0, 9], type: integer}
      minimize:
        - sum(x[i] for i in 1..n/2) + k
        - sum(x[i] for i in n/2+1..n) - k
      constraints:
        - sum(x[i]^2 for i in 1..n) <= 1
      """;

  private final Archive archive = new Archive(2);
  private final WorkCounter counter = new WorkCounter();

  @ParameterizedTest
  @ValueSource(ints = {18, 128})
  void oneSeedGivesTheWholeArcOfItsIntegers(int n) {
    CompiledProblem problem = RandomProblems.compile(BALL.formatted(n));
    double[] seed = new double[n + 1];
    seed[n] = 3;
    Continuation continuation = start(problem, seed);
    continuation.settle();

    assertThat(run(continuation)).as("steps").isLessThan(300);
    assertThat(archive.points()).hasSizeBetween(500, 1300).allMatch(point -> point.x()[n] == 3);
    double radius = Math.sqrt(n / 2.0);
    double[] unit = {1e-3 * radius, 1e-3 * radius};
    for (double angle = 0; angle < Math.PI / 2; angle += 1e-3) {
      double[] onFront = {3 - radius * Math.sin(angle), -3 - radius * Math.cos(angle)};
      assertThat(archive.gain(onFront, unit)).isLessThan(0.8);
    }
  }

  @Test
  void samplesAreSparseUntilTheGapIsSmall() {
    Continuation continuation = start(RandomProblems.compile(BALL.formatted(18)), new double[19]);
    run(continuation);
    assertThat(archive.size()).isBetween(50, 250);

    continuation.consider(archive.points().stream().map(CertifiedPoint::worst).toList());
    run(continuation);
    assertThat(archive.size()).isGreaterThan(500);
  }

  @Test
  void itPassesTheKinksOfALinearProgramWithEqualities() {
    CompiledProblem problem =
        RandomProblems.compile(
            """
            variables: {'x[1..120]': [0, 1]}
            minimize:
              - sum(i*x[i] for i in 1..120)
              - sum((120 - i)^2*x[i] for i in 1..120)
            constraints: ['sum(x[i] for i in 1..120) = 1']
            """);
    double[] seed = new double[120];
    seed[59] = 1;
    Continuation continuation = start(problem, seed);
    continuation.settle();
    run(continuation);

    for (int i = 1; i <= 120; i++) {
      double[] vertex = {i, (120 - i) * (120 - i)};
      assertThat(archive.gain(vertex, new double[] {0.119, 14.161})).isLessThan(0.8);
    }
  }

  private Continuation start(CompiledProblem problem, double[] design) {
    Continuation continuation =
        new Continuation(
            problem, RandomProblems.tolerance(problem, 1e-3), counter, archive::add, curve -> {});
    continuation.accept(new Certifier(problem).certify(design, Source.EVOLUTION));
    return continuation;
  }

  /** Returns the number of steps taken. */
  private static int run(Continuation continuation) {
    int steps = 0;
    for (; steps < 5000 && !continuation.isIdle(); steps++) {
      continuation.step();
    }
    return steps;
  }
}
