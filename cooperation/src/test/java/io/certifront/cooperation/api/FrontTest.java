package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static io.certifront.cooperation.api.Examples.assertPromise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontTest {
  @ParameterizedTest
  @CsvSource({
    "two-discs, 20",
    "ball-and-plane, 20",
    "tanaka, 200",
    "kim, 1879",
    "osy, 200",
    "nbi, 30",
    "speed-reducer, 40",
    "speed-reducer-integer, 100",
    "portfolio, 20",
    "mop, 20",
    "zdt3, 200",
    "viennet, 500",
  })
  void provesAnExampleWithinItsNodesAndKeepsThePromiseWhenCutShort(String name, long nodes) {
    Problem problem = Examples.read(name);
    Result full = Solver.solve(problem, REPEATABLE);
    assertThat(full.status()).isEqualTo(Status.PROVED);
    assertThat(full.statistics().nodes()).isLessThan(nodes);
    assertPromise(full, List.of());

    List<double[]> witnesses =
        full.points().stream().map(point -> Examples.worst(full, point)).toList();
    for (long limit : List.of(0L, 1L, 7L, 40L)) {
      Settings searchAlone =
          Settings.defaults().without(Set.of(Source.EVOLUTION, Source.CONTINUATION));
      Result early = Solver.solve(problem, searchAlone.withThreads(3).withNodeLimit(limit));
      assertThat(early.statistics().nodes()).isLessThanOrEqualTo(limit);
      assertThat(early.status()).isIn(Status.STOPPED, Status.PROVED);
      assertPromise(early, witnesses);
    }
  }

  @Test
  void workersThatWaitForALargerGapCountNoNode() {
    for (int seed = 0; seed < 5; seed++) {
      Result result =
          Solver.solve(
              Examples.read("portfolio"), Settings.defaults().withThreads(4).withSeed(seed));
      assertThat(result.status()).isEqualTo(Status.PROVED);
      assertThat(result.statistics().nodes()).isLessThan(200);
    }
  }

  @Test
  void theFrontOfABallIsAQuarterCircle() {
    Result result = Solver.solve(Examples.read("ball"), Settings.defaults().withThreads(4));
    List<double[]> circle =
        IntStream.rangeClosed(0, 5000)
            .mapToDouble(i -> i * Math.PI / 10_000)
            .mapToObj(
                angle -> new double[] {1e-12 - 6 * Math.cos(angle), 1e-12 - 6 * Math.sin(angle)})
            .toList();
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.tolerance()[0]).isBetween(0.005, 0.00606);
    assertThat(result.points()).hasSizeBetween(400, 3000);
    assertPromise(result, circle);
  }

  @Test
  void aMaximisedObjectiveKeepsItsSign() {
    Result result =
        Solver.solve(
            Problem.parse("{variables: {y: [0, 2]}, maximize: {gain: y}, minimize: {cost: y^2}}"));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points().get(0).objectives().get(0).low()).isCloseTo(2, within(0.002));
    assertPromise(
        result, List.of(new double[] {0, 0}, new double[] {1.5, 2.25}, new double[] {2, 4}));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.1})
  void aNarrowBumpOrDipBetweenSamplesIsNotMissed(double height) {
    Problem problem =
        Problem.parse(
            "{variables: {x: [0, 1]}, minimize: [x, 1 - x + "
                + height
                + "*exp(-((x - 0.613)/0.001)^2)]}");
    List<double[]> curve =
        IntStream.rangeClosed(-100, 100)
            .mapToDouble(i -> 0.613 + i * 3e-5)
            .mapToObj(
                x ->
                    new double[] {
                      x, 1e-12 + 1 - x + height * Math.exp(-Math.pow((x - 0.613) / 0.001, 2))
                    })
            .toList();

    Result result = Solver.solve(problem, REPEATABLE.withRelative(1e-4));

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.statistics().nodes()).isLessThan(100);
    List<double[]> bound = result.bound();
    List<double[]> points =
        result.points().stream().map(point -> Examples.worst(result, point)).toList();
    for (double[] f : curve) {
      assertThat(bound.stream().anyMatch(b -> b[0] <= f[0] && b[1] <= f[1])).isTrue();
      assertThat(points.stream().anyMatch(p -> p[0] <= f[0] + 1e-4 && p[1] <= f[1] + 1e-4))
          .isTrue();
    }
  }

  @Test
  void aFrontWithHundredsOfCornersIsLeftToTheSearch() {
    Problem problem =
        Problem.parse(
            """
        variables: {x: [0, 2], y: [0, 2]}
        minimize: [x, y]
        constraints: ["(1 - x)*cos(i*pi/402) + (1 - y)*sin(i*pi/402) <= 1 for i in 1..200"]
        """);

    Result result = Solver.solve(problem, REPEATABLE.withRelative(0.01));

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.curves())
        .singleElement()
        .satisfies(
            curve -> {
              assertThat(curve.ends()).contains(Curve.End.STOPPED);
              assertThat(curve.arcs()).hasSizeBetween(58, 118);
              // A curve that missed a corner would leave the polygon.
              assertThat(curve.arcs())
                  .flatExtracting(Curve.Arc::x)
                  .allMatch(
                      x ->
                          IntStream.rangeClosed(1, 200)
                              .mapToDouble(i -> i * Math.PI / 402)
                              .allMatch(
                                  a ->
                                      (1 - x[0]) * Math.cos(a) + (1 - x[1]) * Math.sin(a)
                                          <= 1 + 1e-9));
            });
    assertPromise(result, List.of(new double[] {0.2, 0.4}, new double[] {0.4, 0.2}));
  }

  @Test
  void aFlatTailDoesNotInflateTheTolerance() {
    Result result =
        Solver.solve(
            Problem.parse("{variables: {x: [0, 1], y: [0, 1]}, minimize: [x, 1 - x + 1e4*y]}"));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.tolerance()[1]).isBetween(0.0008, 0.00125);
  }

  @Test
  void aToleranceThatShrinksLateIsStillMet() {
    // The narrow well, which only the search finds, dominates most of the first front.
    Problem problem =
        Problem.parse(
            """
            variables: {x: [0, 1], y: [0, 1]}
            minimize:
              f1: x
              f2: (1 - x)*(1 - 0.9*exp(-1e12*(y - 0.3141)^2)*min(1, 300*x + 0.003)) + 0.001*(y - 0.7)^2
            """);
    Result result = Solver.solve(problem, REPEATABLE.withRelative(0.01));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.tolerance()[1]).isLessThan(0.0125);
    assertPromise(result, List.of(new double[] {0.5, 0.0502}));
  }
}
