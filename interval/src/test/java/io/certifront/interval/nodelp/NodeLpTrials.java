package io.certifront.interval.nodelp;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Trial;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cuts.Implications;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.extended.ObjectiveGrid;
import io.certifront.interval.extended.TermSeparator;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.ObjectiveLattice;
import io.certifront.interval.node.Subproblem;
import io.certifront.interval.presolve.LpBoundTightening;
import io.certifront.interval.presolve.Probing;
import io.certifront.interval.proof.BoundChangeTracker;
import io.certifront.interval.proof.ProofLog;
import io.certifront.interval.schedule.PartAccount;
import io.certifront.interval.schedule.PartScheduler;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Drives the linear program of a node and its presolvers, so that they act as contractors. */
public final class NodeLpTrials {
  final ExtendedFormulation formulation;
  final FocusNode focus;
  final ColumnBounds bounds;
  private final NodeLp lp;
  private final PartAccount account;
  private final WorkCounter counter;

  /** The box is the whole domain of the formulation. */
  NodeLpTrials(CompiledProblem problem, double[] box, WorkCounter counter) {
    this.counter = counter;
    formulation = ExtendedFormulation.of(problem, box, counter);
    CutoffSet cutoffs =
        new CutoffSet(problem.objectives, RandomProblems.tolerance(problem, 1e-6), false, counter);
    focus = new FocusNode(cutoffs, new ObjectiveLattice(problem), false, counter);
    bounds = new ColumnBounds(formulation, focus, cutoffs, counter);
    lp = new NodeLp(formulation, bounds, problem.objectives, counter);
    account = new PartScheduler(counter, new BoundChangeTracker(ProofLog.NONE)).account("trial");
  }

  public static Contractor probing(Trial t) {
    return presolving(
        t, n -> new Probing(n.formulation, n.bounds, n.implications(), n.account, t.counter));
  }

  public static Contractor lpBoundTightening(Trial t) {
    return presolving(
        t,
        n -> {
          n.addCuts();
          int[] columns = IntStream.range(0, n.formulation.objectiveColumn(0)).toArray();
          return new LpBoundTightening(n.lp, columns, n.account, t.counter);
        });
  }

  /** The cutoff comes after the solve, and is as tight as the design allows. */
  public static Contractor rootReducedCosts(Trial t) {
    return region -> {
      NodeLpTrials node = new NodeLpTrials(t.problem, region.box, t.counter);
      Region root = Region.whole(t.problem);
      System.arraycopy(region.box, 0, root.box, 0, root.box.length);
      if (!node.enter(new Subproblem(root))) {
        return false;
      }
      node.addCuts();
      node.lp.safeMinimum(node.formulation.objectiveColumn(0), 1, 1000);
      RootReducedCosts costs = new RootReducedCosts(node.bounds);
      costs.record(node.lp.safe);
      costs.apply(t.witness.worst[0]);
      return node.enter(new Subproblem(region));
    };
  }

  /** It rounds the ends of the region's range of values, which may be as tight as the design. */
  public static Contractor objectiveGrid(Trial t) {
    return region -> {
      NodeLpTrials node = new NodeLpTrials(t.problem, region.box, t.counter);
      ObjectiveGrid grid = node.formulation.grid(0);
      return node.enter(new Subproblem(region))
          && (grid == null
              || region.narrowObjective(
                  0, grid.atOrAbove(region.lo[0]), grid.below(Math.nextUp(region.hi[0]))));
    };
  }

  /** Only the bounds that the presolver has found reach the region. */
  private static Contractor presolving(Trial t, Function<NodeLpTrials, Presolver> presolver) {
    return region -> {
      NodeLpTrials node = new NodeLpTrials(t.problem, region.box, t.counter);
      if (!node.enter(new Subproblem(region.duplicate()))) {
        return false;
      }
      int mark = node.bounds.mark();
      if (presolver.apply(node).presolve() == Presolver.Result.EMPTY) {
        return false;
      }
      return node.bounds.mark() == mark || node.bounds.update(region);
    };
  }

  boolean enter(Subproblem node) {
    focus.moveTo(node);
    return bounds.contract(node.region);
  }

  private Implications implications() {
    return new Implications(
        formulation.rows(), lp.integer, formulation.lower(), formulation.upper(), counter);
  }

  private void addCuts() {
    new CutSeparation(lp, new TermSeparator(formulation, counter), account, List.of(), counter)
        .addInitialRows();
  }
}
