package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Witness;
import io.certifront.interval.search.SearchOptions.Cid;
import io.certifront.interval.search.SearchOptions.Method;
import io.certifront.interval.search.SearchOptions.Order;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Split;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole searches, under every option, on problems of 5 to 30 variables with a known optimum. */
class PlantedSearchTest {
  private static final int PROBLEMS = Integer.getInteger("certifront.problems", 100);

  @Test
  void theBoundCoversThePlantedOptimumAtAnyMoment() {
    checkBounds(everyOption());
  }

  /** The shared property, for the presolvers, reduced costs and cuts of the sparse program. */
  @Test
  void branchAndCutKeepsThePlantedOptimum() {
    checkBounds(List.of(SearchOptions.DEFAULT.with(Part.SPARSE_LP, Use.ON)));
  }

  private static void checkBounds(List<SearchOptions> choices) {
    int problems = Math.max(PROBLEMS, choices.size());
    int proved = 0;
    for (int seed = 0; seed < problems; seed++) {
      int objectives = 1 + seed % 5 / 2;
      Witness optimum = Witness.planted(seed, objectives, true);
      // Each pass over the options gives each of them another kind of problem.
      SearchOptions options = choices.get((seed + seed / choices.size()) % choices.size());
      Solo search = new Solo(optimum.problem, options, objectives == 1 ? 1e-6 : 0.03);
      List<FrontEnclosure> claims = List.of(search.runTo(1), search.runTo(6), search.runTo(30));
      Supplier<String> description = () -> optimum + "\n" + options;
      for (FrontEnclosure claim : claims) {
        BoundSet bound = new BoundSet(objectives);
        claim.bound().forEach(bound::add);
        assertThat(bound.covers(optimum.worst)).as(description).isTrue();
        assertThat(search.archive.points()).as(description).allMatch(p -> bound.covers(p.worst()));
      }
      assertThat(search.archive.points())
          .as(description)
          .noneMatch(point -> Vectors.below(point.worst(), optimum.best));
      proved += claims.get(2).isProof() ? 1 : 0;
    }
    assertThat(proved).as("problems proved within the nodes").isGreaterThan(problems / 10);
  }

  @Test
  void aPavingHoldsThePlantedOptimum() {
    List<SearchOptions> choices = everyOption();
    for (int seed = 0; seed < PROBLEMS / 3; seed++) {
      Witness optimum = Witness.planted(seed, 1 + seed % 3, true);
      SearchOptions options = choices.get(seed * 7 % choices.size()).paving(0.2);
      Solo search = new Solo(optimum.problem, options, 0.03);
      search.runTo(30);
      assertThat(search.pool.paving()).as(() -> optimum + "\n" + options).anyMatch(optimum::meets);
    }
  }

  /** The presets, and the default with each value of each option in turn. */
  private static List<SearchOptions> everyOption() {
    SearchOptions base = SearchOptions.DEFAULT;
    List<SearchOptions> choices =
        new ArrayList<>(List.of(SearchOptions.MARTIN_2014, SearchOptions.CHARIBDE));
    Stream.of(Method.values()).map(base::with).forEach(choices::add);
    Stream.of(Order.values()).map(base::with).forEach(choices::add);
    Stream.of(Split.values()).map(base::with).forEach(choices::add);
    Stream.of(Cid.values()).map(base::with).forEach(choices::add);
    for (Part part : Part.values()) {
      choices.add(base.with(part, Use.ON));
      choices.add(base.with(part, Use.OFF));
    }
    return choices;
  }

  /** From four objectives on, a node's gap is measured on local upper bounds of its own. */
  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void theBoundOfManyObjectivesCoversTheFrontAtAnyMoment(int objectives) {
    String names =
        IntStream.rangeClosed(1, objectives).mapToObj(i -> "'x[" + i + "]'").toList().toString();
    CompiledProblem problem =
        RandomProblems.compile(
            """
            variables: {'x[1..%d]': [0, 1]}
            minimize: %s
            constraints: ['sum(x[i]^2 for i in 1..%d) >= 1']
            """
                .formatted(objectives, names, objectives));
    Solo search = new Solo(problem, SearchOptions.DEFAULT, objectives == 4 ? 0.1 : 0.2);
    SplittableRandom random = new SplittableRandom(objectives);
    FrontEnclosure claim = search.runTo(1);
    for (int nodes : new int[] {3, 10, 30, 100, 5000}) {
      claim = search.runTo(nodes);
      BoundSet bound = new BoundSet(objectives);
      claim.bound().forEach(bound::add);
      for (int probe = 0; probe < 2000; probe++) {
        double[] x = random.doubles(objectives).toArray();
        double norm = Math.sqrt(Arrays.stream(x).map(value -> value * value).sum());
        assertThat(bound.covers(Arrays.stream(x).map(value -> value / norm + 1e-12).toArray()))
            .isTrue();
      }
    }
    assertThat(claim.gap()).isLessThanOrEqualTo(1);
  }
}
