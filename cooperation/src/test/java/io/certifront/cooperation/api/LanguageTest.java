package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static io.certifront.cooperation.api.Examples.assertPromise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole solves of problems with catalogues, tables and jumps. */
class LanguageTest {
  /** Each least value is worked out on paper, and given as a double just above it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0, 6;     if(x <= 2, 5 - x, 1 + (x - 4)^2);           1
          0, 2;     if(x < 1, 2 - x, 3);                        1.0000000000000002
          -1, 1;    if(x > 0, x*log(x), -0.5 - x);              -0.5
          0, 1;     if(x > 0, x*log(x), 0) + 9*x;               -4.539992976248e-5
          0, inf;   if(x > 0, 3 + (x - 2)^2, 5);                3
          -1, 1;    if(x = 0.125, -1, x^2);                     -1
          0, 10;    10*ceil(x/3) - 4*x + floor(x/9.5);          -6
          -5, 50;   interpolate(x, [0, 10, 20], [9, 4, 5]) + x/8; 5.25
          3, 9;     floor(x/3) + x;                             4
          0.1, 1;   if(x < 0.1, -5, x);                         0.1
          0, 3;     -ceil(x/0.3);                               -10
          1, 16;    log2(x) + 8/x;                              3.9139286680
          """)
  void provesTheMinimum(String bounds, String objective, double minimum) {
    Problem problem = Problem.parse("variables: {x: [" + bounds + "]}\nminimize: " + objective);
    Result result = Solver.solve(problem, REPEATABLE.withNodeLimit(2000));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).x()).hasSize(1);
    assertThat(result.points().get(0).objectives().get(0).high())
        .isCloseTo(minimum, within(result.tolerance()[0]));
    assertPromise(result, List.of(new double[] {minimum}));
  }

  @Test
  void fixedChargesTakeNoMoreNodesThanAModelWithBinaries() {
    String head =
        """
        parameters: {n: 14}
        define:
          charge(i): 50 + 30*sin(i)
          rate(i): 5 + 4*cos(2*i)
        constraints:
          - sum(x[i] for i in 1..n) >= 110
        """;
    Result conditions =
        solve(
            head
                + "variables: {'x[1..n]': [0, 25]}\n"
                + "minimize: sum(if(x[i] > 0, charge(i) + rate(i)*x[i], 0) for i in 1..n)");
    Result binaries =
        solve(
            head
                + "  - x[i] <= 25*z[i] for i in 1..n\n"
                + "variables: {'x[1..n]': [0, 25], 'z[1..n]': {type: binary}}\n"
                + "minimize: sum(charge(i)*z[i] + rate(i)*x[i] for i in 1..n)");
    assertThat(conditions.points().get(0).objectives().get(0).high())
        .isCloseTo(binaries.points().get(0).objectives().get(0).high(), within(1e-3));
    assertThat(conditions.statistics().nodes())
        .isLessThanOrEqualTo(2 * binaries.statistics().nodes() + 20);
  }

  @Test
  void aResultShowsCatalogueValuesAndShownValues() throws IOException {
    Problem problem =
        Problem.builder()
            .table("grid", List.of(List.of(1, 2), List.of(3, 4)))
            .catalogue("d", List.of(0.263, 0.207, 0.225, 0.244))
            .binary("b")
            .minimize("miss", "(d - 0.23)^2 - b")
            .show("area", "grid[b + 1, 2]*d^2")
            .show("nothing", "log(b - 1)")
            .start("d", 0.244)
            .build();
    Result result = Solver.solve(problem, REPEATABLE);
    Point best = result.points().get(0);
    assertThat(best.x()).containsExactly(0.225, 1);
    assertThat(best.box().get(0).high()).isEqualTo(Math.nextUp(best.box().get(0).low()));
    assertThat(best.show()).containsOnlyKeys("area");
    assertThat(0.2025).isBetween(best.show().get("area").low(), best.show().get("area").high());
    StringWriter json = new StringWriter();
    result.writeJson(json);
    assertThat(json.toString().replaceAll("\\s", "")).contains("\"show\":{\"area\":[0.202");
  }

  @Test
  void theCurvesOfAFrontShowCatalogueValuesToo() {
    Result result =
        solve(
            """
            variables: {x: [0, 1], d: {values: [0.3, 7, 2]}}
            minimize: {a: x^2 + (d - 2)^2, b: (x - 1)^2 + d/100}
            """);
    assertThat(result.curves()).isNotEmpty();
    assertThat(result.curves().stream().flatMap(curve -> curve.arcs().stream()))
        .flatMap(Curve.Arc::x)
        .allMatch(x -> x.length == 2 && (x[1] == 2 || x[1] == 0.3))
        .anyMatch(x -> x[1] == 2);
  }

  @Test
  void theStartCountsEvenWithoutEvolution() {
    Problem problem =
        Problem.parse("variables: {x: [-1e3, 1e3]}\nminimize: -exp(-(x - 777)^2)\nstart: {x: 777}");
    Result result =
        Solver.solve(problem, REPEATABLE.without(Set.of(Source.EVOLUTION)).withNodeLimit(1));
    assertThat(result.points().get(0).x()).containsExactly(777);
  }

  @Test
  void withNoObjectiveAnyFeasibleDesignIsAProof() {
    Result result =
        solve("variables: {x: [0, 2], y: [0, 2]}\nconstraints: [x^2 + y^2 = 2, x*y >= 0.9]");
    double[] x = result.points().get(0).x();
    assertThat(x[0] * x[1]).isGreaterThanOrEqualTo(0.9);
  }

  private static Result solve(String text) {
    Result result = Solver.solve(Problem.parse(text), REPEATABLE.withNodeLimit(20_000));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    return result;
  }
}
