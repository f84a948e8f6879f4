package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomCompounds;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Witness;
import io.certifront.interval.cutoff.LocalUpperBoundSet;
import io.certifront.interval.reject.MultiplierTest;
import io.certifront.interval.reject.PairMonotonicity;
import io.certifront.interval.reject.RankTest;
import io.certifront.interval.reject.SignTest;
import io.certifront.interval.relax.LagrangianBound;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.relax.TaylorLagrangianBound;
import io.certifront.interval.relax.XNewton;
import io.certifront.interval.structure.TreeDynamicProgramming;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Every contractor, rejection test and relaxation, with what it may remove. */
enum Rule {
  HC4(Keeps.FEASIBLE),
  MEAN_VALUE(Keeps.FEASIBLE),
  BAUMANN(Keeps.FEASIBLE),
  MOHC(Keeps.FEASIBLE),
  BOX_CONSISTENCY(Keeps.FEASIBLE),
  SHAVING(Keeps.FEASIBLE),
  EXACT_RANGES(Keeps.FEASIBLE),
  PEELER(Keeps.FEASIBLE),
  DOMINANCE_CID(Keeps.FEASIBLE),
  FULL_CID(Keeps.FEASIBLE),
  CHAIN(Keeps.FEASIBLE),
  RELAXATION(Keeps.FEASIBLE),
  RELAXATION_OF_COMPOUNDS(Keeps.FEASIBLE),
  LOG_RELAXATION(Keeps.FEASIBLE),
  X_NEWTON(Keeps.FEASIBLE),
  LAGRANGIAN(Keeps.FEASIBLE),
  LAGRANGIAN_OF_CORES_AND_KINKS(Keeps.FEASIBLE),
  MONOTONICITY(Keeps.A_MATCH),
  SLICING(Keeps.A_MATCH),
  STRICT_MONOTONICITY(Keeps.OPTIMAL),
  STATIONARITY(Keeps.OPTIMAL),
  NEWTON(Keeps.OPTIMAL),
  PAIR_MONOTONICITY(Keeps.OPTIMAL),
  SIGN_TEST(Keeps.OPTIMAL),
  RANK_TEST(Keeps.OPTIMAL),
  MULTIPLIER_TEST(Keeps.OPTIMAL);

  enum Keeps {
    FEASIBLE,
    /** For each feasible design, one that is as good. */
    A_MATCH,
    OPTIMAL
  }

  private static final CertifiedPoint ANY_POINT =
      new RepairingCertifier(
              RandomProblems.compile("{variables: {x: [0, 1]}, minimize: x}"),
              Source.SEARCH,
              new WorkCounter())
          .near(new double[1]);

  final Keeps keeps;

  Rule(Keeps keeps) {
    this.keeps = keeps;
  }

  /** A problem of the kind that the rule works on. */
  String problem(SplittableRandom random, int seed) {
    return switch (this) {
      case CHAIN -> RandomProblems.chain(random);
      case SLICING -> RandomProblems.withHub(random, objectives(seed));
      case LAGRANGIAN_OF_CORES_AND_KINKS -> RandomProblems.withShells(random, objectives(seed));
      case RELAXATION_OF_COMPOUNDS, LOG_RELAXATION ->
          RandomCompounds.text(random, objectives(seed));
      default -> RandomProblems.text(random, objectives(seed));
    };
  }

  int objectives(int seed) {
    return switch (this) {
      case CHAIN, STATIONARITY, NEWTON -> 1;
      case DOMINANCE_CID, FULL_CID -> 2;
      default -> 1 + seed % 3;
    };
  }

  /** Applies the rule to a region around a design. */
  boolean contract(Region region, Witness witness, SplittableRandom random) {
    CompiledProblem problem = witness.problem;
    WorkCounter meter = new WorkCounter();
    IntervalJacobian slopes = new IntervalJacobian(problem, meter);
    Hc4 hc4 = new Hc4(problem, meter);
    Contractor rule =
        switch (this) {
          case HC4 -> hc4;
          case MEAN_VALUE -> new MeanValueForm(problem, slopes, meter);
          case BAUMANN -> new BaumannForm(problem, slopes, meter);
          case MOHC -> new Mohc(problem, slopes, meter);
          case BOX_CONSISTENCY -> new BoxConsistency(problem, slopes, meter);
          case EXACT_RANGES -> new ExactRanges(problem, meter);
          case SHAVING -> new Shaving(problem, hc4, meter);
          case PEELER -> new DominancePeeler(staircaseAbove(witness, region, random), true, meter);
          case DOMINANCE_CID, FULL_CID ->
              given ->
                  hc4.contract(given)
                      && new DominanceCid(
                              problem,
                              staircaseAbove(witness, given, random),
                              hc4,
                              this == FULL_CID)
                          .contract(given);
          case CHAIN ->
              new TreeDynamicProgramming(
                  problem, (design, given) -> true, new WorkCounter(() -> random.nextInt(3) == 0));
          case RELAXATION, RELAXATION_OF_COMPOUNDS, LOG_RELAXATION, X_NEWTON ->
              given ->
                  hc4.contract(given)
                      && relax(
                          new ProjectedRelaxation(
                              problem,
                              hc4.ranges(),
                              this == LOG_RELAXATION || (this == X_NEWTON && random.nextBoolean()),
                              meter),
                          slopes,
                          given,
                          witness,
                          random);
          case LAGRANGIAN ->
              given ->
                  cutAtSecondOrder(
                      new TaylorLagrangianBound(problem, meter), given, witness, random);
          case LAGRANGIAN_OF_CORES_AND_KINKS ->
              given -> cutAtSecondOrder(LagrangianBound.of(problem, meter), given, witness, random);
          case MONOTONICITY, STRICT_MONOTONICITY ->
              new Monotonicity(problem, slopes, this == STRICT_MONOTONICITY);
          case SLICING -> new SlicedMonotonicity(problem, false, meter);
          case STATIONARITY -> new Stationarity(problem, slopes, meter);
          case NEWTON -> new IntervalNewton(problem, slopes, meter);
          case PAIR_MONOTONICITY -> new PairMonotonicity(problem, slopes, meter);
          case SIGN_TEST -> new SignTest(problem, slopes, meter);
          case RANK_TEST -> new RankTest(problem, slopes, meter);
          case MULTIPLIER_TEST -> new MultiplierTest(problem, slopes, meter);
        };
    return slopes.update(region.box) && rule.contract(region);
  }

  /** Cutoffs in and around the region's objectives, none of which dominates the design. */
  private static LocalUpperBoundSet staircaseAbove(
      Witness witness, Region region, SplittableRandom random) {
    LocalUpperBoundSet staircase = new LocalUpperBoundSet(region.lo.length);

    for (int c = 0; c < 6; c++) {
      double[] cutoff = witness.worst.clone();
      int above = random.nextInt(cutoff.length);
      for (int f = 0; f < cutoff.length; f++) {
        double step = Math.min(1, (region.hi[f] - region.lo[f]) / 5);
        cutoff[f] = Math.nextUp(cutoff[f] + step * random.nextInt(f == above ? 0 : -2, 3));
      }
      staircase.add(cutoff, ANY_POINT);
    }
    return staircase;
  }

  /** Cuts from several anchors. */
  private boolean relax(
      ProjectedRelaxation relaxation,
      IntervalJacobian slopes,
      Region region,
      Witness witness,
      SplittableRandom random) {
    relaxation.start(region, slopes, Vectors.filled(region.lo.length, 1e-3));
    ObjectiveCut cut =
        usedCut(LagrangianBound.of(witness.problem, new WorkCounter()), witness, random);
    for (int round = 0; round < 3; round++) {
      relaxation.separate(witness.worst, region, cut);
      if (this != X_NEWTON
          ? !apply(cut, region, witness, random)
          : !new XNewton(witness.problem, () -> relaxation, new WorkCounter()).contract(region)) {
        return false;
      }
      relaxation.refine(round == 0 ? witness.design() : relaxation.point());
    }
    return true;
  }

  /**
   * With the local solver's anchor and multipliers, which make a tight cut, and then with any at
   * all.
   */
  private static boolean cutAtSecondOrder(
      LagrangianBound lagrangian, Region region, Witness witness, SplittableRandom random) {
    CompiledProblem problem = witness.problem;
    LocalSolver solver = LocalSolver.of(problem, new WorkCounter());
    double[] anchor = witness.design();
    solver.solve(anchor, region.box, witness.worst, Vectors.filled(problem.objectives, 1), 1e-9);
    double[] multipliers = solver.multipliers().clone();

    ObjectiveCut cut = usedCut(lagrangian, witness, random);
    lagrangian.start();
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

  /** A cut that was written for another region, since the search reuses it and its maker. */
  private static ObjectiveCut usedCut(
      LagrangianBound lagrangian, Witness witness, SplittableRandom random) {
    CompiledProblem problem = witness.problem;
    Region other = Region.whole(problem);
    double[] x = new double[problem.variables.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = problem.variables[i].nearest(random.nextDouble(-2, 2));
      other.narrow(i, x[i] - 1e-3, x[i] + 1e-3);
    }
    double[] multipliers = new double[problem.functions];
    Arrays.fill(multipliers, 0, problem.objectives, 1);
    ObjectiveCut cut = new ObjectiveCut(x.length, problem.objectives);
    lagrangian.start();
    lagrangian.separate(x, multipliers, Vectors.filled(problem.objectives, -1e9), other, cut);
    return cut;
  }

  /** A cut must also leave the design within the depth that it proves. */
  private static boolean apply(
      ObjectiveCut cut, Region region, Witness witness, SplittableRandom random) {
    double[] unit = Vectors.filled(region.lo.length, 1e-3);
    double[] corner = witness.worst.clone();
    double above = Math.pow(10, -random.nextInt(7));
    Arrays.setAll(corner, f -> random.nextInt(5) == 0 ? POSITIVE_INFINITY : corner[f] + above);
    double known = random.nextBoolean() ? POSITIVE_INFINITY : 2e3 * above * random.nextDouble();
    double depth = cut.depth(corner, region, unit, known);
    Arrays.setAll(corner, f -> subDown(corner[f], mulUp(depth, unit[f])));
    return !Vectors.below(witness.worst, corner)
        && cut.narrowObjectives(region)
        && cut.narrowVariables(region, cut.room(witness.worst, region));
  }
}
