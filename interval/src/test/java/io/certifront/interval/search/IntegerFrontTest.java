package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fronts whose objectives take whole values, against all their designs. */
class IntegerFrontTest {
  private static final int ITEMS = 10;

  @ParameterizedTest
  @CsvSource({"2, 1, ON", "2, 6, OFF", "3, 2, ON", "4, 1, OFF"})
  void theBoundCoversEveryDesignAndTheProofHasEveryEfficientOne(int objectives, int step, Use lp) {
    SplittableRandom random = new SplittableRandom(objectives + step);
    for (int round = 0; round < 5; round++) {
      int[][] rows = new int[objectives + 1][];
      Arrays.setAll(rows, r -> random.ints(ITEMS, 1, 9).map(value -> step * value).toArray());
      CompiledProblem problem = knapsack(rows, 22 * step);
      Solo search = new Solo(problem, SearchOptions.DEFAULT.with(Part.SPARSE_LP, lp), 1e-3);
      for (long nodes : new long[] {1, 4, 12, 40, 100_000}) {
        BoundSet bound = new BoundSet(objectives);
        search.runTo(nodes).bound().forEach(bound::add);
        assertThat(values(rows, 22 * step)).allMatch(bound::covers);
      }
      BoundSet found = new BoundSet(objectives);
      search.archive.points().forEach(point -> found.add(point.worst()));
      assertThat(values(rows, 22 * step)).allMatch(found::covers);
    }
  }

  /** The last row holds the weights. */
  private static CompiledProblem knapsack(int[][] rows, int capacity) {
    List<String> objectives =
        IntStream.range(1, rows.length)
            .mapToObj(r -> "'-sum(a[%d, i]*x[i] for i in 1..n)'".formatted(r))
            .toList();
    return RandomProblems.compile(
        """
        parameters: {n: %d, a: %s}
        variables: {'x[1..n]': {type: binary}}
        minimize: %s
        constraints: ['sum(a[%d, i]*x[i] for i in 1..n) <= %d']
        """
            .formatted(ITEMS, Arrays.deepToString(rows), objectives, rows.length, capacity));
  }

  private static List<double[]> values(int[][] rows, int capacity) {
    List<double[]> values = new ArrayList<>();
    for (int chosen = 0; chosen < 1 << ITEMS; chosen++) {
      double[] sums = new double[rows.length];
      for (int r = 0; r < rows.length; r++) {
        for (int i = 0; i < ITEMS; i++) {
          sums[r] -= (chosen >> i & 1) * rows[r][i];
        }
      }
      if (-sums[rows.length - 1] <= capacity) {
        values.add(Arrays.copyOf(sums, rows.length - 1));
      }
    }
    return values;
  }
}
