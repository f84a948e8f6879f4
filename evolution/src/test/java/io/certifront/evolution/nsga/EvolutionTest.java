package io.certifront.evolution.nsga;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.OffspringBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvolutionTest {
  private static final String ZDT1 =
      """
      variables:
        x[1..30]: [0, 1]
      define:
        g: 1 + 9/29*sum(x[i] for i in 2..30)
      minimize:
        f1: x[1]
        f2: g*(1 - sqrt(x[1]/g))
      """;
  private static final String LINE =
      "{variables: {x: [0, 1], y: [0, 1]}, minimize: {f1: x, f2: 1 - x + y}}";

  private final List<CertifiedPoint> published = new ArrayList<>();
  private boolean stopped;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aPopulationOf100ReachesTheFrontOfZdt1In250Generations(long seed) {
    Nsga2Population nsga = new Nsga2Population(compile(ZDT1), 100, seed, StopSignal.NEVER);
    while (nsga.generation() < 250) {
      nsga.advance(List.of());
    }
    double distance = 0;
    for (int i = 0; i <= 1000; i++) {
      double f1 = i / 1000.0;
      distance +=
          nsga.survivors().stream()
              .map(individual -> individual.fitness().objectives)
              .mapToDouble(f -> Math.hypot(f[0] - f1, f[1] - (1 - Math.sqrt(f1))))
              .min()
              .orElseThrow();
    }
    assertThat(nsga.survivors()).hasSize(100);
    assertThat(distance / 1001).as("inverted generational distance").isLessThan(0.01);
  }

  @Test
  void theBestIndividualIsNeverLost() {
    Nsga2Population nsga =
        new Nsga2Population(
            compile("{variables: {x: [-9, 9]}, minimize: x^2 - 9*cos(7*x)}"),
            4,
            1,
            StopSignal.NEVER);
    double best = POSITIVE_INFINITY;
    for (int generation = 0; generation < 200; generation++) {
      nsga.advance(List.of());
      double now =
          nsga.population().stream()
              .mapToDouble(one -> one.fitness().objectives[0])
              .min()
              .orElseThrow();
      assertThat(now).isLessThanOrEqualTo(best);
      best = now;
    }
  }

  @Test
  void feasibilityRanksBeforeTheObjectives() {
    List<RankedFitness> scores =
        List.of(
            new RankedFitness(new double[] {5, 5}, 0),
            new RankedFitness(new double[] {4, 6}, 0),
            new RankedFitness(new double[] {6, 6}, 0),
            new RankedFitness(new double[] {1, 1}, 0.1),
            new RankedFitness(new double[] {0, 0}, 0.2));
    NonDominatedSorting.rank(scores);
    assertThat(scores).extracting(score -> score.rank).containsExactly(0, 0, 1, 2, 3);
  }

  @Test
  void crossoverIsCentredOnTheParents() {
    SplittableRandom random = new SplittableRandom(1);
    Variation variation = new Variation(new OffspringBounds(compile(LINE), random), random);
    double[] first = Vectors.filled(1000, 7);
    double[] second = Vectors.filled(1000, 8);
    variation.cross(first, second);
    assertThat(IntStream.range(0, 1000)).allMatch(i -> Math.abs(first[i] + second[i] - 15) < 1e-12);
    assertThat(Arrays.stream(first).filter(value -> value != 7).count()).isBetween(400L, 600L);
  }

  @Test
  void individualsAreRepairedOntoEqualitiesAndCertified() {
    Nsga2Algorithm evolution =
        evolution(
            "{variables: {x: [-2, 2], y: [-2, 2]}, minimize: {a: x, b: y}, constraints: [x^2 + y^2 = 1]}");
    for (int generation = 0; generation < 40; generation++) {
      evolution.step();
    }
    assertThat(published)
        .hasSizeGreaterThan(50)
        .allMatch(point -> Math.abs(Math.hypot(point.x()[0], point.x()[1]) - 1) < 1e-14)
        .anyMatch(point -> point.box() != null);
  }

  @Test
  void aPointFromTheSearchJoinsThePopulation() {
    Nsga2Algorithm evolution = evolution(ZDT1);
    double[] optimal = new double[30];
    optimal[0] = 0.25;
    evolution.accept(new Certifier(compile(ZDT1)).certify(optimal, Source.SEARCH));
    evolution.step();
    assertThat(evolution.nsga().survivors())
        .anyMatch(one -> Arrays.equals(one.genotype().gene().allele(), optimal));
  }

  @Test
  void theFilesStartIsInTheFirstGeneration() {
    evolution(ZDT1 + "start: {'x[1]': 0.25, 'x[2..29]': 0}").step();
    assertThat(published).anyMatch(p -> p.x()[0] == 0.25 && p.x()[1] == 0 && p.x()[29] == 0.5);
  }

  @Test
  void aGenerationEvaluatesNothingOnceStopped() {
    Nsga2Algorithm evolution = evolution(ZDT1);
    stopped = true;
    evolution.step();
    assertThat(published).isEmpty();
    assertThat(evolution.nsga().population().subList(100, 200))
        .allMatch(one -> one.fitness().violation == POSITIVE_INFINITY);
  }

  @Test
  void offspringStayInTheRemainingDomain() {
    Nsga2Algorithm evolution = evolution(LINE);
    evolution.restrictTo(List.of(new Range(0.4, 0.5), new Range(0, 0.1)));
    evolution.step();
    assertThat(offspring(evolution))
        .hasSize(100)
        .allMatch(x -> x[0] >= 0.4 && x[0] <= 0.5 && x[1] <= 0.1);
  }

  /** Exactly three of 24 plants share a demand. The first three are cheapest, the last cleanest. */
  @Test
  void childrenAreCompletedSoThatEqualitiesHoldAndReachBothEnds() {
    Nsga2Algorithm evolution =
        evolution(
            """
            variables:
              on[1..24]: {type: binary}
              p[1..24]: [0, 2]
            minimize:
              cost: sum(i*on[i] + p[i]^2 for i in 1..24)
              waste: sum((25 - i)*on[i] + p[i]^2 for i in 1..24)
            constraints:
              - sum(on[i] for i in 1..24) = 3
              - sum(p[i] for i in 1..24) = 3
              - p[i] <= 2*on[i] for i in 1..24
            """);
    while (evolution.generations() < 40) {
      evolution.step();
    }
    assertThat(published).anyMatch(point -> point.worst()[0] < 9.001);
    assertThat(published).anyMatch(point -> point.worst()[1] < 9.001);
  }

  @Test
  void breedingTurnsToTheWidestGap() {
    assertThat(bredNearTheGap(true)).isGreaterThan(2 * bredNearTheGap(false));
  }

  private long bredNearTheGap(boolean told) {
    Nsga2Algorithm evolution = evolution(LINE);
    long near = 0;
    for (int generation = 0; generation < 40; generation++) {
      evolution.aimAt(told ? List.of(new double[] {0.6, 0.2}) : List.of());
      evolution.step();
      near += offspring(evolution).stream().filter(x -> Math.abs(x[0] - 0.7) < 0.02).count();
    }
    return near;
  }

  private static List<double[]> offspring(Nsga2Algorithm evolution) {
    return evolution.nsga().population().stream()
        .skip(100)
        .map(one -> one.genotype().gene().allele())
        .toList();
  }

  private Nsga2Algorithm evolution(String text) {
    ToleranceRule rule = new ToleranceRule(1e-3, new double[] {1e-8, 1e-8});
    return new Nsga2Algorithm(
        compile(text),
        EvolutionOptions.DEFAULT,
        rule,
        1,
        new WorkCounter(() -> stopped),
        published::add);
  }

  private static CompiledProblem compile(String text) {
    return new CompiledProblem(Model.of(Problem.parse(text)), 0);
  }
}
