package io.certifront.cooperation.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ConflictTest {
  private static final Settings SETTINGS = Settings.defaults().withDeterministic(true);

  @Test
  void namesTheConflictWithItsLinesAndHowFarEachMustGive() {
    Conflict conflict =
        conflictOf(
            """
            variables:
              x: [0, 3]
              y: [0.1, 9]
              z: [0, 1]
            minimize: x + z
            constraints:
              - x + z <= 8
              - area: x*y >= 12
              - y <= 2*k for k in 1..3
            """);

    assertThat(conflict.minimal()).isTrue();
    assertThat(conflict.members())
        .extracting(member -> member.name() + " " + member.line())
        .containsExactly("area 8", "c3[1] 9", "x.upper 2", "y.lower 3");
    assertGives(conflict.members().get(0), 6);
    assertGives(conflict.members().get(1), 2);
    assertGives(conflict.members().get(2), 3);
    assertThat(conflict.members().get(2).x().get(0)).isCloseTo(6, within(1e-3));
    // With y below zero, x would have to be too.
    assertThat(conflict.members().get(3).needed()).isInfinite();
  }

  @Test
  void anObjectiveThatIsDefinedNowhereIsPartOfTheConflict() {
    Conflict conflict = conflictOf("variables: {x: [-2, -1]}\nminimize:\n  cost: sqrt(x)");

    assertThat(conflict.minimal()).isTrue();
    assertThat(conflict.members())
        .extracting(member -> member.name() + " " + member.line())
        .containsExactly("cost 3", "x.upper 1");
  }

  @Test
  void keepsTheBoundsByWhichAConditionWasDecided() {
    Conflict conflict =
        conflictOf("variables: {x: [0, 1], y: [0, 1]}\nconstraints: ['y >= if(x < 5, 2, 0)']");

    assertThat(conflict.members())
        .extracting(Conflict.Member::name)
        .contains("c1", "y.upper", "x.upper");
  }

  @Test
  void anEqualityGivesBeyondItsTolerance() {
    Problem problem = Problem.parse("{variables: {x: [0, 1]}, minimize: x, constraints: [x = 3]}");
    Result result = Solver.solve(problem, SETTINGS.withEqualityTolerance(0.5));

    assertGives(result.conflict().orElseThrow().members().get(0), 1.5);
  }

  @Test
  void aStoppedSearchGivesAConflictThatNeedNotBeMinimal() {
    Model model =
        Model.of(Problem.parse("{variables: {x: [2, 3]}, minimize: x, constraints: [x^2 = 2]}"));
    Conflict stopped = ConflictFinder.find(model, RunCoordinator.auxiliary(0, () -> true), 1);

    assertThat(stopped.minimal()).isFalse();
    assertThat(stopped.members()).extracting(Conflict.Member::name).contains("c1", "x.lower");
  }

  /** The variables are catalogues, so their few designs can all be tried. */
  @Test
  void agreesWithEnumeration() {
    int infeasible = 0;
    for (int seed = 0; seed < 25; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<int[]> rows = new ArrayList<>();
      StringBuilder text =
          new StringBuilder("variables:\n  x[1..2]: {values: [-2, -1, 0, 1, 2]}\nconstraints:\n");
      for (int c = 0; c < 5; c++) {
        int[] row = random.ints(4, -3, 4).toArray();
        rows.add(row);
        text.append(
            "  - (%d)*x[1] + (%d)*x[2] + (%d)*x[1]*x[2] + (%d) <= 0\n"
                .formatted(row[0], row[1], row[2], row[3]));
      }
      Result result = Solver.solve(Problem.parse(text + "minimize: x[1]"), SETTINGS);
      assertThat(result.conflict().isPresent()).isEqualTo(leastViolation(rows, null) > 0);
      if (result.conflict().isPresent()) {
        infeasible++;
        checkByEnumeration(result.conflict().get(), rows);
      }
    }
    assertThat(infeasible).isGreaterThan(5);
  }

  private static void checkByEnumeration(Conflict conflict, List<int[]> rows) {
    List<int[]> members =
        conflict.members().stream().map(member -> rows.get(member.line() - 4)).toList();
    assertThat(conflict.minimal()).isTrue();
    assertThat(leastViolation(members, null)).isPositive();
    for (int m = 0; m < members.size(); m++) {
      assertThat(leastViolation(members, members.get(m))).isFinite();
      assertGives(conflict.members().get(m), leastViolation(rows, members.get(m)));
    }
  }

  /** The least violation of one row, or of none, while the others hold; infinite if they cannot. */
  private static double leastViolation(List<int[]> rows, int @Nullable [] relaxed) {
    double least = Double.POSITIVE_INFINITY;
    for (int design = 0; design < 25; design++) {
      int x = design / 5 - 2;
      int y = design % 5 - 2;
      double violation = 0;
      for (int[] row : rows) {
        int value = row[0] * x + row[1] * y + row[2] * x * y + row[3];
        violation += value <= 0 ? 0 : row == relaxed ? value : Double.POSITIVE_INFINITY;
      }
      least = Math.min(least, violation);
    }
    return least;
  }

  private static void assertGives(Conflict.Member member, double amount) {
    assertThat(member.needed()).isBetween(0.9999 * amount, amount);
    assertThat(member.enough()).isBetween(amount, 1.0001 * amount);
  }

  private static Conflict conflictOf(String text) {
    return Solver.solve(Problem.parse(text), SETTINGS).conflict().orElseThrow();
  }
}
