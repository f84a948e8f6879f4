package io.certifront.interval.continuation.pareto;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Curve;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class CurveBranchTest {
  @Test
  void theSpeedReducerIsOneCurveWithTheSixChangesOfMartinsTable() {
    Curve curve = curve(RandomProblems.config("speed-reducer"), 3.5, 0.7, 17, 7.3, 7.4, 3.3, 5);
    List<Curve.Arc> arcs = new ArrayList<>(curve.arcs());
    if (arcs.get(0).f().get(0)[0] > 3000) {
      Collections.reverse(arcs);
    }
    assertThat(curve.ends())
        .containsExactly(Curve.End.OBJECTIVE_OPTIMUM, Curve.End.OBJECTIVE_OPTIMUM);
    assertThat(arcs.get(0).active())
        .containsExactlyInAnyOrder(
            "g7",
            "g9",
            "module.lower",
            "diameter2.lower",
            "length1.lower",
            "diameter1.lower",
            "teeth.lower");
    assertThat(changes(arcs))
        .containsExactly(
            "-diameter1.lower",
            "+g8",
            "-length1.lower",
            "+diameter1.upper",
            "-teeth.lower",
            "+g10");
  }

  @Test
  void atTheCornerOfTwoDiscsOnlyTheMultipliersMove() {
    Curve curve = curve(RandomProblems.config("two-discs"), -0.3, -0.9);
    assertThat(curve.arcs()).hasSize(3);
    Curve.Arc corner = curve.arcs().get(1);
    assertThat(corner.active()).containsExactly("g1", "g2");
    assertThat(corner.x()).isNotEmpty().allMatch(x -> Math.hypot(x[0] + 0.6, x[1] + 0.8) < 1e-12);
  }

  @Test
  void oneSeedGivesTheWholeStationaryCurveOfLz3() {
    double[] x = new double[10];
    Arrays.setAll(x, i -> i == 0 ? 0.5 : 0.4 * Math.cos(3 * Math.PI + (i + 1) * Math.PI / 10));
    Curve curve = curve(RandomProblems.config("lz3"), x);
    List<double[]> designs = curve.arcs().stream().flatMap(arc -> arc.x().stream()).toList();
    // At x[1] = 0 the bound is reached just as the first objective's multiplier vanishes.
    assertThat(curve.ends())
        .containsExactlyInAnyOrder(Curve.End.OBJECTIVE_OPTIMUM, Curve.End.SINGULAR);
    assertThat(designs).anyMatch(design -> design[0] < 1e-12).anyMatch(design -> design[0] == 1);
    assertThat(curve.arcs().stream().mapToInt(Curve.Arc::parallelotopes).sum()).isLessThan(2807);
  }

  @Test
  void integerVariablesStayFixedAlongACurve() {
    CompiledProblem problem =
        RandomProblems.compile(
            "{variables: {k: {bounds: [1, 5], type: integer}, x: [-9, 9]}, minimize: [x^2 + k, (x - k)^2]}");
    List<double[]> designs = curve(problem, 3, 1).arcs().get(0).x();
    assertThat(designs)
        .isNotEmpty()
        .allMatch(x -> x[0] == 3)
        .anyMatch(x -> Math.abs(x[1]) < 1e-9)
        .anyMatch(x -> x[1] > 3 - 1e-9);
  }

  @Test
  void twoChangesAtOnceEndTheCurve() {
    CompiledProblem problem =
        RandomProblems.compile(
            "{variables: {x: [0, 1], y: [0, 1]}, minimize: [(x - 2)^2 + (y - 2)^2, (x - 0.2)^2 + (y - 0.2)^2]}");
    assertThat(curve(problem, 0.5, 0.5).ends())
        .containsExactlyInAnyOrder(Curve.End.OBJECTIVE_OPTIMUM, Curve.End.SINGULAR);
  }

  private static List<String> changes(List<Curve.Arc> arcs) {
    List<String> changes = new ArrayList<>();
    for (int a = 1; a < arcs.size(); a++) {
      List<String> before = arcs.get(a - 1).active();
      List<String> after = arcs.get(a).active();
      before.stream()
          .filter(name -> !after.contains(name))
          .forEach(name -> changes.add("-" + name));
      after.stream()
          .filter(name -> !before.contains(name))
          .forEach(name -> changes.add("+" + name));
    }
    return changes;
  }

  /** Follows the curve both ways to its ends, whether or not it is dominated. */
  private static Curve curve(CompiledProblem problem, double... x) {
    FritzJohnContext context =
        new FritzJohnContext(problem, problem.domain(), x, new WorkCounter());
    LocalSolver solver = LocalSolver.of(problem, new WorkCounter());
    solver.solve(x, problem.domain(), context.objectives(x), new double[] {1, 1}, 1e-10);
    Seed seed = requireNonNull(Seed.near(context, x, solver.multipliers()));
    List<CurveBranch> branches = List.of(new CurveBranch(seed, -1), new CurveBranch(seed, 1));
    for (CurveBranch branch : branches) {
      while (branch.end() == null) {
        branch.advance();
      }
    }
    return CurveBuilder.join(context, branches);
  }
}
