package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Witness;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BranchAndCutTest {
  private static final SearchOptions SPARSE = SearchOptions.DEFAULT.with(Part.SPARSE_LP, Use.ON);
  private static final int ITEMS = 10;

  @ParameterizedTest
  @ValueSource(strings = {"[0, inf]", "{bounds: [0, inf], type: integer}"})
  void valuesBeyondTheLargestDoubleStayOpen(String domain) {
    CompiledProblem problem =
        RandomProblems.compile("variables: {x: " + domain + "}\nminimize: -x");
    SearchTree tree = new SearchTree(problem, SPARSE, 200);
    SearchWorker worker =
        new SearchWorker(tree, RandomProblems.tolerance(problem, 1e-6), new WorkCounter(), p -> {});
    worker.accept(new Certifier(problem).certify(new double[] {Double.MAX_VALUE}, Source.SEARCH));
    while (!tree.isFinished()) {
      worker.step();
    }
    assertThat(tree.snapshot().bound()).containsExactly(new double[] {Double.NEGATIVE_INFINITY});
  }

  @Test
  void aDiveEndsThoughAnUnboundedIntegerStaysFractional() {
    Witness optimum = Witness.planted(1233, 2, true);
    Solo search = new Solo(optimum.problem, SPARSE, 0.03);
    BoundSet bound = new BoundSet(2);
    search.runTo(2).bound().forEach(bound::add);
    assertThat(bound.covers(optimum.worst)).isTrue();
  }

  @Test
  void aModelOfWarehousesIsProvedInFewNodes() {
    Solo search = new Solo(RandomProblems.config("warehouses"), SearchOptions.DEFAULT, 1e-6);
    assertThat(search.runTo(200).isProof()).isTrue();
  }

  /** Low-autocorrelation sequences in a band, whose linear relaxation is very weak. */
  @ParameterizedTest
  @ValueSource(strings = {"minimize: '%s'", "minimize: t\nconstraints: ['%s <= t']"})
  void aPolynomialInBinariesIsSolvedAtTheRoot(String form) {
    String energy =
        "sum(sum((2*b[i] - 1)*(2*b[i+k] - 1) for i in s..s+5-k)^2 for s in 1..7 for k in 1..5)";
    CompiledProblem problem =
        RandomProblems.compile(
            "variables: {'b[1..12]': {type: binary}, t: [-inf, inf]}\n" + form.formatted(energy));
    int min = IntStream.range(0, 1 << 12).map(BranchAndCutTest::energy).min().orElseThrow();

    FrontEnclosure claim = new Solo(problem, SearchOptions.DEFAULT, 1e-6).runTo(1);

    assertThat(claim.isProof()).isTrue();
    assertThat(claim.bound().get(0)[0]).isBetween(min * (1 - 2e-6), (double) min);
  }

  private static int energy(int bits) {
    int energy = 0;
    for (int s = 0; s < 7; s++) {
      for (int k = 1; k <= 5; k++) {
        int differing = Integer.bitCount(((bits ^ (bits >> k)) >> s) & ((1 << (6 - k)) - 1));
        energy += (6 - k - 2 * differing) * (6 - k - 2 * differing);
      }
    }
    return energy;
  }

  /** Quadratic knapsacks, whose every choice can be listed. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theBoundCoversEveryFeasibleChoiceAtAnyMoment(int objectives) {
    for (int seed = 0; seed < 12; seed++) {
      CompiledProblem problem = knapsack(new SplittableRandom(seed), objectives);
      List<double[]> values = everyValue(problem);
      Solo search = new Solo(problem, SPARSE, 1e-6);
      for (int nodes : new int[] {1, 5, 25, 5000}) {
        BoundSet bound = new BoundSet(objectives);
        search.runTo(nodes).bound().forEach(bound::add);
        assertThat(values)
            .as("seed %d, %d nodes", seed, nodes)
            .isNotEmpty()
            .allMatch(bound::covers);
      }
      assertThat(search.runTo(5000).isProof()).as("seed %d", seed).isTrue();
    }
  }

  private static CompiledProblem knapsack(SplittableRandom random, int objectives) {
    StringBuilder text = new StringBuilder();
    text.append("variables: {'x[1..%d]': {bounds: [0, 1], type: integer}}\n".formatted(ITEMS));
    text.append("constraints: ['%s <= 21.5']\nminimize:\n".formatted(sum(random, 1, false)));
    for (int f = 0; f < objectives; f++) {
      text.append("  f%d: %s + %s\n".formatted(f, sum(random, -9, false), sum(random, -9, true)));
    }
    return RandomProblems.compile(text.toString());
  }

  private static String sum(SplittableRandom random, int min, boolean products) {
    List<String> terms = new ArrayList<>();
    for (int i = 1; i <= ITEMS; i++) {
      String factor = products ? "*x[" + random.nextInt(1, ITEMS + 1) + "]" : "";
      terms.add("(" + random.nextInt(10 * min, 90) / 10.0 + ")*x[" + i + "]" + factor);
    }
    return String.join(" + ", terms);
  }

  private static List<double[]> everyValue(CompiledProblem problem) {
    Certifier certifier = new Certifier(problem);
    List<double[]> values = new ArrayList<>();
    for (int choice = 0; choice < 1 << ITEMS; choice++) {
      double[] x = new double[ITEMS];
      for (int i = 0; i < ITEMS; i++) {
        x[i] = (choice >> i) & 1;
      }
      CertifiedPoint point = certifier.certify(x, Source.SEARCH);
      if (point != null) {
        values.add(point.worst());
      }
    }
    return values;
  }
}
