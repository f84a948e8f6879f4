package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.RandomCompounds;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Witness;
import io.certifront.interval.search.SearchOptions.Cid;
import io.certifront.interval.search.SearchOptions.Method;
import io.certifront.interval.search.SearchOptions.Order;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Split;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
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
      String text =
          switch (seed % 8) {
            case 0 -> RandomProblems.withSharedSum(random, objectives);
            case 1, 2 ->
                objectives == 1
                    ? RandomProblems.chain(random)
                    : RandomProblems.text(random, objectives);
            case 3 -> RandomCompounds.text(random, objectives);
            default -> RandomProblems.text(random, objectives);
          };
      CompiledProblem problem = RandomProblems.compile(text);
      List<CertifiedPoint> samples = RandomProblems.feasiblePoints(problem, random, 600);
      SearchOptions options =
          random.nextInt(3) == 0 ? SearchOptions.DEFAULT : randomOptions(random);
      Solo search = new Solo(problem, options, objectives == 1 ? 1e-6 : 0.03);
      List<FrontEnclosure> claims =
          List.of(search.runTo(1), search.runTo(8), search.runTo(60), search.runTo(600));
      // The search's own last points are the sharpest witnesses against its earlier bounds.
      samples.addAll(search.archive.points());
      for (FrontEnclosure claim : claims) {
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

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aPavingNeverLosesAnOptimum(int objectives) {
    int narrow = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Witness optimum = Witness.optimal(random, objectives);
      if (optimum != null) {
        SearchOptions options =
            (random.nextBoolean() ? SearchOptions.DEFAULT : randomOptions(random)).paving(0.2);
        Solo search = new Solo(optimum.problem, options, 0.03);
        search.runTo(300);
        List<double[]> paving = search.pool.paving();
        assertThat(paving)
            .as("%s%s%s", optimum, System.lineSeparator(), options)
            .anyMatch(optimum::meets);
        narrow += search.pool.isFinished() ? 1 : 0;
      }
    }
    assertThat(narrow).as("pavings finished within the nodes").isGreaterThan(PROBLEMS / 10);
  }

  /** Each deeper well changes the tolerance by orders of magnitude, in the middle of a node. */
  @Test
  void theBoundHoldsWhileTheToleranceShrinksAndGrows() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      String text =
          "{variables: {x: [-10, 10]}, minimize: 'min(1e6 + (x - %d.1)^2, 1e6*(x - %d.3)^2, 1e10*(x - %d.7)^2 - 1e6, 1e10*(x - %d.5)^2 - 5e5)'}"
              .formatted(
                  random.nextInt(-9, 10),
                  random.nextInt(-9, 10),
                  random.nextInt(-9, 10),
                  random.nextInt(-9, 10));
      Solo search =
          new Solo(
              RandomProblems.compile(text),
              SearchOptions.DEFAULT.with(Part.EXACT_RANGES, Use.OFF).with(Part.SHAVING, Use.OFF),
              1e-6);
      for (int nodes = 1; nodes < 9; nodes++) {
        assertThat(search.runTo(nodes).bound().get(0)[0]).as(text).isLessThanOrEqualTo(-1e6);
      }
    }
  }

  private static SearchOptions randomOptions(SplittableRandom random) {
    SearchOptions options =
        SearchOptions.DEFAULT
            .with(random.nextInt(4) == 0 ? Method.INVERSE : Method.DIRECT)
            .with(random.nextBoolean() ? Order.ADAPTIVE : pick(random, Order.values()))
            .with(pick(random, Split.values()))
            .with(pick(random, Cid.values()));
    for (Part part : Part.values()) {
      // A chain at every node would take most of the test's time.
      options =
          options.with(
              part,
              part == Part.CHAINS && random.nextBoolean()
                  ? Use.ADAPTIVE
                  : part == Part.CHAINS ? Use.OFF : pick(random, Use.values()));
    }
    return options;
  }

  private static <T> T pick(SplittableRandom random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
