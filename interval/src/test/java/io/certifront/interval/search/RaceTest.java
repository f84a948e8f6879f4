package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import org.junit.jupiter.api.Test;

/** Problems that begin on their own variables, and that only branch and cut proves quickly. */
class RaceTest {
  private static final SearchOptions WITHOUT = SearchOptions.DEFAULT.with(Part.SPARSE_LP, Use.OFF);

  @Test
  void aLinearProgramWithoutUpperBoundsIsProved() {
    assertRaceWins(
        """
        variables: {x: [0, inf], y: [0, inf]}
        minimize: 3*x - 2*y
        constraints: [y - x <= 1, 2*y - 3*x <= 5]
        """,
        -2,
        200);
  }

  @Test
  void aRatioOfChosenItemsIsProved() {
    assertRaceWins(
        """
        parameters: {s: [1, 12.2, 15.2, 9.1, 15.2, 15.2]}
        variables:
          level: [0, 1000]
          take[1..6]: {bounds: [0, 1], type: integer}
        minimize: -level
        constraints:
          - level <= sum(s[i]*take[i] for i in 1..6)/sum(take[i]/s[i] for i in 1..6)
        """,
        -231.04,
        10_000);
  }

  private static void assertRaceWins(String text, double optimum, int nodes) {
    CompiledProblem problem = RandomProblems.compile(text);
    FrontEnclosure raced = new Solo(problem, SearchOptions.DEFAULT, 1e-6).runTo(nodes);
    assertThat(raced.isProof()).isTrue();
    assertThat(raced.bound().get(0)[0]).isBetween(optimum * (1 + 2e-6), optimum);
    assertThat(new Solo(problem, WITHOUT, 1e-6).runTo(nodes).isProof()).isFalse();
  }
}
