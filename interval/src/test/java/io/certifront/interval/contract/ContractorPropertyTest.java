package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Vectors;
import io.certifront.core.local.Meter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.frontier.Staircase;
import io.certifront.interval.relax.Cut;
import io.certifront.interval.relax.Relaxation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The test that every contractor, rejection test and relaxation must pass: given a region around a
 * feasible design, it keeps that design or one at least as good, and lifts no bound past it.
 */
class ContractorPropertyTest {
  private static final int PROBLEMS = 1500;

  /** What a rule may be built from, for one region around one design. */
  record Bench(CompiledProblem problem, CertifiedPoint point, SplittableRandom random) {
    Contractor withSlopes(Function<Slopes, Contractor> rule) {
      Slopes slopes = new Slopes(problem, new Meter());
      return region -> slopes.update(region.box) && rule.apply(slopes).contract(region);
    }
  }

  enum Rule {
    HC4,
    MEAN_VALUE,
    MONOTONICITY,
    PEELER,
    RELAXATION;

    Contractor on(Bench bench) {
      CompiledProblem problem = bench.problem();
      return switch (this) {
        case HC4 -> new Hc4(problem, new Meter());
        case MEAN_VALUE -> bench.withSlopes(slopes -> new MeanValue(problem, slopes, new Meter()));
        case MONOTONICITY -> bench.withSlopes(slopes -> new Monotonicity(problem, slopes));
        case PEELER -> new Peeler(staircaseAbove(bench), true);
        case RELAXATION -> bench.withSlopes(slopes -> region -> relax(bench, slopes, region));
      };
    }
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void neverLosesAFeasibleDesign(Rule rule) {
    int narrowed = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text = RandomProblems.text(random, 1 + seed % 3);
      CompiledProblem problem = RandomProblems.compile(text);
      for (CertifiedPoint point : RandomProblems.feasiblePoints(problem, random, 16)) {
        Region region = around(point, problem, random);
        double[] before = region.box.clone();
        double[] limits = region.hi.clone();
        boolean kept = rule.on(new Bench(problem, point, random)).contract(region);
        assertThat(kept && holds(region, point, problem, rule == Rule.MONOTONICITY))
            .as(() -> text + Arrays.toString(point.x()) + " in " + Arrays.toString(before))
            .isTrue();
        narrowed += Arrays.equals(before, region.box) && Arrays.equals(limits, region.hi) ? 0 : 1;
      }
    }
    assertThat(narrowed).as("regions that the rule narrowed").isGreaterThan(PROBLEMS / 10);
  }

  /** Often with the design on a face, and its objectives at the very limit. */
  private static Region around(
      CertifiedPoint point, CompiledProblem problem, SplittableRandom random) {
    Region region = Region.whole(problem);
    double size = Math.pow(10, random.nextInt(-7, 2) / (random.nextBoolean() ? 1.0 : 5.0));
    for (int i = 0; i < point.x().length; i++) {
      double lo = point.box() == null ? point.x()[i] : point.box()[2 * i];
      double hi = point.box() == null ? point.x()[i] : point.box()[2 * i + 1];
      lo -= random.nextInt(4) == 0 ? 0 : size * random.nextDouble();
      hi += random.nextInt(4) == 0 ? 0 : size * random.nextDouble();
      boolean integer = problem.variables[i].integer();
      region.narrow(i, integer ? Math.floor(lo) : lo, integer ? Math.ceil(hi) : hi);
    }
    for (int f = 0; f < problem.objectives; f++) {
      region.hi[f] = random.nextBoolean() ? point.worst()[f] : POSITIVE_INFINITY;
      region.lo[f] = random.nextInt(4) == 0 ? point.best()[f] : NEGATIVE_INFINITY;
    }
    return region;
  }

  /** Whether the region meets the point or, if it may move, holds a projection that is as good. */
  private static boolean holds(
      Region region, CertifiedPoint point, CompiledProblem problem, boolean moves) {
    double[] box = new double[region.box.length];
    for (int end = 0; end < box.length; end++) {
      double own = point.box() == null ? point.x()[end / 2] : point.box()[end];
      box[end] = Interval.clamp(own, region.box[end & ~1], region.box[end | 1]);
      if (!moves && (end % 2 == 0 ? own > region.box[end + 1] : own < region.box[end - 1])) {
        return false;
      }
      Variable variable = problem.variables[end / 2];
      if (region.box[end & ~1] > variable.innerHi() || region.box[end | 1] < variable.innerLo()) {
        return false;
      }
    }
    IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
    boolean holds = evaluator.evaluate(box);
    for (int f = 0; holds && f < problem.functions; f++) {
      double lo = evaluator.lo(problem.roots[f]);
      holds =
          f < problem.objectives
              ? lo <= point.worst()[f] && region.lo[f] <= point.worst()[f] && lo <= region.hi[f]
              : lo <= 0 && evaluator.hi(problem.roots[f]) >= problem.outerMin(f);
    }
    return holds;
  }

  /** Cutoffs close to the point, none of which dominates it. */
  private static Staircase staircaseAbove(Bench bench) {
    Staircase staircase = new Staircase(bench.problem().objectives);
    for (int c = 0; c < 6; c++) {
      double[] cutoff = bench.point().worst().clone();
      int above = bench.random().nextInt(cutoff.length);
      for (int f = 0; f < cutoff.length; f++) {
        cutoff[f] = Math.nextUp(cutoff[f] + bench.random().nextInt(f == above ? 0 : -2, 3));
      }
      staircase.add(cutoff, bench.point());
    }
    return staircase;
  }

  /** Cuts from several anchors, each of which must also leave the point within its depth. */
  private static boolean relax(Bench bench, Slopes slopes, Region region) {
    Hc4 hc4 = new Hc4(bench.problem(), new Meter());
    if (!hc4.contract(region)) {
      return false;
    }
    double[] unit = Vectors.filled(region.lo.length, 1e-3);
    Relaxation relaxation = new Relaxation(bench.problem(), hc4.ranges(), new Meter());
    relaxation.start(region, slopes, unit);
    Cut cut = relaxation.newCut();
    double[] worst = bench.point().worst();
    for (int round = 0; round < 3; round++) {
      relaxation.separate(worst, region, cut);
      double[] corner = worst.clone();
      Arrays.setAll(corner, f -> bench.random().nextInt(5) == 0 ? POSITIVE_INFINITY : worst[f] + 1);
      double depth = cut.depth(corner, region, unit);
      Arrays.setAll(corner, f -> subDown(corner[f], mulUp(depth, unit[f])));
      if (Vectors.below(worst, corner)
          || !cut.narrowObjectives(region)
          || !cut.narrowVariables(region, cut.room(worst, region))) {
        return false;
      }
      relaxation.refine(round == 0 ? bench.point().x() : relaxation.point());
    }
    return true;
  }
}
