package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.interval.Witness;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The test that every contractor, rejection test and relaxation must pass: given a region around a
 * design that it must keep, it keeps that or one at least as good, and lifts no bound past it.
 */
class ContractorPropertyTest {
  private static final int PROBLEMS = Integer.getInteger("certifront.problems", 600);

  /** Making a problem takes longer than checking a rule on it, so the rules share them. */
  private static final Map<Draw, Optional<Witness>> OPTIMA = new HashMap<>();

  private static final Map<Planted, Witness> PLANTED = new HashMap<>();

  private record Draw(int seed, int objectives) {
    Optional<Witness> optimum() {
      return Optional.ofNullable(Witness.optimal(new SplittableRandom(seed), objectives));
    }
  }

  private record Planted(int seed, int objectives, boolean optimal) {
    Witness witness() {
      return Witness.planted(seed, objectives, optimal);
    }
  }

  @AfterAll
  static void forgetProblems() {
    OPTIMA.clear();
    PLANTED.clear();
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void neverLosesAnOptimalDesign(Rule rule) {
    int optima = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(~seed);
      Optional<Witness> optimum =
          OPTIMA.computeIfAbsent(new Draw(seed, rule.family.objectives(seed)), Draw::optimum);
      for (int trial = 0; optimum.isPresent() && trial < 8; trial++) {
        check(rule, optimum.get(), true, random);
      }
      optima += optimum.isPresent() ? 1 : 0;
    }
    assertThat(optima).isGreaterThan(PROBLEMS / 4);
  }

  /** A rule that keeps only optima may lose these designs, and must at times. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void narrowsRegionsAndKeepsTheFeasibleDesignsThatItPromises(Rule rule) {
    int narrowed = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      for (Witness witness : Witness.feasible(rule.family.problem(random, seed), random, 12)) {
        narrowed += check(rule, witness, rule.keeps != Rule.Keeps.OPTIMAL, random) ? 1 : 0;
      }
    }
    assertThat(narrowed).as("regions that the rule narrowed").isGreaterThan(PROBLEMS / 10);
  }

  /**
   * Problems of 5 to 30 variables, around a feasible design and around an optimal one. They are not
   * separable.
   */
  @ParameterizedTest
  @EnumSource(value = Rule.class, mode = EnumSource.Mode.EXCLUDE, names = "DECOMPOSITION")
  void keepsThePlantedDesignOfALargerProblem(Rule rule) {
    int narrowed = 0;
    for (int seed = 0; seed < PROBLEMS / 10; seed++) {
      SplittableRandom random = new SplittableRandom(~seed);
      for (boolean optimal : new boolean[] {false, true}) {
        Planted planted = new Planted(seed, rule.family.objectives(seed), optimal);
        Witness witness = PLANTED.computeIfAbsent(planted, Planted::witness);
        for (int trial = 0; trial < 4; trial++) {
          boolean mustKeep = optimal || rule.keeps != Rule.Keeps.OPTIMAL;
          narrowed += check(rule, witness, mustKeep, random) ? 1 : 0;
        }
      }
    }
    assertThat(narrowed).as("regions that the rule narrowed").isPositive();
  }

  /** Returns whether the rule narrowed the region. */
  private static boolean check(
      Rule rule, Witness witness, boolean mustKeep, SplittableRandom random) {
    Region region = around(witness, random);
    Region before = Region.whole(witness.problem);
    before.copy(region);
    boolean kept = rule.contract(region, witness, random);
    if (mustKeep) {
      assertThat(kept && holds(region, witness, rule.keeps == Rule.Keeps.A_MATCH))
          .as(() -> witness + " in " + Arrays.toString(before.box))
          .isTrue();
    }
    return !kept
        || !Arrays.equals(before.box, region.box)
        || !Arrays.equals(before.lo, region.lo)
        || !Arrays.equals(before.hi, region.hi);
  }

  /** Often with the design on a face, and its objectives at the very limit. */
  private static Region around(Witness witness, SplittableRandom random) {
    CompiledProblem problem = witness.problem;
    Region region = Region.whole(problem);
    double size = Math.pow(10, random.nextInt(-7, 2) / (random.nextBoolean() ? 1.0 : 5.0));
    boolean someWhole = random.nextInt(4) == 0;
    boolean integersFixed = random.nextInt(4) == 0;
    for (int i = 0; i < problem.variables.length; i++) {
      if (someWhole && random.nextBoolean()) {
        continue;
      }
      if (integersFixed && problem.variables[i].integer()) {
        region.narrow(i, witness.box[2 * i], witness.box[2 * i + 1]);
      }
      double lo = witness.box[2 * i] - (random.nextInt(4) == 0 ? 0 : size * random.nextDouble());
      double hi =
          witness.box[2 * i + 1] + (random.nextInt(4) == 0 ? 0 : size * random.nextDouble());
      boolean integer = problem.variables[i].integer();
      // An integer's range may have fractional ends, as the mean-value form leaves it.
      double fraction = random.nextBoolean() ? 0 : 0.3;
      region.narrow(
          i, integer ? Math.floor(lo) - fraction : lo, integer ? Math.ceil(hi) + fraction : hi);
    }
    for (int f = 0; f < problem.objectives; f++) {
      region.hi[f] = random.nextBoolean() ? witness.worst[f] : POSITIVE_INFINITY;
      region.lo[f] = random.nextInt(4) == 0 ? witness.best[f] : NEGATIVE_INFINITY;
    }
    return region;
  }

  /** Whether the region meets the design or, if it may move, holds a projection that is as good. */
  private static boolean holds(Region region, Witness witness, boolean moves) {
    CompiledProblem problem = witness.problem;
    double[] box = new double[region.box.length];
    for (int end = 0; end < box.length; end++) {
      box[end] = Interval.clamp(witness.box[end], region.box[end & ~1], region.box[end | 1]);
      Variable variable = problem.variables[end / 2];
      if ((variable.integer() && box[end] != Math.rint(box[end]))
          || region.box[end & ~1] > variable.innerHi()
          || region.box[end | 1] < variable.innerLo()) {
        return false;
      }
    }
    IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
    boolean holds = (moves || witness.meets(region.box)) && evaluator.evaluate(box);
    for (int f = 0; holds && f < problem.functions; f++) {
      double lo = evaluator.lo(problem.roots[f]);
      holds =
          f < problem.objectives
              ? lo <= witness.worst[f] && region.lo[f] <= witness.worst[f] && lo <= region.hi[f]
              : lo <= problem.outerMax(f) && evaluator.hi(problem.roots[f]) >= problem.outerMin(f);
    }
    return holds;
  }
}
