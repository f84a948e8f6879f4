package io.certifront.interval.contract;

import io.certifront.core.expression.Coefficient;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomCompounds;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Trial;
import io.certifront.interval.Witness;
import io.certifront.interval.cuts.IntegerCutTrials;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.extended.ExtendedTrials;
import io.certifront.interval.extended.RandomStructures;
import io.certifront.interval.nodelp.NodeLpTrials;
import io.certifront.interval.presolve.VariableElimination;
import io.certifront.interval.reject.MultiplierTest;
import io.certifront.interval.reject.PairMonotonicity;
import io.certifront.interval.reject.RankTest;
import io.certifront.interval.reject.SignTest;
import io.certifront.interval.relax.LagrangianBound;
import io.certifront.interval.relax.TaylorLagrangianBound;
import io.certifront.interval.structure.TreeDynamicProgramming;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Every contractor, rejection test, cut and relaxation, with what it must keep. A new rule is one
 * line here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum Rule {
  HC4(Keeps.FEASIBLE, t -> t.hc4),
  MEAN_VALUE(Keeps.FEASIBLE, t -> new MeanValueForm(t.problem, t.jacobian, t.counter)),
  BAUMANN(Keeps.FEASIBLE, t -> new BaumannForm(t.problem, t.jacobian, t.counter)),
  MOHC(Keeps.FEASIBLE, t -> new Mohc(t.problem, t.jacobian, t.counter)),
  BOX_CONSISTENCY(Keeps.FEASIBLE, t -> new BoxConsistency(t.problem, t.jacobian, t.counter)),
  SHAVING(Keeps.FEASIBLE, t -> new Shaving(t.problem, t.hc4, t.counter)),
  EXACT_RANGES(Keeps.FEASIBLE, t -> new ExactRanges(t.problem, t.counter)),
  EXACT_CONFLICTS(Keeps.FEASIBLE, Family.SWITCHED_ROWS, Rule::exactConflicts),
  PEELER(Keeps.FEASIBLE, t -> r -> new DominancePeeler(t.cutoffs(r), true, t.counter).contract(r)),
  DOMINANCE_CID(Keeps.FEASIBLE, Family.TWO_OBJECTIVES, t -> dominanceCid(t, false)),
  FULL_CID(Keeps.FEASIBLE, Family.TWO_OBJECTIVES, t -> dominanceCid(t, true)),
  TREE_DYNAMIC_PROGRAMMING(Keeps.FEASIBLE, Family.TREES, Rule::treeDynamicProgramming),
  RELAXATION(Keeps.FEASIBLE, t -> CutTrials.relaxation(t, false)),
  RELAXATION_OF_COMPOUNDS(Keeps.FEASIBLE, Family.COMPOUNDS, t -> CutTrials.relaxation(t, false)),
  LOG_RELAXATION(Keeps.FEASIBLE, Family.COMPOUNDS, t -> CutTrials.relaxation(t, true)),
  EXTENDED_PROPAGATION(Keeps.FEASIBLE, ExtendedTrials::propagation),
  EXTENDED_CUTS(Keeps.FEASIBLE, ExtendedTrials::cuts),
  EXTENDED_CUTS_OF_COMPOUNDS(Keeps.FEASIBLE, Family.COMPOUNDS, ExtendedTrials::cuts),
  SAFE_BOUNDS_AND_INTEGER_CUTS(Keeps.FEASIBLE, IntegerCutTrials::of),
  EXTENDED_CUTS_OF_STRUCTURES(Keeps.FEASIBLE, Family.STRUCTURES, ExtendedTrials::cuts),
  PRESOLVED_ROWS(Keeps.FEASIBLE, Family.PARALLEL_ROWS, ExtendedTrials::cuts),
  PROBING(Keeps.FEASIBLE, Family.SWITCHED_ROWS, NodeLpTrials::probing),
  LP_BOUND_TIGHTENING(Keeps.FEASIBLE, NodeLpTrials::lpBoundTightening),
  ROOT_REDUCED_COSTS(Keeps.FEASIBLE, Family.ONE_OBJECTIVE, NodeLpTrials::rootReducedCosts),
  VARIABLE_ELIMINATION(Keeps.FEASIBLE, Family.BINARY_POLYNOMIALS, Rule::variableElimination),
  DECOMPOSITION(Keeps.FEASIBLE, Family.SEPARABLE, CutTrials::decomposition),
  OBJECTIVE_GRID(Keeps.FEASIBLE, Family.BINARY_POLYNOMIALS, NodeLpTrials::objectiveGrid),
  TAYLOR_MODELS(Keeps.FEASIBLE, CutTrials::taylor),
  X_NEWTON(Keeps.FEASIBLE, CutTrials::xNewton),
  LAGRANGIAN(
      Keeps.FEASIBLE,
      t -> CutTrials.lagrangian(t, new TaylorLagrangianBound(t.problem, t.counter))),
  SPARSE_LAGRANGIAN(
      Keeps.FEASIBLE,
      Family.CURVED_SUMS,
      t -> CutTrials.lagrangian(t, new TaylorLagrangianBound(t.problem, 0, t.counter))),
  LAGRANGIAN_OF_COMPOSITES(
      Keeps.FEASIBLE,
      Family.COMPOSITES,
      t -> CutTrials.lagrangian(t, LagrangianBound.of(t.problem, t.counter))),
  MONOTONICITY(Keeps.A_MATCH, t -> new Monotonicity(t.problem, t.jacobian, false)),
  SLICING(
      Keeps.A_MATCH, Family.SHARED_SUMS, t -> new SlicedMonotonicity(t.problem, false, t.counter)),
  STRICT_MONOTONICITY(Keeps.OPTIMAL, t -> new Monotonicity(t.problem, t.jacobian, true)),
  STATIONARITY(
      Keeps.OPTIMAL, Family.ONE_OBJECTIVE, t -> new Stationarity(t.problem, t.jacobian, t.counter)),
  NEWTON(
      Keeps.OPTIMAL,
      Family.ONE_OBJECTIVE,
      t -> new IntervalNewton(t.problem, t.jacobian, t.counter)),
  PAIR_MONOTONICITY(Keeps.OPTIMAL, t -> new PairMonotonicity(t.problem, t.jacobian, t.counter)),
  SIGN_TEST(Keeps.OPTIMAL, t -> new SignTest(t.problem, t.jacobian, t.counter)),
  RANK_TEST(Keeps.OPTIMAL, t -> new RankTest(t.problem, t.jacobian, t.counter)),
  MULTIPLIER_TEST(Keeps.OPTIMAL, t -> new MultiplierTest(t.problem, t.jacobian, t.counter)),
  ;

  enum Keeps {
    FEASIBLE,
    /** For each feasible design, one that is as good. */
    A_MATCH,
    OPTIMAL
  }

  /** The small problems on which a rule has most to do. Every rule also gets the planted ones. */
  enum Family {
    ANY,
    ONE_OBJECTIVE,
    TWO_OBJECTIVES,
    TREES,
    SHARED_SUMS,
    COMPOSITES,
    SWITCHED_ROWS,
    PARALLEL_ROWS,
    BINARY_POLYNOMIALS,
    CURVED_SUMS,
    SEPARABLE,
    COMPOUNDS,
    STRUCTURES;

    String problem(SplittableRandom random, int seed) {
      return switch (this) {
        case SWITCHED_ROWS -> RandomSparseModels.switchedRows(random, objectives(seed));
        case PARALLEL_ROWS -> RandomSparseModels.parallelRows(random, objectives(seed));
        case BINARY_POLYNOMIALS -> RandomSparseModels.binaryPolynomial(random);
        case CURVED_SUMS -> RandomSparseModels.curvedSums(random, objectives(seed));
        case SEPARABLE -> RandomSeparable.text(random, objectives(seed));
        case TREES -> RandomProblems.chain(random);
        case SHARED_SUMS -> RandomProblems.withSharedSum(random, objectives(seed));
        case COMPOSITES -> RandomProblems.withOuterFunctions(random, objectives(seed));
        case STRUCTURES -> RandomStructures.text(random, objectives(seed));
        case COMPOUNDS -> RandomCompounds.text(random, objectives(seed));
        default -> RandomProblems.text(random, objectives(seed));
      };
    }

    int objectives(int seed) {
      return switch (this) {
        case TREES, ONE_OBJECTIVE, BINARY_POLYNOMIALS -> 1;
        case TWO_OBJECTIVES -> 2;
        default -> 1 + seed % 3;
      };
    }
  }

  final Keeps keeps;
  final Family family;
  private final Function<Trial, Contractor> factory;

  Rule(Keeps keeps, Function<Trial, Contractor> factory) {
    this(keeps, Family.ANY, factory);
  }

  Rule(Keeps keeps, Family family, Function<Trial, Contractor> factory) {
    this.keeps = keeps;
    this.family = family;
    this.factory = factory;
  }

  /**
   * Applies the rule to a region around a design. At times the stop signal comes in the middle of
   * its work, and at times the rule has worked on an unrelated region before.
   */
  boolean contract(Region region, Witness witness, SplittableRandom random) {
    int[] pollsLeft = {
      random.nextInt(4) == 0 ? random.nextInt(1 << random.nextInt(8)) : Integer.MAX_VALUE
    };
    Trial trial = new Trial(witness, random, new WorkCounter(() -> pollsLeft[0]-- <= 0));
    try {
      Contractor contractor = factory.apply(trial);
      if (random.nextInt(4) == 0) {
        contractor.contract(trial.unrelatedRegion());
      }
      return contractor.contract(region);
    } catch (StoppedException stopped) {
      return true;
    }
  }

  private static Contractor dominanceCid(Trial t, boolean full) {
    return region ->
        t.hc4.contract(region)
            && new DominanceCid(t.problem, t.cutoffs(region), t.hc4, full).contract(region);
  }

  /** It learns from the design and from corners of the region. */
  private static Contractor exactConflicts(Trial t) {
    ExactConflicts conflicts = new ExactConflicts(t.problem, t.counter);
    return region -> {
      long maxWork = 1L << t.random.nextInt(15, 20);
      double[] design = t.witness.design();
      conflicts.learn(design, maxWork);
      for (int trial = 0; trial < 2; trial++) {
        Arrays.setAll(
            design, i -> t.problem.variables[i].nearest(region.box[2 * i + t.random.nextInt(2)]));
        conflicts.learn(design, maxWork);
      }
      return conflicts.contract(region) && !conflicts.refutes(region, maxWork);
    };
  }

  /** As in a search, propagation stands in where the problem is no such polynomial. */
  private static Contractor variableElimination(Trial t) {
    return region -> {
      ExtendedFormulation formulation = ExtendedFormulation.of(t.problem, region.box, t.counter);
      Map<BitSet, Coefficient> polynomial = formulation.binaryPolynomial();
      return polynomial == null
          ? ExtendedTrials.propagation(t).contract(region)
          : new VariableElimination(polynomial, design -> {}, t.counter).contract(region);
    };
  }

  private static Contractor treeDynamicProgramming(Trial t) {
    return new TreeDynamicProgramming(t.problem, (design, region) -> true, t.counter);
  }
}
