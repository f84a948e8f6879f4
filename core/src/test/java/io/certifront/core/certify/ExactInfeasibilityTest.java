package io.certifront.core.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactInfeasibilityTest {
  private static final int VARIABLES = 5;

  /**
   * Random rows are all active at a point of tenths, and the last is minus a positive combination
   * of the others. So the system is feasible exactly if the last is not made tighter.
   */
  @ParameterizedTest
  @CsvSource({"0, false", "1e-40, false", "-1e-40, true"})
  void decidesSystemsThatLeaveNoRoom(String slack, boolean infeasible) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      int[] tenths = random.ints(VARIABLES, 0, 11).toArray();
      int[] last = new int[VARIABLES];
      List<String> rows = new ArrayList<>();
      for (int r = random.nextInt(2, 8); r > 0; r--) {
        int[] row = random.ints(VARIABLES, -9, 10).toArray();
        int multiple = random.nextInt(1, 4);
        Arrays.setAll(last, i -> last[i] - multiple * row[i]);
        rows.add(row(row, tenths) + (random.nextInt(4) == 0 ? " = 0" : " <= 0"));
      }
      rows.add(row(last, tenths) + " <= " + slack);
      String text =
          "variables:\n  x[1..5]: [0, 1]\nminimize: x[1]\nconstraints:\n- "
              + String.join("\n- ", rows);

      assertThat(!conflicts(text, random.doubles(VARIABLES).toArray()).isEmpty())
          .as(text)
          .isEqualTo(infeasible);
    }
  }

  @Test
  void eachConflictNamesItsOwnVariables() {
    String text =
        "{variables: {a: [0.1, 1], b: [0, 1], c: [0, 1], d: [0, 1]}, minimize: a,"
            + " constraints: [a <= 0.1 - 1e-30, b + c >= 2 + 1e-30, d <= 0.5]}";

    assertThat(conflicts(text, new double[4]))
        .map(BitSet::toString)
        .containsExactlyInAnyOrder("{0}", "{1, 2}");
  }

  /** The box is that of a, whose own bounds are 0.1 and 0.7. */
  @ParameterizedTest
  @CsvSource({
    "0.25, 0.5, a <= 0.25, false",
    "0.25, 0.5, a <= 0.25 - 1e-30, true",
    "0.25, 0.5, a >= 0.5, false",
    "0.25, 0.5, a >= 0.5 + 1e-30, true",
    "0, 1, a >= 0.7, false",
    "0, 1, a >= 0.7 + 1e-30, true",
    "0.5, 0.5, a*b >= 0.5, false",
    "0.5, 0.5, a*b >= 0.5 + 1e-30, true"
  })
  void takesTheTighterOfTheBoxAndTheVariablesOwnBounds(
      double lo, double hi, String constraint, boolean infeasible) {
    CompiledProblem problem =
        Problems.compile(
            "{variables: {a: [0.1, 0.7], b: [0, 1]}, minimize: a, constraints: [%s]}"
                .formatted(constraint));
    double[] box = {lo, hi, 0, 1};
    assertThat(
            ExactInfeasibility.conflicts(
                problem, box, new double[2], 100_000_000, new WorkCounter()))
        .hasSize(infeasible ? 1 : 0);
  }

  private static String row(int[] coefficients, int[] tenths) {
    return IntStream.range(0, VARIABLES)
        .mapToObj(i -> "(%d)*(x[%d] - %d/10)".formatted(coefficients[i], i + 1, tenths[i]))
        .collect(Collectors.joining(" + "));
  }

  private static List<BitSet> conflicts(String text, double[] start) {
    CompiledProblem problem = Problems.compile(text);
    return ExactInfeasibility.conflicts(
        problem, problem.domain(), start, 100_000_000, new WorkCounter());
  }
}
