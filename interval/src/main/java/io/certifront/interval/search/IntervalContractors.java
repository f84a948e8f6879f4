package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.bound.DenseLpRelaxation;
import io.certifront.interval.contract.BaumannForm;
import io.certifront.interval.contract.BoxConsistency;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.DominanceCid;
import io.certifront.interval.contract.DominancePeeler;
import io.certifront.interval.contract.ExactRanges;
import io.certifront.interval.contract.FixedPoint;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.IntervalNewton;
import io.certifront.interval.contract.MeanValueForm;
import io.certifront.interval.contract.Mohc;
import io.certifront.interval.contract.Monotonicity;
import io.certifront.interval.contract.Shaving;
import io.certifront.interval.contract.SlicedMonotonicity;
import io.certifront.interval.contract.Stationarity;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.heuristic.LocalSearch;
import io.certifront.interval.reject.MultiplierTest;
import io.certifront.interval.reject.PairMonotonicity;
import io.certifront.interval.reject.RankTest;
import io.certifront.interval.reject.SignTest;
import io.certifront.interval.relax.XNewton;
import io.certifront.interval.schedule.AdaptiveContractors;
import io.certifront.interval.schedule.Budget;
import io.certifront.interval.schedule.PartAccount;
import io.certifront.interval.schedule.ScheduledContractor;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.structure.TreeDynamicProgramming;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lists of contractors that work on the problem's own variables. A new one is a line here. */
final class IntervalContractors {
  /** The share of all work that an adaptive contractor gets even while it gains nothing. */
  private static final double SHARE = 0.01;

  /** Without constraints, which it ignores, a chain may do a whole search's work in one step. */
  private static final double CHAIN_SHARE = 1;

  /** Without a tolerance, only these tests stop a cluster of boxes around the Pareto set. */
  private static final Set<Part> REJECTION_TESTS =
      Set.of(Part.SIGN_TEST, Part.RANK_TEST, Part.MULTIPLIER_TEST);

  final Hc4 hc4;
  final IntervalJacobian jacobian;
  final Contractor peeler;

  private final WorkerContext context;
  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final boolean everyOptimum;

  IntervalContractors(WorkerContext context) {
    this.context = context;
    problem = context.problem();
    counter = context.counter();
    everyOptimum = context.goal().keepsEveryOptimum();
    hc4 = new Hc4(problem, counter);
    jacobian = new IntervalJacobian(problem, counter);
    peeler = peeler(context.options().has(Part.PEELER));
  }

  /**
   * For every node. On success the ranges of {@link #hc4} and the Jacobian hold on what is left.
   */
  Contractor propagation() {
    List<Contractor> firstOrder = new ArrayList<>();
    always(firstOrder, Part.MONOTONICITY, () -> new Monotonicity(problem, jacobian, everyOptimum));
    always(firstOrder, Part.MEAN_VALUE, () -> new MeanValueForm(problem, jacobian, counter));
    Contractor zeroOrder = counted("hc4", constraintPropagation(hc4));
    Contractor derivatives = counted("jacobian", region -> jacobian.update(region.box));
    Contractor rounds = new FixedPoint(List.of(zeroOrder, derivatives), firstOrder, 3, 0.7);
    Contractor last = counted(Part.PEELER.key(), peeler);
    return region -> rounds.contract(region) && last.contract(region);
  }

  /** For a node that would otherwise be split. X-Newton needs the node's linear program. */
  AdaptiveContractors adaptive(LocalSearch search, @Nullable DenseLpRelaxation lp) {
    List<ScheduledContractor> list = new ArrayList<>();
    add(list, Part.SIGN_TEST, () -> new SignTest(problem, jacobian, counter));
    add(list, Part.RANK_TEST, () -> new RankTest(problem, jacobian, counter));
    add(list, Part.PAIR_MONOTONICITY, () -> new PairMonotonicity(problem, jacobian, counter));
    add(list, Part.MULTIPLIER_TEST, () -> new MultiplierTest(problem, jacobian, counter));
    add(list, Part.EXACT_RANGES, () -> new ExactRanges(problem, counter));
    add(list, Part.CHAINS, () -> chains(search));
    add(list, Part.SLICING, () -> new SlicedMonotonicity(problem, everyOptimum, counter));
    add(list, Part.BAUMANN, () -> new BaumannForm(problem, jacobian, counter));
    add(list, Part.STATIONARITY, () -> new Stationarity(problem, jacobian, counter));
    add(list, Part.NEWTON, () -> new IntervalNewton(problem, jacobian, counter));
    add(list, Part.MOHC, () -> new Mohc(problem, jacobian, counter));
    add(list, Part.BOX_CONSISTENCY, () -> new BoxConsistency(problem, jacobian, counter));
    if (lp != null) {
      add(list, Part.X_NEWTON, () -> xNewton(lp));
    }
    addDominanceCid(list);
    add(list, Part.SHAVING, () -> new Shaving(problem, innerPropagation(), counter));
    return new AdaptiveContractors(list, counter);
  }

  private void always(List<Contractor> list, Part part, Supplier<Contractor> factory) {
    if (context.options().has(part)) {
      list.add(new ScheduledContractor(context.scheduler().account(part.key()), factory));
    }
  }

  private void add(List<ScheduledContractor> list, Part part, Supplier<Contractor> factory) {
    if (context.options().has(part)) {
      double share = part == Part.CHAINS && problem.functions == 1 ? CHAIN_SHARE : SHARE;
      PartAccount account =
          everyOptimum && REJECTION_TESTS.contains(part)
              ? context.scheduler().account(part.key())
              : context.account(part, share);
      list.add(new ScheduledContractor(account, () -> thenDominance(factory.get())));
    }
  }

  private void addDominanceCid(List<ScheduledContractor> list) {
    SearchOptions.Cid cid = context.options().cid();
    if (cid != SearchOptions.Cid.OFF && problem.objectives == 2) {
      Budget budget = context.scheduler().byYield(SHARE, cid != SearchOptions.Cid.ADAPTIVE);
      Supplier<Contractor> factory =
          () ->
              thenDominance(
                  new DominanceCid(
                      problem,
                      context.cutoffs().upperBounds(),
                      innerPropagation(),
                      cid == SearchOptions.Cid.FULL));
      list.add(new ScheduledContractor(context.scheduler().account("cid", budget), factory));
    }
  }

  /** A contractor that lifts a region's bounds above the cutoffs has closed it. */
  private Contractor thenDominance(Contractor contractor) {
    return region -> {
      counter.add(30 + 4L * region.box.length);
      return contractor.contract(region) && context.isUndominated(region);
    };
  }

  private Contractor counted(String name, Contractor contractor) {
    return new ScheduledContractor(context.scheduler().account(name), () -> contractor);
  }

  private Contractor peeler(boolean peels) {
    return new DominancePeeler(context.cutoffs().upperBounds(), peels, counter);
  }

  private Contractor constraintPropagation(Hc4 sweeps) {
    return new FixedPoint(List.of(), List.of(peeler, sweeps), 6, 0.8);
  }

  /** For slices of a node. It has its own ranges, so that those of the node stay true. */
  private Contractor innerPropagation() {
    return constraintPropagation(new Hc4(problem, counter));
  }

  private Contractor xNewton(DenseLpRelaxation lp) {
    Contractor bounds = new XNewton(problem, lp::program, counter);
    return region -> context.focus().solution() != lp || bounds.contract(region);
  }

  /** The best design of a chain starts a local search, whose points then narrow the region. */
  private Contractor chains(LocalSearch search) {
    Contractor peeling = peeler(true);
    return new TreeDynamicProgramming(
        problem,
        (design, region) -> {
          List<LocalUpperBound> bounds = new ArrayList<>();
          context.cutoffs().upperBounds().collectAbove(region.lo, bounds);
          bounds.forEach(bound -> search.descendFrom(design, context.focus(), bound));
          return peeling.contract(region);
        },
        counter);
  }
}
