package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that interval arithmetic cannot decide on any box, however small. */
class BelowResolutionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x: [0.5000000000000001, 1] | x <= 0.5",
        "x: [0, 1] | x <= 0.1, x >= 0.10000000000000000001",
        "x: [0.1, 1], y: [0.2, 1] | x + y <= 0.29999999999999999999",
        "x: [0, 0.1], y: [0.2, 1] | 3*x = y + 0.10000000000000000001",
        "x: [0, 1], y: [0, 1] | x + y <= 0.3, x + y >= 0.3 + 1e-30",
        "x: [0, 1], y: [0, 1], z: [0, 1] | x - y <= 0.1, y - z = 0.2, x - z >= 0.3 + 1e-30",
        "x: [0, 1], y: [0, 1] | x*y + sin(x) <= 0.7, 3*x*y + 3*sin(x) >= 2.1 + 1e-30",
        "x: [0, 1], y: [0, 1], k: {bounds: [1, 3], type: integer}"
            + " | k*x + y <= 0.3, k*x + y >= 0.3 + 1e-30*k"
      })
  void isProvedInfeasible(String variables, String constraints) {
    Result result =
        solve(
            "{variables: {%s}, minimize: x, constraints: [%s]}".formatted(variables, constraints));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aDecimalBoundThatIsJustMetIsFeasible() {
    // The one design is no double, so the inequality is tight in any box around it.
    assertMinimum(
        "{variables: {x: [0.1, 1]}, minimize: x, constraints: [3*x <= 0.3], solver: {tight-points: true}}",
        0.1);
  }

  /** The box beyond the largest double cannot be split, and its enclosures overflow. */
  @Test
  void aBoxAtInfinityIsRefuted() {
    assertMinimum(
        "{variables: {x: [0, inf], y: [0, inf]}, minimize: -x - y,"
            + " constraints: [2*x - y <= 1, 2*y - x <= 1], solver: {search: {sparse-lp: off}}}",
        -2);
  }

  /** Each binary would gain 1, but makes its two rows contradict each other by 1e-20. */
  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "on"})
  void choicesThatAreInfeasibleByAHairAreClosed(String sparseLp) {
    assertMinimum(
        """
        variables:
          x[1..6]: [0, 1]
          y[1..6]: [0, 1]
          b[1..6]: {type: binary}
        minimize: sum((x[i] - 0.2)^2 + (y[i] - 0.1)^2 - b[i] for i in 1..6) + 1
        constraints:
          - x[i] + y[i] <= 0.3 + 2*(1 - b[i]) for i in 1..6
          - x[i] + y[i] >= (0.3 + 1e-20)*b[i] for i in 1..6
          - sum(x[i] for i in 1..6) <= 5
        solver: {search: {sparse-lp: %s}}
        """
            .formatted(sparseLp),
        1);
  }

  @Test
  void theZerosOfACancelledFactorStayInfeasible() {
    Result result =
        solve("{variables: {k: {bounds: [0, 3], type: integer}}, minimize: (k^3 + k)/k}");

    assertThat(result.points().get(0).objectives().get(0).high()).isEqualTo(2);
  }

  private static void assertMinimum(String text, double minimum) {
    Result result = solve(text);

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).objectives().get(0).high()).isCloseTo(minimum, within(2e-6));
  }

  private static Result solve(String text) {
    return Solver.solve(Problem.parse(text), REPEATABLE.withNodeLimit(2000));
  }
}
