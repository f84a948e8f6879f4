package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import org.junit.jupiter.api.Test;

/** Models that splits of single variables cannot prove in so few nodes. */
class ColumnBranchingTest {
  private static final SearchOptions SPARSE = SearchOptions.DEFAULT.with(Part.SPARSE_LP, Use.ON);

  /** A product of two sums, over a polytope. */
  private static final String PRODUCT =
      """
      variables: {'x[1..24]': [0, 2]}
      minimize: (1 + sum((1.1 + sin(i))*x[i] for i in 1..24)) * (1 + sum((1.1 - sin(i + 0.4))*x[i] for i in 1..24))
        * (1 + sum((1.1 + cos(3*i))*x[i] for i in 1..24))
      constraints: ['sum((1 + sin(i*j))*x[i] for i in 1..24) >= 9 for j in 1..8']
      """;

  @Test
  void aProductOfSumsIsSplitOnTheSums() {
    assertThat(new Solo(RandomProblems.compile(PRODUCT), SPARSE, 1e-6).runTo(150).isProof())
        .isTrue();
  }

  @Test
  void integersThatTheObjectivesCannotTellApartAreSplitOnTheirSum() {
    CompiledProblem problem =
        RandomProblems.compile(
            """
            variables: {x: [-2, 2], y: [-2, 2], 'k[1..12]': {bounds: [-1, 1], type: integer}}
            minimize: {f: 'x + sum(k[j] for j in 1..12)', g: 'y - sum(k[j] for j in 1..12)'}
            constraints: [x^2 + y^2 <= 1]
            """);
    FrontEnclosure front = new Solo(problem, SPARSE, 0.002).runTo(600);
    assertThat(front.isProof()).isTrue();
    BoundSet bound = new BoundSet(2);
    front.bound().forEach(bound::add);
    for (int sum = -12; sum <= 12; sum++) {
      assertThat(bound.covers(new double[] {sum - 0.6 + 1e-9, -sum - 0.8 + 1e-9})).isTrue();
    }
  }
}
