package io.certifront.interval.search;

import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.bound.Bounding;
import io.certifront.interval.bound.CutLoop;
import io.certifront.interval.bound.DenseLpRelaxation;
import io.certifront.interval.bound.LagrangianRelaxation;
import io.certifront.interval.branch.BisectionRule;
import io.certifront.interval.branch.SmearScores;
import io.certifront.interval.branch.UpperBoundSpreadRule;
import io.certifront.interval.branch.VariableScores;
import io.certifront.interval.heuristic.LocalSearch;
import io.certifront.interval.heuristic.MidpointHeuristic;
import io.certifront.interval.heuristic.RelaxedPointHeuristic;
import io.certifront.interval.heuristic.ScheduledHeuristic;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.schedule.PartScheduler;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.separable.DecompositionRelaxation;
import io.certifront.interval.separable.SeparableForm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The relaxations, heuristics and branching rules that work on the problem's own variables. */
final class IntervalParts {
  // The shares of all work that these parts get while they gain nothing.
  private static final double LAGRANGIAN_SHARE = 0.05;
  private static final double LOGARITHM_SHARE = 0.02;
  private static final double LOCAL_SEARCH_SHARE = 0.1;

  /** The work that local searches may lose before the share applies. */
  private static final long LOCAL_SEARCH_ADVANCE = 200_000;

  private final WorkerContext context;
  private final CompiledProblem problem;
  private final SearchOptions options;
  private final PartScheduler scheduler;
  private final IntervalContractors contractors;
  private final LocalSearch search;

  IntervalParts(WorkerContext context) {
    this.context = context;
    problem = context.problem();
    options = context.options();
    scheduler = context.scheduler();
    contractors = new IntervalContractors(context);
    search =
        new LocalSearch(
            problem,
            context.candidates(),
            options.has(Part.LOCAL_SOLVER) ? LocalSolver.of(problem, context.counter()) : null,
            scheduler.byFailures(LOCAL_SEARCH_SHARE, LOCAL_SEARCH_ADVANCE),
            context.counter());
  }

  NodeProcessor direct(Brancher brancher) {
    DenseLpRelaxation lp = denseLp();
    List<Relaxation> relaxations = new ArrayList<>();
    if (options.has(Part.CONVEXITY) && problem.hasHessians) {
      relaxations.add(lagrangian());
    }
    if (lp != null) {
      relaxations.add(lp);
    }
    Bounding cuts =
        new CutLoop(
            List.of(counted("midpoint", new MidpointHeuristic(problem, search))),
            relaxations,
            List.of(
                counted(Part.LOCAL_SOLVER.key(), search::tryAnchor),
                counted("relaxed-point", new RelaxedPointHeuristic(search))),
            scheduler.account("reduced-costs"),
            context.counter());
    List<BranchingRule> rules = new ArrayList<>(List.of(new UpperBoundSpreadRule(), bisection()));
    SeparableForm form = FormulationChoice.separableForm(problem, options);
    if (form != null) {
      DecompositionRelaxation decomposition =
          new DecompositionRelaxation(
              form, scheduler.account(Part.DECOMPOSITION.key()), context.counter());
      cuts = firstBy(decomposition, cuts);
      rules.add(1, decomposition);
    }
    NodeParts parts =
        new NodeParts(
            contractors.propagation(),
            context.goal().bounding(cuts, scheduler, context.candidates(), context.counter()),
            contractors.adaptive(search, lp),
            rules);
    return new DirectProcessor(parts, context, brancher);
  }

  /** The other relaxations have their turn only where the decomposition knows no split. */
  private Bounding firstBy(DecompositionRelaxation decomposition, Bounding others) {
    Bounding first =
        new CutLoop(
            List.of(),
            List.of(decomposition),
            List.of(counted("relaxed-point", new RelaxedPointHeuristic(search))),
            scheduler.account("reduced-costs"),
            context.counter());
    return node -> {
      Bounding.Outcome outcome = first.bound(node);
      node.setSolution(null);
      return outcome != Bounding.Outcome.WEAK || decomposition.wantsSplit()
          ? outcome
          : others.bound(node);
    };
  }

  /** The inverse method solves no relaxation. */
  NodeProcessor inverse(Brancher brancher) {
    NodeParts parts =
        new NodeParts(
            contractors.propagation(),
            node -> Bounding.Outcome.WEAK,
            contractors.adaptive(search, null),
            List.of(bisection()));
    return new InverseProcessor(parts, contractors.peeler, context, brancher);
  }

  private @Nullable DenseLpRelaxation denseLp() {
    if (!options.has(Part.RELAXATION) || !ProjectedRelaxation.suits(problem)) {
      return null;
    }
    return new DenseLpRelaxation(
        problem,
        contractors.hc4,
        contractors.jacobian,
        search,
        scheduler.account(Part.RELAXATION.key()),
        options.has(Part.LOG_RELAXATION)
            ? context.account(Part.LOG_RELAXATION, LOGARITHM_SHARE)
            : null,
        context.counter());
  }

  private Relaxation lagrangian() {
    return new LagrangianRelaxation(
        problem,
        contractors.jacobian,
        search,
        context.account(Part.CONVEXITY, LAGRANGIAN_SHARE),
        context.account(Part.CONVEXITY, LAGRANGIAN_SHARE),
        context.counter());
  }

  private BranchingRule bisection() {
    VariableScores scores =
        switch (options.split()) {
          case ADAPTIVE -> context.goal().scores(problem, contractors.jacobian);
          case SC1 -> VariableScores.roundRobin();
          case SC2 -> VariableScores.widest();
          case SC3 -> new SmearScores(problem, contractors.jacobian);
        };
    boolean alignsCells = options.split() == SearchOptions.Split.ADAPTIVE;
    return new BisectionRule(problem, scores, context.goal().minWidth(), alignsCells);
  }

  private PrimalHeuristic counted(String name, PrimalHeuristic heuristic) {
    return new ScheduledHeuristic(scheduler.account(name), heuristic);
  }
}
