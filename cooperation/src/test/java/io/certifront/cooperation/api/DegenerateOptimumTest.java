package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Optima at which the constraints leave no room. */
class DegenerateOptimumTest {
  private static final Problem PINNED =
      Problem.parse(
          """
          variables: {x: [-1, 1], y: [0.2, 1]}
          minimize: (x - y)^2 + x
          constraints: [x <= 0.9, x + y <= 0.3, x + y >= 0.3]
          """);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x: [0.1, 1], y: [0, 1] | x + y | x + y = 0.1 | 0.1",
        "x: [-2, 2], y: [-2, 2] | x + y | (x^2 + y^2 - 0.7)^2 = 0 | -1.183215956619",
        "x: [0, 1], y: [0, 1], b: {bounds: [0, 1], type: integer} | (x - 0.3)^2 + y^2 - b"
            + " | x + y = 0.9, b*x + y = 0.9*b + 0.1*(1 - b) | -0.82",
        "a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1] | a + 2*b + 3*c + d"
            + " | a + b = 0.3, c + d = 0.7, a + c = 0.3, b + d = 0.7 | 1",
        "x: [0, 2], y: [0, 2], z: [0, 2] | (x - 0.7)^2 + (y - 0.9)^2 | x <= y, x >= y, x*y + z^2 = 0.9 | 0.02",
        "x: [0, 2], y: [0, 2] | (x - 1.3)^2 + (y - 0.39)^2 | 0.3*x <= y, 0.3*x >= y | 0",
        "x: [0, 2], y: [0, 2], z: [0, 2] | (x - 1.1)^2 + (z - 0.3)^2 | 0.12*x + z <= 0.7*y, 0.12*x + z >= 0.7*y | 0",
        "x: [0, 1], y: [0, 1], b: {type: binary} | x + y - 0.1*b | x + y >= 0.3*b + 0.2*(1 - b), x + y <= 0.3 + 2*(1 - b) | 0.2"
      })
  void isProved(String variables, String objective, String constraints, double minimum) {
    Result result = solve(variables, objective, constraints);

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).objectives().get(0).high()).isCloseTo(minimum, within(2e-6));
    assertThat(result.points().get(0).tight()).isEmpty();
  }

  @Test
  void aResultNamesTheInequalitiesThatPinEachOther() throws IOException {
    Result result = Solver.solve(PINNED, REPEATABLE.withTightPoints(true));
    StringWriter json = new StringWriter();
    result.writeJson(json);
    SavedResult saved = (SavedResult) ResultReader.parse("r.json", json.toString().getBytes(UTF_8));

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).objectives().get(0).high()).isCloseTo(0.0875, within(1e-7));
    assertThat(saved.points().get(0).tight()).containsExactly("c2", "c3");
  }

  @Test
  void byDefaultEveryInequalityHoldsOnAPointsWholeBox() {
    Result result = Solver.solve(PINNED, REPEATABLE);

    assertThat(result.status()).isEqualTo(Status.UNPROVED);
    assertThat(result.points()).isEmpty();
    assertThat(result.advice().get(0).about()).containsExactly("c2", "c3");
  }

  /** The choice b = 1 is a little better, but pins x + y at 0.3, which no two doubles add up to. */
  @Test
  void aChoiceWithRoomIsPreferredWithinTheTolerance() {
    String text =
        """
        variables: {x: [0.1, 1], y: [0.1, 1], b: {type: binary}}
        minimize: 1 + (x - 0.15)^2 + (y - 0.15)^2 - 1e-8*b
        constraints: [x + y >= 0.3*b, x + y <= 2 - 1.7*b]
        start: {x: 0.15, y: 0.15, b: 1}
        """;

    Result result = Solver.solve(Problem.parse(text), REPEATABLE.withNodeLimit(5000));

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).tight()).isEmpty();
    assertThat(result.points().get(0).x()[2]).isZero();
  }

  private static Result solve(String variables, String objective, String constraints) {
    String text =
        "{variables: {%s}, minimize: %s, constraints: [%s]}"
            .formatted(variables, objective, constraints);
    return Solver.solve(Problem.parse(text), REPEATABLE.withNodeLimit(5000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minimize: {f: 'if(x = 0.1, -1, x^2)'} | f",
        "minimize: {f: '-floor(10*x)'}, constraints: [10*x = 3] | f",
        "minimize: {f: x}, constraints: {on: 'if(x = 0.3, 0, 1) <= 0.5'} | on"
      })
  void aDesignExactlyOnAJumpIsReturnedOnlyOnRequest(String functions, String name) {
    Problem problem = Problem.parse("{variables: {x: [-1, 1]}, " + functions + "}");
    Result strict = Solver.solve(problem, REPEATABLE.withNodeLimit(2000));
    assertThat(strict.status()).isEqualTo(Status.UNPROVED);
    assertThat(strict.points()).isEmpty();
    assertThat(strict.advice().get(0).about()).containsExactly(name);
    assertThat(strict.advice().get(0).text()).contains("exactly on a jump");

    Result asked = Solver.solve(problem, REPEATABLE.withNodeLimit(2000).withTightPoints(true));
    assertThat(asked.status()).isEqualTo(Status.PROVED);
    assertThat(asked.points().get(0).tight()).containsExactly(name);
  }

  @Test
  void anEqualityMayJumpWithinTheBox() {
    Result result = solve("x: [-1, 1]", "x", "'if(x = 0.1, 1, 0) = 1'");
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).tight()).isEmpty();
  }
}
