package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.Trial;
import io.certifront.interval.Witness;
import io.certifront.interval.relax.LagrangianBound;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.relax.XNewton;
import io.certifront.interval.separable.DecompositionBound;
import io.certifront.interval.separable.SeparableForm;
import io.certifront.interval.taylor.TaylorLinearizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Drives the relaxations as the search does, so that each acts as a contractor. */
final class CutTrials {
  /** That of the last problem, whose tables serve all its trials as they serve all nodes. */
  private static final Map<CompiledProblem, DecompositionBound> DECOMPOSITIONS = new HashMap<>();

  private CutTrials() {}

  static Contractor relaxation(Trial t, boolean logarithmic) {
    return region -> relax(t, region, logarithmic, false);
  }

  static Contractor xNewton(Trial t) {
    return region -> relax(t, region, t.random.nextBoolean(), true);
  }

  static Contractor lagrangian(Trial t, LagrangianBound bound) {
    return region -> cutAtSecondOrder(bound, region, t);
  }

  static Contractor decomposition(Trial t) {
    if (!DECOMPOSITIONS.containsKey(t.problem)) {
      SeparableForm form = SeparableForm.of(t.problem);
      DECOMPOSITIONS.clear();
      DECOMPOSITIONS.put(
          t.problem, form == null ? null : new DecompositionBound(form, 24, new WorkCounter()));
    }
    DecompositionBound bound = DECOMPOSITIONS.get(t.problem);
    return region -> {
      ObjectiveCut cut = new ObjectiveCut(t.problem.variables.length, region.lo.length);
      double[] unit = Vectors.filled(region.lo.length, 1e-6);
      for (int round = 0; round < 3 && bound != null && bound.isBounded(); round++) {
        double[] aim = t.witness.worst.clone();
        double drop = round * Math.pow(10, t.random.nextInt(-4, 1));
        Arrays.setAll(aim, f -> aim[f] - drop * t.random.nextDouble());
        if (bound.separate(aim, unit, region, cut)
            && !(apply(cut, region, t.witness, t.random)
                && bound.narrow(region, cut.slack(t.witness.worst, region)))) {
          return false;
        }
      }
      return true;
    };
  }

  /** Each objective's line, as a cut with reduced costs. */
  static Contractor taylor(Trial t) {
    double[] slopes = new double[t.problem.variables.length];
    double[] ranges = new double[2 * t.problem.tape.valuesEnd];
    TaylorLinearizer taylor = TaylorLinearizer.of(t.problem, 0, ranges, t.counter);
    return region -> {
      if (taylor == null || !t.hc4.cover(region)) {
        return true;
      }
      System.arraycopy(t.hc4.ranges(), 0, ranges, 0, ranges.length);
      int f = t.random.nextInt(region.lo.length);
      if (!taylor.start(region.box)) {
        return true;
      }
      double level = taylor.linearize(f, 1, t.witness.design(), slopes);
      double[] ends = new double[slopes.length];
      for (int i = 0; i < slopes.length; i++) {
        ends[i] = region.box[2 * i + (slopes[i] > 0 ? 0 : 1)];
        level = addDown(level, mulDown(slopes[i], ends[i]));
      }
      double[] weights = new double[region.lo.length];
      weights[f] = 1;
      ObjectiveCut cut = new ObjectiveCut(slopes.length, weights.length);
      cut.set(weights, Math.nextDown(level));
      for (int i = 0; i < slopes.length; i++) {
        cut.setReducedCost(i, slopes[i], ends[i]);
      }
      return apply(cut, region, t.witness, t.random);
    };
  }

  /** Cuts from several linearisation points. */
  private static boolean relax(Trial t, Region region, boolean logarithmic, boolean xNewton) {
    if (t.random.nextInt(4) > 0 && !t.hc4.contract(region)) {
      return false;
    }
    ProjectedRelaxation relaxation =
        new ProjectedRelaxation(t.problem, t.hc4, logarithmic, t.counter);
    relaxation.start(region, t.jacobian, Vectors.filled(region.lo.length, 1e-3));
    ObjectiveCut cut = usedCut(LagrangianBound.of(t.problem, t.counter), t);
    for (int round = 0; round < 3; round++) {
      relaxation.separate(t.witness.worst, region, cut);
      if (xNewton
          ? !new XNewton(t.problem, () -> relaxation, t.counter).contract(region)
          : !apply(cut, region, t.witness, t.random)) {
        return false;
      }
      relaxation.refine(round == 0 ? t.witness.design() : relaxation.point());
    }
    return true;
  }

  /** With the local solver's point and multipliers, which make a tight cut, and then with any. */
  private static boolean cutAtSecondOrder(LagrangianBound lagrangian, Region region, Trial t) {
    Witness witness = t.witness;
    SplittableRandom random = t.random;
    CompiledProblem problem = witness.problem;
    LocalSolver solver = LocalSolver.of(problem, new WorkCounter());
    double[] anchor = witness.design();
    solver.solve(anchor, region.box, witness.worst, Vectors.filled(problem.objectives, 1), 1e-9);
    double[] multipliers = solver.multipliers().clone();

    ObjectiveCut cut = usedCut(lagrangian, t);
    if (random.nextInt(4) > 0) {
      lagrangian.start();
    }
    for (int round = 0; round < 3; round++) {
      double[] target = witness.worst.clone();
      double drop = Math.pow(10, random.nextInt(-8, 3));
      Arrays.setAll(target, f -> target[f] - drop);
      if (lagrangian.separate(anchor, multipliers, target, region, cut)
              == LagrangianBound.Outcome.CUT
          && !apply(cut, region, witness, random)) {
        return false;
      }
      Arrays.setAll(multipliers, f -> random.nextDouble(-1, 2));
      Arrays.setAll(anchor, i -> anchor[i] + region.width(i) * random.nextDouble(-0.5, 0.5));
    }
    return true;
  }

  /**
   * A cut that was written for another region, since the search reuses it and the bound that wrote
   * it.
   */
  private static ObjectiveCut usedCut(LagrangianBound lagrangian, Trial t) {
    CompiledProblem problem = t.problem;
    Region other = t.unrelatedRegion();
    double[] x = new double[problem.variables.length];
    other.middle(x);
    double[] multipliers = new double[problem.functions];
    Arrays.fill(multipliers, 0, problem.objectives, 1);
    ObjectiveCut cut = new ObjectiveCut(x.length, problem.objectives);
    lagrangian.start();
    lagrangian.separate(x, multipliers, Vectors.filled(problem.objectives, -1e9), other, cut);
    return cut;
  }

  /** A cut must also leave the design within the gap that it proves. */
  private static boolean apply(
      ObjectiveCut cut, Region region, Witness witness, SplittableRandom random) {
    double[] unit = Vectors.filled(region.lo.length, 1e-3);
    double[] upperBound = witness.worst.clone();
    double above = Math.pow(10, -random.nextInt(7));
    Arrays.setAll(
        upperBound, f -> random.nextInt(5) == 0 ? POSITIVE_INFINITY : upperBound[f] + above);
    double known = random.nextBoolean() ? POSITIVE_INFINITY : 2e3 * above * random.nextDouble();
    double gap = cut.gap(upperBound, region, unit, known);
    Arrays.setAll(upperBound, f -> subDown(upperBound[f], mulUp(gap, unit[f])));
    return !Vectors.below(witness.worst, upperBound)
        && cut.narrowObjectives(region)
        && cut.narrowVariables(region, cut.slack(witness.worst, region));
  }
}
