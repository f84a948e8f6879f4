package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static io.certifront.cooperation.api.Examples.assertPromise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One objective, on the kinds of problem that tempt a solver into a false claim. */
class OptimumTest {
  /** Each minimum is worked out on paper, and given as a double just above it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x: [0.3, 2];                    x;                          ;                      0.30000000000000004
          x: [-1, 9];                     sqrt(x - 0.5) + x;          ;                      0.5
          x: [0, 3];                      x^0.3;                      ;                      0
          x: [-4, 4];                     x + 0*log(x - 2);           ;                      2.0000000000000004
          a: [0, 2], b: [0, 1];           3*(a - b)*log(a - b);       ;                      -1.103638323514326
          x: [-5, 5], y: [-5, 5];         1 + abs(x - 1) + max(y, -y);;                      1
          x: [2, inf];                    1/x;                        ;                      1e-300
          x: [-inf, inf], y: [-inf, inf]; (x + 7)^2 + (y - 1e5)^2;    ;                      0
          x: [-9, 9];                     x;                          x^5 >= -32;            -2
          x: [0, 1], y: [0, 0.3];         x;                          x + y = 0.3;           0
          x: [-2, 2], y: [-2, 2];         x + y;                      x^2 + y^2 = 1;         -1.414213562373095
          x: [-1, 1], y: [-1, 1];         atan2(y, x);                ;                      -3.141592653589792
          k: {bounds: [0, 9], type: integer};   -k;                   0.1*k <= 0.3;          -3
          k: {bounds: [-inf, inf], type: integer}; (k - 1234.4)^2;    ;                      0.16000000000000003
          """)
  void provesTheMinimum(String variables, String objective, String constraint, double minimum) {
    Result result =
        Solver.solve(problem(variables, objective, constraint), REPEATABLE.withNodeLimit(5000));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).objectives().get(0).high())
        .isCloseTo(minimum, within(result.tolerance()[0]));
    assertPromise(result, List.of(new double[] {minimum}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x: [-1, 3];             1/x;  ;                       UNPROVED;   no finite bound
          x: [0, inf];            -x;   ;                       UNPROVED;   no finite bound
          x: [0, 4];              x;    x^4 - 4*x^2 + 4 = 0;    UNPROVED;   No point could be certified
          x: [-3, 3];             x;    abs(x) + 0.1 = 0;       INFEASIBLE; ruled out
          x: [-3, -1];            log(x); ;                     INFEASIBLE; ruled out
          k: {bounds: [0, 9], type: integer}; k; 2*k = 5;       INFEASIBLE; ruled out
          """)
  void saysWhyThereIsNoOptimum(
      String variables, String objective, String constraint, Status status, String reason) {
    Result result = Solver.solve(problem(variables, objective, constraint), REPEATABLE);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.reason()).contains(reason);
    assertPromise(result, List.of());
  }

  @Test
  void aToleranceOfZeroEndsWhenPrecisionRunsOut() {
    Result result =
        Solver.solve(
            problem("x: [0, 3]", "cos(x) + x/2", null), REPEATABLE.withRelative(0).withAbsolute(0));
    assertThat(result.status()).isEqualTo(Status.UNPROVED);
    assertThat(result.reason()).startsWith("Precision ran out");
    assertThat(result.bound().get(0)[0])
        .isCloseTo(5 * Math.PI / 12 - Math.sqrt(0.75), within(1e-12));
  }

  @Test
  void anEqualityToleranceRelaxesPointsAndBoundAlike() {
    Result result =
        Solver.solve(problem("x: [0, 2]", "x", "x = 1"), REPEATABLE.withEqualityTolerance(0.25));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).x()[0]).isBetween(0.75, 0.750001);
    assertPromise(result, List.of(new double[] {0.75}));
  }

  private static Problem problem(String variables, String objective, String constraint) {
    return Problem.parse(
        "variables: {%s}\nminimize: %s\nconstraints: %s"
            .formatted(variables, objective, Objects.requireNonNullElse(constraint, "")));
  }
}
