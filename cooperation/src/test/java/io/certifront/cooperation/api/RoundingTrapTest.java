package io.certifront.cooperation.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import org.junit.jupiter.api.Test;

/** Problems that no amount of splitting would decide in floating point. */
class RoundingTrapTest {
  private static final Settings SETTINGS =
      Settings.defaults().withDeterministic(true).withNodeLimit(200);

  @Test
  void aBoundThatIsAHairPastAConstraintIsInfeasible() {
    Problem problem =
        Problem.parse(
            "{variables: {p: [0.5000000000000001, 1]}, minimize: p, constraints: [p <= 0.5]}");

    assertThat(Solver.solve(problem, SETTINGS).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aQuotientWithACommonFactorIsBoundedWhereThatVanishes() {
    Problem problem =
        Problem.parse("{variables: {x: [1, 2], y: [1.5, 3]}, minimize: (x^2 - y^2)/(x^3 - y^3)}");
    Result result = Solver.solve(problem, SETTINGS);

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0]).isBetween(5.0 / 19 - 1e-6, 5.0 / 19);
  }
}
