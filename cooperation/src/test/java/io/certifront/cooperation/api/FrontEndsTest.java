package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static io.certifront.cooperation.api.Examples.assertPromise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrontEndsTest {
  @Test
  void theDesignWithoutViolationIsTheCheapestOne() {
    Result result =
        solve(
            """
            variables:
              shell: {bounds: [1, 100], type: integer}
              head: {bounds: [1, 100], type: integer}
              r: [10, 200]
              l: [10, 240]
            define:
              s: shell/16
              h: head/16
            minimize:
              cost: 0.6224*s*r*l + 1.7781*h*r^2 + 3.1661*s^2*l + 19.84*s^2*r
              violation: >
                max(0.0193*r - s, 0) + max(0.00954*r - h, 0)
                + max(1296000 - pi*r^2*l - 4/3*pi*r^3, 0)
            """);
    double[] end = end(result, 1);
    assertThat(end[1]).isZero();
    assertThat(end[0]).isBetween(5850.38, 5855.0);
  }

  @Test
  void anEndIsBestInItsObjectiveFarBeyondTheTolerance() {
    Result result =
        solve(
            """
            variables: {x: [-3, 3], y: [-3, 3]}
            minimize:
              a: (x - 1)^2 + y^2
              b: (x + 1)^2 + y^2
              c: x^2 + cosh(y - 2)
            """);
    assertThat(end(result, 0)[0]).isCloseTo(0, within(1e-7));
    assertThat(end(result, 1)[1]).isCloseTo(0, within(1e-7));
    assertThat(end(result, 2)[2]).isCloseTo(1, within(1e-7));
  }

  @Test
  void aQuotientThatIsZeroOverZeroInsideTheBoundsHasAProvedFront() {
    Result result =
        solve(
            """
            variables: {a: [1, 3], b: [2, 4]}
            minimize:
              size: a + b
              time: (b^2 - a^2)/(b^3 - a^3)
            """);
    assertThat(end(result, 1)[1]).isCloseTo(7.0 / 37, within(1e-9));
  }

  private static Result solve(String text) {
    Result result = Solver.solve(Problem.parse(text), REPEATABLE.withRelative(0.01));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertPromise(result, List.of());
    return result;
  }

  private static double[] end(Result result, int objective) {
    return result.points().stream()
        .map(point -> Examples.worst(result, point))
        .min(Comparator.comparingDouble(f -> f[objective]))
        .orElseThrow();
  }
}
