package io.certifront.interval.bound;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.heuristic.LocalSearch;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.node.RelaxedSolution;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.schedule.PartAccount;
import org.jspecify.annotations.Nullable;

/**
 * Cuts from the {@link ProjectedRelaxation}, a small dense linear program in the problem's own
 * variables that is built anew at each node.
 */
public final class DenseLpRelaxation implements Relaxation, RelaxedSolution {
  private static final int MAX_REFINEMENTS = 4;

  private final TransformSelector transforms;
  private final IntervalJacobian jacobian;
  private final LocalSearch search;
  private final PartAccount account;
  private final double[] mean;

  /** Whether the current program has been built for the focus node. */
  private boolean built;

  /** The gap that the last cut left by itself. */
  private double lastGap;

  /** Without an account for them, it makes no trials in logarithms. */
  public DenseLpRelaxation(
      CompiledProblem problem,
      Hc4 hc4,
      IntervalJacobian jacobian,
      LocalSearch search,
      PartAccount account,
      @Nullable PartAccount logarithms,
      WorkCounter counter) {
    this.jacobian = jacobian;
    this.search = search;
    this.account = account;
    transforms =
        new TransformSelector(
            new ProjectedRelaxation(problem, hc4, false, counter),
            () -> new ProjectedRelaxation(problem, hc4, true, counter),
            logarithms);
    mean = new double[problem.variables.length];
  }

  /** The program that was built for the focus node, if it is this relaxation's solution. */
  public ProjectedRelaxation program() {
    return transforms.current();
  }

  @Override
  public void start(FocusNode node) {
    built = false;
    transforms.startNode();
  }

  @Override
  public void solve(FocusNode node, LocalUpperBound target) {
    account.begin();
    account.end(cut(node, target) ? 1 : 0);
  }

  @Override
  public void refine(FocusNode node, LocalUpperBound target) {
    account.begin();
    boolean resolved = addRows(node, target);
    account.end(resolved ? 1 : 0);
    if (!resolved && transforms.beginTrial(node.region().box)) {
      double shortfall = lastGap - node.allowedGap(target);
      built = false;
      if (!cut(node, target)) {
        addRows(node, target);
      }
      transforms.endTrial(
          shortfall, target.isRemoved() ? shortfall : lastGap - node.allowedGap(target));
    }
  }

  @Override
  public double[] point() {
    return program().point();
  }

  @Override
  public double[] multipliers() {
    return program().multipliers();
  }

  @Override
  public void errorShares(double[] shares) {
    program().errorShares(shares);
  }

  /** Adds rows at the best design known for the target, and then at the program's own points. */
  private boolean addRows(FocusNode node, LocalUpperBound target) {
    ProjectedRelaxation rows = program();
    if (target.anchor == null && target.supportCount() > 0) {
      target.meanDesign(mean);
      if (rows.refine(mean) && cut(node, target)) {
        return true;
      }
      if (node.region().contains(mean)) {
        search.findAnchor(node, target);
      }
      if (target.isRemoved()) {
        node.upperBounds().update();
        return true;
      }
    }
    double[] anchor = target.anchor;
    if (anchor != null && rows.refine(anchor) && cut(node, target)) {
      return true;
    }
    for (int round = 0; round < MAX_REFINEMENTS && rows.refine(rows.point()); round++) {
      double before = target.gap - node.allowedGap(target);
      if (cut(node, target)) {
        return true;
      }
      if (!(target.gap - node.allowedGap(target) < 0.6 * before)) {
        break;
      }
    }
    return false;
  }

  /** Returns whether the cut resolves the target. */
  private boolean cut(FocusNode node, LocalUpperBound target) {
    if (!built) {
      program().start(node.region(), jacobian, node.unit());
      node.setSolution(this);
      built = true;
    }
    ObjectiveCut cut = node.upperBounds().nextCut();
    program().separate(node.aim(target), node.region(), cut);
    lastGap = node.upperBounds().gapBy(cut, target);
    node.upperBounds().add(cut);
    return node.isResolved(target);
  }
}
