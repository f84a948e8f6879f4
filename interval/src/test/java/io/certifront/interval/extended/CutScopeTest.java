package io.certifront.interval.extended;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.lp.Row;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts that use what a binary implies hold where they claim to, at every design of a grid. */
class CutScopeTest {
  private static final int STEPS = 16;

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(x)", "x^2", "sin(x)", "b*x", "b*(3 - 2*x)^3", "(1 - b)*log(1 + x)"})
  void aGlobalCutHoldsEverywhereAndALocalOneInItsBox(String term) {
    for (String link :
        List.of(
            "p: x <= 8*b, q: x >= 2*b",
            "p: x <= 8 - 5*b, q: x >= 3*b",
            "p: x <= 5 + 3*b, q: x >= 2*b")) {
      // The equation makes both sides of the term matter.
      ExtendedFormulation formulation =
          Formulations.of("x: [0, 8], b: B, y: [-inf, inf]", "y", link + ", r: y = " + term);
      int checked = 0;
      SplittableRandom random = new SplittableRandom(1);
      for (int trial = 0; trial < 40; trial++) {
        double end = 8 * random.nextDouble();
        checked +=
            random.nextBoolean()
                ? check(formulation, 0, end, random)
                : check(formulation, end, 8, random);
      }
      assertThat(checked).isPositive();
    }
  }

  @Test
  void aGlobalCutFromARangeOfOneUlpHoldsEverywhere() {
    CompiledProblem problem =
        RandomProblems.compile(
            """
            parameters: {knots: [0, 1, 8], heights: [1, 0.3, 2]}
            variables: {x: [0, 8], b: {bounds: [0, 1], type: integer}}
            minimize: interpolate(x, knots, heights) + b
            """);
    ExtendedFormulation formulation =
        ExtendedFormulation.of(problem, problem.domain(), new WorkCounter());
    SplittableRandom random = new SplittableRandom(1);
    for (double x : new double[] {0.6, 0.7, 0.9, 1.1, 2.3, 4.7, 7.9}) {
      assertThat(check(formulation, x, Math.nextUp(x), random)).isPositive();
    }
  }

  /** Makes cuts for x in [lo, hi], and returns how often one was checked at a design. */
  private static int check(
      ExtendedFormulation formulation, double lo, double hi, SplittableRandom random) {
    WorkCounter work = new WorkCounter();
    BoundPropagator bounds = new BoundPropagator(formulation, work);
    if (!bounds.tighten(0, lo, hi) || !bounds.propagate()) {
      return 0;
    }
    Map<Row, Boolean> cuts = new LinkedHashMap<>();
    TermSeparator separator = new TermSeparator(formulation, work);
    separator.initialRows(bounds.lower, bounds.upper, cuts::put);
    double[] point = new double[formulation.columns()];
    Arrays.setAll(
        point, c -> bounds.lower[c] + random.nextDouble() * (bounds.upper[c] - bounds.lower[c]));
    separator.separate(point, bounds.lower, bounds.upper, cuts::put);
    int checked = 0;
    for (int k = 0; k < 2 * (STEPS + 1); k++) {
      double x = 8.0 * (k >> 1) / STEPS;
      bounds.undo(0);
      if (bounds.tighten(0, x, x) && bounds.tighten(1, k % 2, k % 2) && bounds.propagateAll()) {
        for (Map.Entry<Row, Boolean> cut : cuts.entrySet()) {
          if (cut.getValue() || (lo <= x && x <= hi)) {
            assertThat(ExtendedTrials.admits(cut.getKey(), bounds))
                .as("%s at x = %s", cut, x)
                .isTrue();
            checked++;
          }
        }
      }
    }
    return checked;
  }
}
