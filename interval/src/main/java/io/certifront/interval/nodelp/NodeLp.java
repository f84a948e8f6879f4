package io.certifront.interval.nodelp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.LpStatus;
import io.certifront.interval.lp.SafeBound;
import io.certifront.interval.lp.SparseSimplex;
import io.certifront.interval.node.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * The linear program at the focus node. Strong branching and diving change it tentatively, and take
 * their changes back with {@link ColumnBounds#undo} and {@link #restore}.
 */
public final class NodeLp {
  public final ExtendedFormulation formulation;
  public final ColumnBounds bounds;

  /** Separators read it. Only this class changes it. */
  public final LpSolver solver;

  /** Whether each column of the formulation is an integer. */
  public final boolean[] integer;

  final LpRows rows;
  final SafeBound safe;
  final LpObjective objective;

  private final boolean[] isObjective;

  /** The warm start that the rows and the basis belong to; null if they have left it. */
  private @Nullable WarmStart loaded;

  /** Whether the rows have gained cuts that hold only under tentative changes. */
  private boolean tentativeCuts;

  private LpStatus status = LpStatus.ABORTED;

  public NodeLp(
      ExtendedFormulation formulation, ColumnBounds bounds, int objectives, WorkCounter counter) {
    this.formulation = formulation;
    this.bounds = bounds;
    int extra = objectives == 1 ? 0 : ReferencePointObjective.extraColumns(objectives);
    solver = new SparseSimplex(formulation.columns() + extra, counter);
    safe = new SafeBound(solver, counter);
    rows = new LpRows(solver, formulation, counter);
    objective =
        objectives == 1
            ? new SingleObjective(formulation, solver, safe, bounds)
            : new ReferencePointObjective(formulation, solver, safe, bounds, rows, objectives);
    integer = new boolean[formulation.columns()];
    for (int c = 0; c < integer.length; c++) {
      integer[c] = formulation.isInteger(c);
    }
    isObjective = new boolean[formulation.columns()];
    for (int f = 0; f < objectives; f++) {
      isObjective[formulation.objectiveColumn(f)] = true;
    }
  }

  /** Solves within the present bounds of the columns, and stops early above the cutoff. */
  public LpStatus solve(int maxIterations) {
    loadBounds();
    status = solver.solve(maxIterations, objective.cutoff());
    return status;
  }

  /** Goes on above the cutoff, for the best multipliers. */
  void solveToOptimality() {
    loadBounds();
    status = solver.solve();
  }

  /**
   * A safe lower bound on a multiple of a column, over the designs that the cutoffs do not
   * dominate. The program then has no objective until it is aimed at a target again.
   */
  public double safeMinimum(int column, double sign, int maxIterations) {
    objective.release();
    for (int c = 0; c < isObjective.length; c++) {
      solver.setBounds(c, bounds.lower[c], bounds.upper[c]);
    }
    solver.setObjective(column, sign);
    status = solver.solve(maxIterations, POSITIVE_INFINITY);
    double bound = safe.lowerBound();
    solver.setObjective(column, 0);
    return bound;
  }

  public LpStatus status() {
    return status;
  }

  /** Whether the last solve gave a point that meets all rows. */
  public boolean hasPoint() {
    return status == LpStatus.OPTIMAL || status == LpStatus.UNBOUNDED;
  }

  /** Whether the last solve seems to put the target out of reach. */
  public boolean isCutOff() {
    return status == LpStatus.INFEASIBLE || status == LpStatus.CUTOFF || value() > cutoff();
  }

  /** The columns' values in the last solve. The caller does not change them. */
  public double[] point() {
    return solver.primal();
  }

  public double value() {
    return solver.objectiveValue();
  }

  /** The value above which the target is out of reach. */
  public double cutoff() {
    return objective.cutoff();
  }

  /** Whether the values of two nodes can be compared. */
  public boolean hasConstantObjective() {
    return objective.isConstant();
  }

  /** Narrows a column and propagates. Returns false if nothing is left. */
  public boolean narrow(int column, double low, double high) {
    return bounds.tighten(column, low, high) && bounds.propagate();
  }

  /** Returns to the rows and the basis of the focus node, after tentative changes. */
  public void restore(WarmStart start) {
    if (tentativeCuts) {
      rows.moveTo(start.basis);
      tentativeCuts = false;
    } else {
      solver.setBasis(start.basis);
    }
  }

  /** Cuts that are added from now until {@link #restore} may hold only under tentative changes. */
  public void allowTentativeCuts() {
    tentativeCuts = true;
  }

  /** Takes the rows and the basis of a new node's parent. */
  void moveTo(@Nullable WarmStart start) {
    if (start == null || start != loaded) {
      rows.moveTo(start == null ? null : start.basis);
    } else {
      rows.removeOld();
    }
    loaded = null;
  }

  /** Leaves the present basis to the focus node's children. */
  WarmStart save() {
    loaded = new WarmStart(solver.basis(), value(), bounds.isGlobal());
    bounds.keepFor(loaded);
    return loaded;
  }

  private void loadBounds() {
    for (int c = 0; c < isObjective.length; c++) {
      double low = bounds.lower[c];
      double high = bounds.upper[c];
      if (isObjective[c]) {
        // At a bound of its own the objective would hide the reduced costs of all other columns.
        double margin = 1 + Math.min(Math.abs(low), Math.abs(high));
        low -= margin;
        high += margin;
      }
      solver.setBounds(c, low, high);
    }
  }
}
