package io.certifront.cooperation.api;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The example problems, and a check of a result's promise that shares no code with the solver. */
final class Examples {
  static final Settings REPEATABLE = Settings.defaults().withDeterministic(true);

  private Examples() {}

  static Problem read(String name) {
    return Problem.read(Path.of(System.getProperty("certifront.root"), "configs", name + ".yaml"));
  }

  /** The witnesses are the objective vectors of feasible designs, with the user's signs. */
  static void assertPromise(Result result, List<double[]> witnesses) {
    assertThat(result.reason()).doesNotContain("withdrawn");
    List<double[]> worst =
        result.points().stream().map(point -> minimised(result, worst(result, point))).toList();
    List<double[]> bound =
        result.bound().stream().map(vector -> minimised(result, vector)).toList();
    for (double[] witness : witnesses) {
      double[] feasible = minimised(result, witness);
      assertThat(bound.stream().anyMatch(vector -> atMost(vector, feasible)))
          .as("the bound holds at %s", Arrays.toString(witness))
          .isTrue();
    }
    for (double[] point : worst) {
      assertThat(worst.stream().filter(other -> atMost(other, point)).count()).isEqualTo(1);
      assertThat(bound.stream().anyMatch(vector -> atMost(vector, point))).isTrue();
    }
    double[] tolerance = result.tolerance();
    for (double[] vector : result.gap() < POSITIVE_INFINITY ? bound : List.<double[]>of()) {
      Arrays.setAll(vector, f -> Math.nextUp(vector[f] + Math.nextUp(result.gap() * tolerance[f])));
      assertThat(worst.stream().anyMatch(point -> atMost(point, vector))).as("the gap").isTrue();
    }
    assertThat(result.status() == Status.PROVED).isEqualTo(result.gap() <= 1);
    assertThat(result.status() == Status.INFEASIBLE).isEqualTo(bound.isEmpty());
  }

  static double[] worst(Result result, Point point) {
    List<Range> ranges = point.objectives();
    return IntStream.range(0, ranges.size())
        .mapToDouble(f -> sign(result, f) > 0 ? ranges.get(f).high() : ranges.get(f).low())
        .toArray();
  }

  private static double[] minimised(Result result, double[] vector) {
    return IntStream.range(0, vector.length)
        .mapToDouble(f -> sign(result, f) * vector[f])
        .toArray();
  }

  private static int sign(Result result, int objective) {
    return result.problem().objectives().get(objective).sense() == Objective.Sense.MINIMIZE
        ? 1
        : -1;
  }

  private static boolean atMost(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] > b[i]) {
        return false;
      }
    }
    return true;
  }
}
