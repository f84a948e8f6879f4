package io.certifront.service.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Checks a result's promise against what is known of its problem, with none of the solver's code.
 */
final class ResultAssertions {
  /** Just above the least energy of seven atoms, and just below it. */
  private static final double ATOMS_ABOVE = -16.505384;

  private static final double ATOMS_BELOW = -16.505385;

  private ResultAssertions() {}

  static void holdsForAtoms(JsonNode result) {
    assertThat(result.get("bound")).anyMatch(bound -> bound.get(0).asDouble() <= ATOMS_ABOVE);
    assertThat(result.get("points")).allMatch(point -> point.at("/f/0/1").asDouble() > ATOMS_BELOW);
    checkGap(result);
  }

  static void holdsForTwoDiscs(JsonNode result) {
    for (JsonNode point : result.get("points")) {
      double[] x = numbers(point.get("x"));
      assertThat(isInBothDiscs(x) || point.has("box")).as(point.toString()).isTrue();
      assertThat(isAtMost(x, worst(point))).as(point.toString()).isTrue();
    }
    List<double[]> bound = rows(result.get("bound"), ResultAssertions::numbers);
    int witnesses = 0;
    for (double angle = Math.PI; angle < 1.5 * Math.PI; angle += 0.01) {
      for (double centre : new double[] {0, 0.2}) {
        double radius = 1 - 1e-12;
        double[] x = {centre + radius * Math.cos(angle), -centre + radius * Math.sin(angle)};
        if (isInBothDiscs(x)) {
          witnesses++;
          assertThat(bound.stream().anyMatch(vector -> isAtMost(vector, x))).isTrue();
        }
      }
    }
    assertThat(witnesses).isGreaterThan(100);
    checkGap(result);
  }

  private static void checkGap(JsonNode result) {
    double gap = result.get("gap").asDouble();
    assertThat(gap <= 1).isEqualTo(result.get("status").asText().equals("proved"));
    double[] tolerance = numbers(result.get("tolerance"));
    List<double[]> points = rows(result.get("points"), ResultAssertions::worst);
    for (double[] reach : rows(result.get("bound"), ResultAssertions::numbers)) {
      Arrays.setAll(reach, i -> Math.nextUp(reach[i] + gap * (1 + 1e-9) * tolerance[i]));
      assertThat(Double.isInfinite(gap) || points.stream().anyMatch(f -> isAtMost(f, reach)))
          .isTrue();
    }
  }

  private static boolean isInBothDiscs(double[] x) {
    BigDecimal across = new BigDecimal(x[0]);
    BigDecimal up = new BigDecimal(x[1]);
    return Stream.of(BigDecimal.ZERO, new BigDecimal("0.2"))
        .map(centre -> across.subtract(centre).pow(2).add(up.add(centre).pow(2)))
        .allMatch(square -> square.compareTo(BigDecimal.ONE) <= 0);
  }

  private static boolean isAtMost(double[] a, double[] b) {
    return a[0] <= b[0] && a[a.length - 1] <= b[b.length - 1];
  }

  private static double[] worst(JsonNode point) {
    return point.get("f").valueStream().mapToDouble(range -> range.get(1).asDouble()).toArray();
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static List<double[]> rows(JsonNode list, Function<JsonNode, double[]> row) {
    return list.valueStream().map(row).toList();
  }
}
