package io.certifront.core.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each feasible problem has a twin that is infeasible by 1e-30, and must get no point. */
class DegeneratePointTest {
  private static final int PROBLEMS = 120;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x: [0.1, 1], y: [0, 1] | x + y = 0.1 - E | 0.1 0 | 0",
        "x: [0, 0.1], y: [0, 0.2] | x + y = 0.3 + E | 0.1 0.2 | 0",
        "x: [0, 0.1], y: [0, 0.2] | x + y >= 0.3 + E | 0.1 0.2 | 1",
        "x: [0, 1], y: [0, 1] | x + y <= 0.3, x + y >= 0.3 + E | 0.1 0.2 | 2",
        "x: [0, 1], y: [0, 1] | x + y <= 0.5, x + y >= 0.5 + E | 0.1 0.4 | 0",
        "x: [0, 1], y: [0, 1] | 3*x = 1, y = x, 6*y <= 2 - E | 0.3333333333333 0.3333333333333 | 1",
        "x: [0, 2], y: [0, 2] | exp(x) <= 3*y, 2*exp(x) >= 6*y + E | 1.0986122886681 1 | 2",
        "x: [0, 1], y: [0, 1] | x^2 = 0.04, y^3 = 0.027, x + y = 0.5 + E | 0.2 0.3 | 0",
        "x: [0, 1], c: [0, 1] | x = 0.3, (x - 0.3)*c = E | 0.3 0.5 | 0",
        "x: [0, 1], y: [0, 1], b: {bounds: [0, 1], type: integer}"
            + " | x + y = 0.9, b*x + y = 0.9*b + 0.1*(1 - b) + E | 0.6 0.3 1 | 0",
        // The second balance is the first times a concentration that is itself solved for.
        "p: [0, 1], q: [0, 1], c: [0, 2] | p + q = 0.7, p*c + q*c = 0.7*c + E, c^2 = 2, p^2 = 0.2"
            + " | 0.4472135955 0.2527864045 1.41421356237 | 0"
      })
  void isCertifiedExactlyIfItIsFeasible(
      String variables, String constraints, String at, int tight) {
    String text =
        "{variables: {%s}, minimize: 0, constraints: [%s]}".formatted(variables, constraints);
    double[] x = Arrays.stream(at.split(" ")).mapToDouble(Double::parseDouble).toArray();

    assertThat(near(text.replace("E", "0"), x).tightInequalities()).hasSize(tight);
    assertThat(near(text.replace("E", "1e-30"), x)).isNull();
  }

  @Test
  void theBoxOfAForcedPointHoldsItsDecimals() {
    String text =
        """
        variables: {x: [0.1, 1], y: [0, 1], z: [0, 1]}
        minimize: x + y + z
        constraints: [x + y <= 0.3, y >= z - 0.5, z >= 0.7]
        """;
    CertifiedPoint point = near(text, 0.1, 0.2, 0.7);

    String[] exact = {"0.1", "0.2", "0.7"};
    for (int i = 0; i < exact.length; i++) {
      Interval side = new Interval(point.box()[2 * i], point.box()[2 * i + 1]);
      Oracle.assertEncloses(side, new BigDecimal(exact[i]), "a variable");
    }
    assertThat(1.0).isBetween(point.best()[0], point.worst()[0]);
  }

  @Test
  void plantedDegeneratePointsAreCertifiedAndTheirTwinsAreNot() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = new Random(seed);
      int n = 3 + random.nextInt(25);
      int[] tenths = random.ints(n, 1, 30).toArray();
      String text = planted(random, tenths);
      double[] x = Arrays.stream(tenths).mapToDouble(t -> t / 10.0).toArray();

      CertifiedPoint point = near(text.replace("E", "0"), x);

      assertThat(point).as(text).isNotNull();
      assertThat(point.x()).as(text).containsExactly(x, within(1e-6));
      assertThat(near(text.replace("E", "1e-30"), x)).as(text).isNull();
    }
  }

  @Test
  void denseEqualitiesCostLittleExactArithmetic() {
    Random random = new Random(2);
    List<String> sums = new ArrayList<>();
    for (int r = 0; r < 50; r++) {
      sums.add(
          IntStream.rangeClosed(1, 100)
              .mapToObj(i -> random.nextInt(-999_999, 999_999) + "e-6*x[" + i + "]")
              .collect(Collectors.joining(" + ")));
    }
    CompiledProblem problem =
        Problems.compile(
            "variables: {'x[1..100]': [-9, 9]}\nminimize: x[1]\nconstraints:\n- "
                + String.join(" = 0.1\n- ", sums)
                + " = 0.1\n- "
                + String.join(" + ", sums)
                + " = 5");
    WorkCounter counter = new WorkCounter();

    assertThat(new RepairingCertifier(problem, Source.SEARCH, counter).near(new double[100]))
        .isNotNull();
    assertThat(counter.work()).isLessThan(100_000_000);
    assertThat(ImpliedEqualities.of(problem, new WorkCounter(() -> true)).isEmpty()).isTrue();
  }

  /** The first chain is within reach of the factors' bound; the second needs the inverse. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.25", "1.2, -1"})
  void theBoxOfALongChainHoldsItsExactSolution(String first, String second) {
    int n = 450;
    String text =
        """
        variables: {'x[1..%d]': [-9, 9]}
        minimize: x[1]
        constraints: ['x[1] = 0.1', 'x[2] = 0.7', 'x[i] = %s*x[i-1] + %s*x[i-2] + 0.1 for i in 3..%d']
        """
            .formatted(n, first, second, n);
    BigDecimal[] exact = new BigDecimal[n];
    exact[0] = new BigDecimal("0.1");
    exact[1] = new BigDecimal("0.7");
    for (int i = 2; i < n; i++) {
      exact[i] =
          exact[i - 1]
              .multiply(new BigDecimal(first))
              .add(exact[i - 2].multiply(new BigDecimal(second)))
              .add(exact[0]);
    }
    Random random = new Random(1);
    double[] x =
        Arrays.stream(exact)
            .mapToDouble(value -> value.doubleValue() + 1e-13 * random.nextGaussian())
            .toArray();

    double[] box = new Certifier(Problems.compile(text)).certify(x, Source.SEARCH).box();

    for (int i = 0; i < n; i++) {
      assertThat(exact[i]).isBetween(new BigDecimal(box[2 * i]), new BigDecimal(box[2 * i + 1]));
      assertThat(box[2 * i + 1] - box[2 * i]).isLessThan(1e-10);
    }
  }

  /**
   * Two inequalities pin a pump's head to a multiple of the pressure. Both must be doubles, so the
   * equalities must be solved for the flow and the speed, though those are at their own limits.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1", "0.9", "0.83", "0.9137", "1/13"})
  void variablesThatArePinnedToEachOtherBecomeDoubles(String ratio) {
    String text =
        """
        variables: {flow: [0.25, 1], speed: [0.5, 1], head: [-99, 99], pressure: [0, 99]}
        minimize: speed + flow
        constraints:
          - head = (%1$s)*(125.7002*speed^2 - 1.3*flow^2)
          - pressure = 31.0313 + 5*flow^2
          - head <= (%1$s)*pressure
          - head >= (%1$s)*pressure
        """
            .formatted(ratio);
    double factor = ratio.equals("1/13") ? 1.0 / 13 : Double.parseDouble(ratio);

    CertifiedPoint point = near(text, 0.25, 0.5, factor * 31.3438, 31.3438);

    assertThat(point.tightInequalities()).isEmpty();
    assertThat(point.worst()[0]).isCloseTo(0.75, within(1e-6));
  }

  @Test
  void anEqualityAmongPinnedVariablesIsMetExactlyToo() {
    String text =
        """
        variables: {a: [0, 9], b: [0, 9], c: [0, 9], d: [0, 9], e: [0, 9]}
        minimize: e
        constraints: [a <= 0.83*b, a >= 0.83*b, c <= 0.47*d, c >= 0.47*d, d = 1.7*b, e^2 = a + c]
        """;

    CertifiedPoint point = near(text, 0.913, 1.1, 0.8789, 1.87, Math.sqrt(1.7919));

    assertThat(point.tightInequalities()).isEmpty();
  }

  /**
   * Rows through a point of tenths, some with products, and some variables on their bounds. The
   * last row is minus the sum of some others and some bounds, so those all pin each other.
   */
  private static String planted(Random random, int[] tenths) {
    StringBuilder text = new StringBuilder("minimize: x0\nvariables:\n");
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < tenths.length; i++) {
      boolean atLower = random.nextInt(4) == 0;
      text.append("  x%d: [%s, 5]\n".formatted(i, atLower ? tenths[i] + "/10" : "0"));
      sum.append(atLower && random.nextBoolean() ? " + (%d/10 - x%d)".formatted(tenths[i], i) : "");
    }
    text.append("constraints:\n");
    for (int r = 0; r <= tenths.length / 3; r++) {
      int own = random.nextInt(tenths.length);
      int other = random.nextInt(tenths.length);
      int factor = 1 + random.nextInt(9);
      String row =
          r == 1
              ? "x%d*x%d - %d/100".formatted(own, other, tenths[own] * tenths[other])
              : "x%d - %d/7*x%d - (%d)/70"
                  .formatted(own, factor, other, 7 * tenths[own] - factor * tenths[other]);
      text.append("- " + row + (random.nextBoolean() ? " = 0\n" : " <= 0\n"));
      sum.append(r == 0 || random.nextBoolean() ? " + 0.%d*(%s)".formatted(factor, row) : "");
    }
    return text + "- " + sum + " >= E\n";
  }

  /** Also checks that a point can be certified again from its x, as it is after a checkpoint. */
  private static CertifiedPoint near(String text, double... x) {
    CompiledProblem problem = Problems.compile(text);
    CertifiedPoint point =
        new RepairingCertifier(problem, Source.SEARCH, new WorkCounter()).near(x);
    if (point != null) {
      CertifiedPoint again = new Certifier(problem).certify(point.x(), Source.SEARCH);
      assertThat(again.worst()).as(text).isEqualTo(point.worst());
    }
    return point;
  }
}
