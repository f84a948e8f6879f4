package io.certifront.evolution.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.IntegerVariation;
import io.certifront.evolution.breeding.OffspringBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferentialEvolutionTest {
  private static final String RASTRIGIN =
      "variables x[8] in [-4, 6]; minimize sum(i=1:8, x(i)^2 + 10 - 10*cos(2*pi*x(i)))";

  private final List<CertifiedPoint> published = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        RASTRIGIN + " | 0",
        "variables x, y; minimize x + y constraints x^2 + y^2 <= 2 end | -2",
        "variables v[3] in [-1e8, 1e8]; minimize v(1)*v(2)*v(3) constraints v(1)^2 + v(2)^2 + v(3)^2 = 3 end | -1",
        "variables k in [0, 9], x; minimize (k - 2.4)^2 + (x - k)^2 constraints integer(k) end | 0.16",
        "variables x in [-9, 9]; minimize 2*abs(x - 1) + sqrt(x) | 1"
      })
  void findsAndCertifiesTheMinimumToTheLastDigits(String text, double minimum) {
    run(evolution(compile(text), 1), 400);
    assertThat(published).isNotEmpty().allMatch(point -> point.source() == Source.EVOLUTION);
    assertThat(published.stream().map(point -> -point.worst()[0]).toList()).isSorted();
    assertThat(best().worst()[0]).isGreaterThanOrEqualTo(minimum).isCloseTo(minimum, within(1e-9));
  }

  @Test
  void theFilesStartLeadsToAMinimumThatNoSampleWouldFind() {
    String needle =
        "variables: {x: [-1e3, 1e3], y: [-1e3, 1e3]}\nminimize: -exp(-(x - 777)^2 - y^2)";
    run(evolution(compile(needle + "\nstart: {x: 776.5}"), 1), 1);
    assertThat(best().worst()[0]).isCloseTo(-1, within(1e-8));
  }

  /** Each job takes one machine, and a balance ties a continuous variable to each choice. */
  @Test
  void integerPartsAreRecombinedAndCompletedByALocalSolve() {
    CompiledProblem problem =
        compile(
            """
            variables:
              z[1..12, 1..4]: {type: binary}
              t[1..12]: [0, 9]
            minimize: sum((t[i] - 1 - i + 4*floor(i/4))^2 for i in 1..12)
            constraints:
              - sum(z[i, m] for m in 1..4) = 1 for i in 1..12
              - t[i] = sum(m*z[i, m] for m in 1..4) for i in 1..12
            start: {'z[1..12, 1]': 1, 'z[1..12, 2..4]': 0}
            """);
    run(evolution(problem, 1), 100);
    assertThat(published.get(0).worst()[0]).isCloseTo(42, within(1e-6));
    assertThat(best().worst()[0]).isCloseTo(0, within(1e-6));
  }

  @Test
  void aChildMeetsEachIntegerRowThatBothParentsMeet() {
    CompiledProblem problem =
        compile(
            "variables:\n  z[1..6]: {type: binary}\nconstraints:\n  - z[i] + z[i+3] = 1 for i in 1..3");
    IntegerVariation variation =
        new IntegerVariation(problem, new SplittableRandom(1), new WorkCounter());
    Set<String> children = new HashSet<>();
    for (int trial = 0; trial < 100; trial++) {
      double[] x =
          variation.cross(new double[] {1, 1, 1, 0, 0, 0}, new double[] {0, 0, 0, 1, 1, 1});
      assertThat(new double[] {x[0] + x[3], x[1] + x[4], x[2] + x[5]}).containsOnly(1);
      children.add(Arrays.toString(x));
    }
    assertThat(children).hasSize(8);
  }

  @Test
  void publishesNothingWhereNothingIsFeasible() {
    run(evolution(compile("variables x; minimize x constraints x^2 <= -1e-30 end"), 1), 100);
    assertThat(published).isEmpty();
  }

  @Test
  void theSameSeedGivesTheSamePointsForTheSameWork() {
    List<String> logs = new ArrayList<>();
    for (long seed : new long[] {1, 1, 2}) {
      published.clear();
      DifferentialEvolution evolution = run(evolution(compile(RASTRIGIN), seed), 20);
      logs.add(evolution.work() + " " + published.stream().map(p -> p.worst()[0]).toList());
    }
    assertThat(logs.get(0)).isEqualTo(logs.get(1)).isNotEqualTo(logs.get(2));
  }

  @Test
  void feasibilityComesFirstThenTheNumberOfViolationsThenTheirSize() {
    assertThat(
            List.of(
                new Fitness(0, 0, 5),
                new Fitness(0, 0, 6),
                new Fitness(1, 8, 4),
                new Fitness(1, 9, 3),
                new Fitness(2, 1, 2),
                Fitness.UNDEFINED))
        .isSorted();
  }

  @Test
  void aPointFromTheSearchJoinsThePopulationAndIsNotPublishedAgain() {
    CompiledProblem problem = compile(RASTRIGIN);
    DifferentialEvolution evolution = run(evolution(problem, 1), 1);
    published.clear();
    evolution.accept(new Certifier(problem).certify(new double[8], Source.SEARCH));
    run(evolution, 5);
    assertThat(evolution.population().design(evolution.population().best())).containsOnly(0);
    assertThat(published).isEmpty();
  }

  @Test
  void staysAndRestartsInWhatTheSearchHasLeft() {
    DifferentialEvolution evolution =
        evolution(compile("variables x in [-9, 9], y in [-9, 9]; minimize x^2 + y^2"), 1);
    run(evolution, 1);
    evolution.restrictTo(List.of(new Range(1, 2), new Range(-9, -3)));
    while (evolution.restarts() < 2 && evolution.generations() < 2_000) {
      evolution.step();
      Population population = evolution.population();
      for (int place = 0; place < population.size(); place++) {
        double[] trial = population.design(population.trialIn(place));
        assertThat(trial[0]).isBetween(1.0, 2.0);
        assertThat(trial[1]).isBetween(-9.0, -3.0);
      }
    }
    assertThat(evolution.restarts()).isEqualTo(2);
    assertThat(evolution.population().size()).isGreaterThan(20);
  }

  @Test
  void theCrossoverRateFallsWhereVariablesAreIndependentAndRisesWhereTheyAreNot() {
    assertThat(rateAfterBreeding(RASTRIGIN)).isLessThan(0.4);
    assertThat(
            rateAfterBreeding(
                "variables x[8] in [-4, 6]; minimize sum(i=1:8, x(i))^2 + 1e4*sum(i=1:7, (x(i) - x(i+1))^2)"))
        .isGreaterThan(0.6);
  }

  private static double rateAfterBreeding(String text) {
    CompiledProblem problem = compile(text);
    SplittableRandom random = new SplittableRandom(1);
    Population population =
        new Population(problem, 60, new OffspringBounds(problem, random), random, StopSignal.NEVER);
    for (int generation = 0; generation < 150; generation++) {
      population.advance();
    }
    return population.meanCrossoverRate();
  }

  private CertifiedPoint best() {
    return published.get(published.size() - 1);
  }

  private DifferentialEvolution evolution(CompiledProblem problem, long seed) {
    ToleranceRule rule = new ToleranceRule(0, new double[] {1e-8});
    return new DifferentialEvolution(problem, 100, rule, seed, new WorkCounter(), published::add);
  }

  private static DifferentialEvolution run(DifferentialEvolution evolution, int generations) {
    for (int i = 0; i < generations; i++) {
      evolution.step();
    }
    return evolution;
  }

  private static CompiledProblem compile(String text) {
    return new CompiledProblem(Model.of(Problem.parse(text)), 0);
  }
}
