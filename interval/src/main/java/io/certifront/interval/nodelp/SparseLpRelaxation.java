package io.certifront.interval.nodelp;

import static java.util.Objects.requireNonNull;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.extended.BranchingScorer;
import io.certifront.interval.lp.LpStatus;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.node.WarmStart;
import io.certifront.interval.nodelp.CutRounds.Effort;
import io.certifront.interval.schedule.PartAccount;
import io.certifront.interval.schedule.PartScheduler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bounds a node by its linear program, with rounds of cuts for as long as they raise the bound. */
public final class SparseLpRelaxation implements Relaxation {

  private static final int MAX_PRESOLVE_ROUNDS = 8;

  private final NodeLp lp;
  private final LpSolution solution;
  private final CutSeparation separation;
  private final BranchingScorer scorer;
  private final List<Presolver> presolvers;
  private final CutoffSet cutoffs;
  private final PartAccount account;
  private final PartAccount propagation;
  private final PseudoCosts pseudoCosts;
  private final CutRounds rounds;
  private final double[] scores;

  private boolean hasInitialRows;
  private @Nullable CertifiedPoint linearized;

  /** Whether the focus node has been solved yet. */
  private boolean solved;

  public SparseLpRelaxation(
      NodeLp lp,
      LpSolution solution,
      CutSeparation separation,
      List<Presolver> presolvers,
      PseudoCosts pseudoCosts,
      CutoffSet cutoffs,
      PartScheduler scheduler,
      WorkCounter counter) {
    this.lp = lp;
    this.solution = solution;
    this.separation = separation;
    this.presolvers = presolvers;
    this.pseudoCosts = pseudoCosts;
    this.cutoffs = cutoffs;
    account = scheduler.account("sparse-lp");
    propagation = scheduler.account("propagation");
    rounds = new CutRounds(lp, solution, separation, account, counter);
    scorer = new BranchingScorer(lp.formulation, counter);
    scores = new double[lp.formulation.columns()];
  }

  @Override
  public void start(FocusNode node) {
    solved = false;
    solution.clear();
  }

  @Override
  public void solve(FocusNode node, LocalUpperBound target) {
    WarmStart parent = solved ? null : node.warmStart();
    if (!solved) {
      lp.moveTo(parent);
      solved = true;
    } else if (!propagate(node)) {
      return;
    }
    if (!hasInitialRows) {
      separation.addInitialRows();
      hasInitialRows = true;
    }
    lp.objective.aimAt(node, target);
    cut(node, target, parent);
  }

  @Override
  public void refine(FocusNode node, LocalUpperBound target) {
    for (int round = 0; lp.bounds.isGlobal() && round < MAX_PRESOLVE_ROUNDS; round++) {
      boolean gained = !node.isResolved(target) && presolve(node);
      if (node.isResolved(target)) {
        return;
      }
      lp.objective.aimAt(node, target);
      lp.restore(requireNonNull(node.warmStart()));
      if (!gained) {
        rounds.solve();
        finish(node, target);
        break;
      }
      separation.addInitialRows();
      cut(node, target, null);
    }
    if (!node.isResolved(target) && isConvexOnly()) {
      rounds.solve();
      rounds.run(Effort.CONVEX);
      finish(node, target);
    }
  }

  /** Returns whether the presolvers gained enough for the node to be solved again. */
  private boolean presolve(FocusNode node) {
    boolean gained = false;
    for (Presolver presolver : presolvers) {
      Presolver.Result result = presolver.presolve();
      if (result == Presolver.Result.EMPTY) {
        node.upperBounds().closeAll();
      }
      if (result == Presolver.Result.EMPTY || !propagate(node)) {
        return false;
      }
      gained |= result == Presolver.Result.REDUCED;
    }
    return gained;
  }

  private void cut(FocusNode node, LocalUpperBound target, @Nullable WarmStart parent) {
    CertifiedPoint latest = cutoffs.latest();
    if (latest != null && latest != linearized && node.region().contains(latest.x())) {
      linearized = latest;
      separation.linearize(latest.x());
    }
    rounds.solve();
    Effort effort =
        lp.bounds.isGlobal()
            ? Effort.ROOT
            : solution.fractionalCount() > 0 ? Effort.FRACTIONAL : Effort.INTEGRAL;
    boolean fractionalParent = parent != null && LpSolution.isFractional(parent.value);
    if (fractionalParent) {
      learn(parent);
    }
    rounds.run(effort);
    if (!fractionalParent) {
      learn(parent);
    }
    finish(node, target);
  }

  private void learn(@Nullable WarmStart parent) {
    if (parent != null && parent.variable >= 0 && lp.hasConstantObjective()) {
      boolean up = lp.bounds.upper[parent.variable] > parent.value;
      double value = lp.isCutOff() ? lp.cutoff() : lp.value();
      pseudoCosts.record(
          parent.variable, parent.value, up, (value - parent.objective) / parent.unit);
    }
  }

  /** Turns the last solve into a safe bound, and leaves its basis to the children. */
  private void finish(FocusNode node, LocalUpperBound target) {
    account.begin();
    lp.objective.prove(node);
    if (!node.isResolved(target) && lp.status() == LpStatus.CUTOFF) {
      // The safe bound fell short of the solver's own, which was barely above the cutoff.
      lp.solveToOptimality();
      lp.objective.prove(node);
    }
    solution.read(lp);
    account.end(node.isResolved(target) ? 1 : 0);
    if (!node.upperBounds().list().isEmpty() && propagate(node)) {
      node.setWarmStart(lp.save());
    }
  }

  private boolean propagate(FocusNode node) {
    propagation.begin();
    boolean kept = lp.bounds.update(node.region());
    propagation.end(kept ? 0 : 1);
    if (kept) {
      node.upperBounds().applyCuts();
    } else {
      node.upperBounds().closeAll();
    }
    return kept;
  }

  private boolean isConvexOnly() {
    return solution.isPresent()
        && solution.fractionalCount() == 0
        && !(scorer.score(solution.point, lp.bounds.lower, lp.bounds.upper, scores) > 0);
  }
}
