package io.certifront.interval.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactPropagationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0.5000000000000001, 1] | x <= 0.5                                 | false
          [0.1, 1]                | x <= 0.1                                 | true
          [0, 1]                  | x <= 0.1, x >= 0.10000000000000000001    | false
          [0.1, 1]                | x + y <= 0.29999999999999999999          | false
          [0.1, 1]                | x + y <= 0.3                             | true
          [0, 0.1]                | 3*x = y + 0.10000000000000000001         | false
          [0, 0.1]                | 3*x = y + 0.1                            | true
          """)
  void decidesWhatRoundingHides(String bounds, String constraints, boolean feasible) {
    CompiledProblem problem =
        RandomProblems.compile(
            "{variables: {x: %s, y: [0.2, 1]}, minimize: x, constraints: [%s]}"
                .formatted(bounds, constraints));
    WorkCounter counter = new WorkCounter();
    Region region = Region.whole(problem);
    Contractor exact =
        new ExactPropagation(
            problem,
            new IntervalJacobian(problem, counter),
            ExactPropagation.ROUNDING_SLACK,
            counter);

    assertThat(new Hc4(problem, counter).contract(region)).isTrue();
    assertThat(exact.contract(region)).isEqualTo(feasible);
  }
}
