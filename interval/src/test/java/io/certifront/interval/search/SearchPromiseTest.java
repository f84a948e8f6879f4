package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.Claim;
import io.certifront.interval.RandomProblems;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bound against dense sampling, on random problems, under random options, at any moment. */
class SearchPromiseTest {
  private static final int PROBLEMS = Integer.getInteger("certifront.problems", 250);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noFeasiblePointBeatsTheBound(int objectives) {
    int settled = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(1_000_000L * objectives + seed);
      String text = RandomProblems.text(random, objectives);
      CompiledProblem problem = RandomProblems.compile(text);
      List<CertifiedPoint> samples = RandomProblems.feasiblePoints(problem, random, 600);
      SearchOptions options = random.nextBoolean() ? SearchOptions.ALL : randomOptions(random);
      Solo search = new Solo(problem, options, objectives == 1 ? 1e-6 : 0.03);
      List<Claim> claims =
          List.of(search.runTo(1), search.runTo(8), search.runTo(60), search.runTo(600));
      // The search's own last points are the sharpest witnesses against its earlier bounds.
      samples.addAll(search.archive.points());
      for (Claim claim : claims) {
        BoundSet bound = new BoundSet(objectives);
        claim.bound().forEach(bound::add);
        for (CertifiedPoint sample : samples) {
          if (!bound.covers(sample.worst())) {
            assertThat(sample.x())
                .as("a design beyond the bound of%n%s%s", text, options)
                .isEmpty();
          }
        }
      }
      settled += claims.get(3).isProof() || claims.get(3).isInfeasible() ? 1 : 0;
    }
    assertThat(settled).as("problems settled within the nodes").isGreaterThan(PROBLEMS / 3);
  }

  private static SearchOptions randomOptions(SplittableRandom random) {
    return new SearchOptions(
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean());
  }
}
