package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Convex models that are too large for a dense factor are proved without a split. */
class LargeConvexTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-10, 10 | (x[i] - sin(i))^2 + (x[i+1] - x[i])^2 | x[i]^2 + 9*x[i+1]^2 <= 0.5 + sin(i)^2",
        "-inf, inf | (x[i] - 2*x[i+1] + x[i+2])^2 + exp(x[i] - x[i+1]) + 0.1*(x[i] - sin(i))^2"
            + " + x[i+2]^2 | x[i] + x[i+1] <= 9",
        "-5, 5 | log(exp(x[i]) + exp(-x[i+1])) + sqrt((x[i] - x[i+1] - sin(i))^2 + 1)"
            + " | x[i] + x[i+1] + x[i+2] <= cos(i)",
        "0, 10 | -(2 + sin(i))*x[i] | x[i]^2 + x[i+1]^2 + exp(x[i+2]) <= 9 + cos(i)"
      })
  void isProvedAtTheRoot(String bounds, String term, String constraint) {
    String text =
        """
        variables:
          x[1..302]: [%s]
        minimize: sum(%s for i in 1..300)
        constraints:
          - %s for i in 1..300
        """
            .formatted(bounds, term, constraint);

    Result result = Solver.solve(Problem.parse(text), REPEATABLE.withNodeLimit(1));

    assertThat(result.status()).isEqualTo(Status.PROVED);
  }
}
