package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.interval.RandomProblems;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import org.junit.jupiter.api.Test;

class SpatialBranchingTest {
  /** Each pair has the least value 0.25, where one of the two is zero. Nothing bounds m. */
  @Test
  void splitsComplementaryVariablesAtZero() {
    assertProved(
        """
        variables: {'s[1..4]': [0, inf], 'm[1..4]': [0, inf]}
        minimize: sum(abs(s[i] - 2) + 0.25*exp(-m[i]) for i in 1..4)
        constraints: s[i]*m[i] = 0 for i in 1..4
        """,
        1,
        40);
  }

  /** Haverly's (1978) first pooling problem. */
  @Test
  void provesAPoolingProblem() {
    assertProved(
        """
        variables: {a: [0, 300], b: [0, 300], p: [1, 3], x: [0, 100], y: [0, 200], u: [0, 100], v: [0, 200]}
        minimize: 6*a + 16*b + 10*(u + v) - 9*(x + u) - 15*(y + v)
        constraints:
          flow: a + b = x + y
          sulphur: 3*a + b = p*(x + y)
          first: p*x + 2*u <= 2.5*(x + u)
          second: p*y + 2*v <= 1.5*(y + v)
          demand: x + u <= 100
          other: y + v <= 200
        """,
        -400,
        10);
  }

  private static void assertProved(String text, double optimum, int nodes) {
    SearchOptions options = SearchOptions.DEFAULT.with(Part.SPARSE_LP, Use.ON);
    Solo solo = new Solo(RandomProblems.compile(text), options, 1e-6);
    assertThat(solo.runTo(nodes).isProof()).isTrue();
    assertThat(solo.archive.points().get(0).worst()[0]).isBetween(optimum, optimum + 1e-3);
  }
}
