package io.certifront.interval.extended;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.work.WorkCounter;
import org.junit.jupiter.api.Test;

class BranchingScorerTest {
  private static final String VARIABLES = "x: [0, 2], y: [0, 2], z: [0, 2]";

  @Test
  void blamesTheNonconvexTermAndNotTheConvexOne() {
    double[] scores = scores("exp(x) + y*z", "", 1, 1, 1);
    assertThat(scores[0]).isZero();
    assertThat(scores[1]).isPositive().isEqualTo(scores[2]);
  }

  @Test
  void blamesNothingThatCutsCanMend() {
    assertThat(scores("sqrt(x^2 + y^2) + 2*x^2 - x*z + z^2", "", 1, 1, 1)).containsOnly(0);
    // McCormick's inequalities are exact on the edge of the box.
    assertThat(scores("y*z", "", 1, 2, 1)).containsOnly(0);
  }

  @Test
  void ignoresAConstraintThatTheVariablesSatisfy() {
    assertThat(scores("x", "p: y*z <= 1.5", 1, 1, 1)).containsOnly(0);
    assertThat(scores("x", "p: y*z <= 0.5", 1, 1, 1)[1]).isPositive();
  }

  @Test
  void passesBlameThroughASumByTheWidthsOfItsParts() {
    double[] scores = scores("sqrt(1 + 3*x + y)", "", 1, 1, 1);
    assertThat(scores[0]).isGreaterThan(2 * scores[1]);
    assertThat(scores[1]).isPositive();
    assertThat(scores[2]).isZero();
  }

  /** At a design whose nonlinear and objective columns lie at their lower bounds. */
  private static double[] scores(String objective, String constraints, double... design) {
    ExtendedFormulation formulation = Formulations.of(VARIABLES, objective, constraints);
    double[] lower = formulation.lower();
    double[] point = formulation.extend(design);
    formulation.terms().forEach(term -> point[term.column()] = lower[term.column()]);
    point[formulation.objectiveColumn(0)] = Math.min(lower[formulation.objectiveColumn(0)], -99);
    double[] scores = new double[point.length];
    new BranchingScorer(formulation, new WorkCounter())
        .score(point, lower, formulation.upper(), scores);
    return scores;
  }
}
