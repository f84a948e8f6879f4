package io.certifront.interval.search;

import io.certifront.core.expression.Coefficient;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.bound.CutLoop;
import io.certifront.interval.branch.BisectionRule;
import io.certifront.interval.branch.ReliabilityRule;
import io.certifront.interval.branch.UpperBoundSpreadRule;
import io.certifront.interval.branch.VariableScores;
import io.certifront.interval.branch.ViolationRule;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.cuts.AggregationSeparator;
import io.certifront.interval.cuts.GomorySeparator;
import io.certifront.interval.cuts.Implications;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.extended.TermSeparator;
import io.certifront.interval.heuristic.DivingHeuristic;
import io.certifront.interval.heuristic.DivingRule;
import io.certifront.interval.heuristic.IntegerCompletion;
import io.certifront.interval.heuristic.IntegralPointHeuristic;
import io.certifront.interval.heuristic.NeighbourhoodSearch;
import io.certifront.interval.heuristic.ScheduledHeuristic;
import io.certifront.interval.lp.Separator;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.nodelp.ColumnBounds;
import io.certifront.interval.nodelp.CutSeparation;
import io.certifront.interval.nodelp.LpSolution;
import io.certifront.interval.nodelp.NodeLp;
import io.certifront.interval.nodelp.Presolver;
import io.certifront.interval.nodelp.PseudoCosts;
import io.certifront.interval.nodelp.SparseLpRelaxation;
import io.certifront.interval.presolve.LpBoundTightening;
import io.certifront.interval.presolve.Probing;
import io.certifront.interval.presolve.VariableElimination;
import io.certifront.interval.schedule.AdaptiveContractors;
import io.certifront.interval.schedule.Budget;
import io.certifront.interval.schedule.PartAccount;
import io.certifront.interval.schedule.PartScheduler;
import io.certifront.interval.schedule.ScheduledContractor;
import io.certifront.interval.search.SearchOptions.Part;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** The parts that work on the extended formulation. A new one is a line in one of these lists. */
final class SparseParts {
  private static final long MILLION = 1_000_000;

  private final WorkerContext context;
  private final PartScheduler scheduler;
  private final WorkCounter counter;
  private final ExtendedFormulation formulation;
  private final ColumnBounds bounds;
  private final NodeLp lp;
  private final LpSolution solution;
  private final PseudoCosts costs;
  private final Implications implications;
  private final CutSeparation separation;
  private final IntegerCompletion completion;

  SparseParts(WorkerContext context, ExtendedFormulation formulation) {
    this.context = context;
    this.formulation = formulation;
    scheduler = context.scheduler();
    counter = context.counter();
    bounds = new ColumnBounds(formulation, context.focus(), context.cutoffs(), counter);
    lp = new NodeLp(formulation, bounds, context.problem().objectives, counter);
    solution = new LpSolution(formulation);
    costs = new PseudoCosts(formulation.columns());
    completion =
        new IntegerCompletion(
            context.problem(), context.candidates(), context.conflicts(), counter);
    implications =
        new Implications(
            formulation.rows(), lp.integer, formulation.lower(), formulation.upper(), counter);
    separation =
        new CutSeparation(
            lp,
            new TermSeparator(formulation, counter),
            scheduler.account("term-cuts"),
            separators(),
            counter);
  }

  NodeProcessor direct(Brancher brancher) {
    Relaxation relaxation =
        new SparseLpRelaxation(
            lp, solution, separation, presolvers(), costs, context.cutoffs(), scheduler, counter);
    NodeParts parts =
        new NodeParts(
            propagation(),
            new CutLoop(
                List.of(),
                List.of(relaxation),
                heuristics(),
                scheduler.account("reduced-costs"),
                counter),
            new AdaptiveContractors(List.of(), counter),
            branchingRules());
    return new DirectProcessor(parts, context, brancher);
  }

  private Contractor propagation() {
    Contractor columns = new ScheduledContractor(scheduler.account("propagation"), () -> bounds);
    Map<BitSet, Coefficient> polynomial = formulation.binaryPolynomial();
    if (polynomial == null || !context.options().has(Part.ELIMINATION)) {
      return columns;
    }
    Contractor elimination =
        new ScheduledContractor(
            scheduler.account(Part.ELIMINATION.key()),
            () -> new VariableElimination(polynomial, completion::complete, counter));
    return region -> elimination.contract(region) && columns.contract(region);
  }

  private List<Presolver> presolvers() {
    return List.of(
        new Probing(
            formulation, bounds, implications, account(Part.PROBING, 0.1, 20 * MILLION), counter),
        new LpBoundTightening(
            lp,
            formulation.nonconvexArguments(),
            account(Part.LP_BOUNDS, 0.2, 50 * MILLION),
            counter));
  }

  private List<CutSeparation.Scheduled> separators() {
    return List.of(
        separator("implied-cuts", implications),
        separator("rounding-cuts", new AggregationSeparator(lp.solver, lp.integer, counter)),
        separator("gomory-cuts", new GomorySeparator(lp.solver, lp.integer, counter)));
  }

  private CutSeparation.Scheduled separator(String name, Separator separator) {
    return new CutSeparation.Scheduled(account(name, 0.05, 50 * MILLION), separator);
  }

  private List<PrimalHeuristic> heuristics() {
    List<DivingRule> rules =
        List.of(
            DivingRule.upward(),
            DivingRule.fractional(),
            DivingRule.guided(context.cutoffs()),
            DivingRule.byPseudoCosts(costs));
    // On a front these nearly always find some point, so their successes must not pay for them.
    boolean front = context.problem().objectives > 1;
    return List.of(
        new ScheduledHeuristic(
            account("feasible-point", 0.3, 100 * MILLION),
            new IntegralPointHeuristic(solution, completion, true)),
        new ScheduledHeuristic(
            account("integral-point", 0.1, 20 * MILLION),
            new IntegralPointHeuristic(solution, completion, false)),
        new ScheduledHeuristic(
            front
                ? account(Part.DIVING, scheduler.byShare(0.1, 20 * MILLION))
                : account(Part.DIVING, 0.05, 10 * MILLION),
            new DivingHeuristic(lp, solution, separation, completion, rules, counter)),
        new ScheduledHeuristic(
            front
                ? account(Part.NEIGHBOURHOODS, scheduler.byShare(0.03, -60 * MILLION))
                : account(Part.NEIGHBOURHOODS, 0.05, 0),
            new NeighbourhoodSearch(
                context.problem(),
                solution,
                context.candidates(),
                new SubdomainSearch(context),
                counter)));
  }

  private List<BranchingRule> branchingRules() {
    PartAccount strongBranching = account(Part.STRONG_BRANCHING, 0.4, 100 * MILLION);
    return List.of(
        new UpperBoundSpreadRule(),
        new ReliabilityRule(lp, solution, costs, strongBranching, counter),
        new ViolationRule(lp, solution, costs, separation, strongBranching, counter),
        new BisectionRule(context.problem(), VariableScores.roundRobin(), 0, false));
  }

  /** Its calls that gain nothing get this share of all work, after an advance. */
  private PartAccount account(String name, double share, long advance) {
    return scheduler.account(name, scheduler.byFailures(share, advance));
  }

  private PartAccount account(Part part, double share, long advance) {
    return account(part, scheduler.byFailures(share, advance));
  }

  private PartAccount account(Part part, Budget adaptive) {
    return switch (context.options().use(part)) {
      case OFF -> scheduler.account(part.key(), Budget.NONE);
      case ON -> scheduler.account(part.key());
      case ADAPTIVE -> scheduler.account(part.key(), adaptive);
    };
  }
}
