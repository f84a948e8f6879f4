package io.certifront.interval.continuation.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Curve;
import io.certifront.core.api.InputException;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.StoppedException;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.continuation.parcont.Boxes;
import io.certifront.interval.continuation.parcont.ParCont;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParContTest {
  @Test
  void theStopSignalEndsTheSearchForALargeCurvesStart() {
    CompiledProblem chain =
        RandomProblems.compile(
            """
            variables: {'x[1..300]': [0, 3]}
            constraints: x[i+1] = x[i] + 0.001*sin(x[i]) for i in 1..299
            start: {'x[1..300]': 1}
            """);
    assertThatThrownBy(() -> new CurveTrace(chain, 100, () -> true))
        .isInstanceOf(StoppedException.class);
  }

  @Test
  void reproducesTheEllipseOfMartinsExamples() {
    // Unbounded variables have the scale 2 at (1, 1), so the thesis's steps of 1 and 1.1 are
    // halved.
    CompiledProblem ellipse =
        RandomProblems.compile(
            "{variables: {x: [-inf, inf], y: [-inf, inf]}, constraints: x^2 + y^2 + x*y = 3, start: {x: 1, y: 1}}");
    double[] start = {1, 1};
    ParCont tracer =
        new ParCont(
            new EquationSystem(ellipse, start, StopSignal.NEVER),
            Boxes.of(start),
            new double[] {1, -1},
            1e-12);
    tracer.watchFor(tracer.here());

    tracer.setStep(0.5);
    assertThat(tracer.advance()).isEqualTo(ParCont.Outcome.MOVED);
    assertThat(tracer.piece().to)
        .containsExactly(new double[] {1.6199777103618245, 0.2057641479887291}, within(1e-13));

    tracer.setStep(0.55);
    assertThat(tracer.advance()).isEqualTo(ParCont.Outcome.MOVED);
    double u = -0.86220253621522;
    double[] second = {
      1.6199777 + 0.215357 * u + 0.507877 * 1.1, 0.2057641 + 0.126969 * u - 0.86143 * 1.1
    };
    assertThat(tracer.piece().to).containsExactly(second, within(1e-5));
    assertThat(tracer.here()[1] - tracer.here()[0]).isBetween(0.0, 1e-12);
  }

  @Test
  void theStepsAroundAnEmbeddedEllipseStayLevelFrom4To32Dimensions() {
    List<Long> steps = new ArrayList<>();
    for (int n : List.of(4, 8, 16, 32)) {
      CurveTrace trace = trace(embeddedEllipse(n, 1e-3));
      assertThat(trace.ends()).containsExactly(Curve.End.LOOP);
      double reach = trace.points().stream().mapToDouble(ParContTest::length).max().orElseThrow();
      assertThat(reach).isCloseTo(Math.sqrt(1e3), within(0.01));
      steps.add(trace.parallelotopes());
    }
    assertThat(Collections.max(steps))
        .as("%s", steps)
        .isLessThan(2 * Collections.min(steps))
        .isLessThan(600);
  }

  @Test
  void aHomotopyLeadsToAllFourRootsOfKatsura2() {
    String homotopy =
        """
        variables:
          t: [0, 1]
          a[0..2]: [-inf, inf]
          b[0..2]: [-inf, inf]
        define:
          re(i, j): a[i]*a[j] - b[i]*b[j]
          im(i, j): a[i]*b[j] + b[i]*a[j]
          real(h, p, q): (1 - t)*h + t*(0.6*p - 0.8*q)
          imaginary(h, p, q): (1 - t)*h + t*(0.6*q + 0.8*p)
          p0: 1 - a[0] - 2*a[1] - 2*a[2]
          q0: -b[0] - 2*b[1] - 2*b[2]
          p1: a[1] - 2*re(0, 1) - 2*re(1, 2)
          q1: b[1] - 2*im(0, 1) - 2*im(1, 2)
          p2: a[0] - re(0, 0) - 2*re(1, 1) - 2*re(2, 2)
          q2: b[0] - im(0, 0) - 2*im(1, 1) - 2*im(2, 2)
        constraints:
          - real(a[0] - 1, p0, q0) = 0
          - imaginary(b[0], p0, q0) = 0
          - real(re(1, 1) - 1, p1, q1) = 0
          - imaginary(im(1, 1), p1, q1) = 0
          - real(re(2, 2) - 1, p2, q2) = 0
          - imaginary(im(2, 2), p2, q2) = 0
        start: {t: 0, "a[0]": 1, "a[1]": %d, "a[2]": %d, "b[0]": 0, "b[1]": 0, "b[2]": 0}
        """;
    List<Double> roots = new ArrayList<>();
    for (int corner = 0; corner < 4; corner++) {
      CurveTrace trace = trace(homotopy.formatted(corner % 2 * 2 - 1, corner / 2 * 2 - 1));
      assertThat(trace.ends()).containsExactly(Curve.End.LEFT_DOMAIN, Curve.End.LEFT_DOMAIN);
      double[] end = Collections.max(trace.points(), Comparator.comparingDouble(z -> z[0]));
      assertThat(new double[] {end[0], end[4], end[5], end[6]})
          .containsExactly(new double[] {1, 0, 0, 0}, within(1e-10));
      roots.add(end[1]);
    }
    double root2 = Math.sqrt(2);
    assertThat(roots.stream().mapToDouble(Double::doubleValue).sorted().toArray())
        .containsExactly(
            new double[] {(3 - root2) / 7, 1.0 / 3, (3 + root2) / 7, 1}, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6})
  void twoCurvesAMillionthApartAreNeverConfused(double offset) {
    CurveTrace trace =
        trace(
            plane("(y - 0.2*x^2)*(y - 0.2*x^2 - 1e-6) = 0", "x: 0, y: " + offset)
                .replace("[-2, 2]", "[-0.01, 0.01]"));
    assertThat(trace.ends()).containsExactly(Curve.End.LEFT_DOMAIN, Curve.End.LEFT_DOMAIN);
    assertThat(trace.points())
        .hasSizeGreaterThan(1)
        .allMatch(z -> Math.abs(z[1] - 0.2 * z[0] * z[0] - offset) < 1e-12);
  }

  @Test
  void theTwoBranchesOfANarrowHyperbolaAreNotJoined() {
    CurveTrace trace = trace(plane("x*y = 1e-13", "x: 1, y: 0"));
    assertThat(trace.ends()).containsExactly(Curve.End.LEFT_DOMAIN, Curve.End.LEFT_DOMAIN);
    assertThat(trace.points())
        .hasSizeGreaterThan(1)
        .allMatch(z -> z[0] > 0 && z[1] > 0)
        .anyMatch(z -> z[1] > 1.99);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x^2 = y^2", "y = abs(x)", "y^2 = x^3"})
  void aCrossingAKinkOrACuspEndsAsSingular(String equation) {
    CurveTrace trace = trace(plane(equation, "x: 1, y: 1"));
    assertThat(trace.ends()).containsExactlyInAnyOrder(Curve.End.LEFT_DOMAIN, Curve.End.SINGULAR);
    assertThat(trace.points())
        .hasSizeGreaterThan(1)
        .allMatch(z -> z[0] > 0)
        .anyMatch(z -> length(z) < 1e-4);
  }

  @Test
  void aBriefExitFromTheDomainIsNotSteppedOver() {
    CurveTrace trace = trace(plane("x^2 + y^2 = 4.000001", "x: 1.4, y: 1.4"));
    assertThat(trace.ends()).containsExactly(Curve.End.LEFT_DOMAIN, Curve.End.LEFT_DOMAIN);
    assertThat(trace.points())
        .hasSizeGreaterThan(1)
        .allMatch(z -> z[0] > 0 && z[1] > 0 && Math.max(z[0], z[1]) < 2 + 1e-12);
  }

  @Test
  void theFlowerIsOneLoop() {
    CurveTrace trace = new CurveTrace(RandomProblems.config("flower"), 2500, () -> false).run();
    assertThat(trace.ends()).containsExactly(Curve.End.LOOP);
    assertThat(trace.points())
        .hasSizeGreaterThan(1)
        .allMatch(
            z ->
                Math.abs(
                        z[0] * z[0] + z[1] * z[1] - 1 + 0.99 * Math.cos(6 * Math.atan2(z[1], z[0])))
                    < 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x^2 + y^2 = -1; x: 1, y: 1; no regular point",
        "x + y = 9; x: 1, y: 1; breaks a bound",
        "x + y <= 1; x: 0, y: 0; one equality fewer",
      })
  void refusesWhatIsNoCurve(String equation, String start, String message) {
    assertThatThrownBy(() -> trace(plane(equation, start)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /**
   * Martin's 4.41, turned by a reflection with rational entries so that all variables take part.
   */
  private static String embeddedEllipse(int n, double flatness) {
    String text =
        """
        parameters: {n: %d}
        variables:
          x[1..n]: [-50, 50]
        define:
          w(i): 1 + i/n
          norm: sum(w(j)^2 for j in 1..n)
          y(i): x[i] - 2*w(i)/norm*sum(w(j)*x[j] for j in 1..n)
        constraints:
          - sum(y(i)^2 for i in 1..n-1) + %s*y(n)^2 = 1
          - y(i) = 0 for i in 1..n-2
        start:
        """
            .formatted(n, flatness);
    return text
        + IntStream.rangeClosed(1, n)
            .mapToObj(
                i -> "  x[%d]: %d - 2*w(%d)*w(n - 1)/norm\n".formatted(i, i == n - 1 ? 1 : 0, i))
            .collect(Collectors.joining());
  }

  private static String plane(String equation, String start) {
    return "variables: {x: [-2, 2], y: [-2, 2]}\nconstraints: "
        + equation
        + "\nstart: {"
        + start
        + "}";
  }

  private static CurveTrace trace(String text) {
    return new CurveTrace(RandomProblems.compile(text), 100_000, () -> false).run();
  }

  private static double length(double[] z) {
    return Math.sqrt(Arrays.stream(z).map(value -> value * value).sum());
  }
}
