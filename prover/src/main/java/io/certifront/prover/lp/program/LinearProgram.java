package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.LpStatus;
import io.certifront.interval.lp.SparseSimplex;
import io.certifront.prover.search.ProverContext;
import java.util.List;

/** The linear relaxation of the present case. Its solutions are hints, which nothing trusts. */
public final class LinearProgram {
  public final ProverContext context;
  public final Formulation formulation;
  public final Rows rows;

  /** Others read it, and leave it as they found it. */
  public final LpSolver solver;

  /** The ranges of the columns at the last solve. */
  public final double[] lower;

  public final double[] upper;

  /** The last solution, within the ranges. */
  public final double[] point;

  private final Proof proof;
  private final Goal goal;
  private final DualProof duals;
  private LpStatus status = LpStatus.ABORTED;
  private double value;

  public LinearProgram(ProverContext context, Formulation formulation, List<double[]> designs) {
    this.context = context;
    this.formulation = formulation;
    proof = context.proof();
    int columns = formulation.columnCount();
    int[] objectives = context.cutoffs().objectives();
    solver = new SparseSimplex(columns + Goal.extraColumns(objectives.length), context.counter());
    rows = new Rows(context.writer(), solver, formulation, context.counter());
    lower = new double[columns];
    upper = new double[columns];
    point = new double[columns];
    goal = new Goal(context, solver, formulation, rows, designs);
    duals = new DualProof(context, solver, formulation, rows);
  }

  /** From now on it tries to show that no design has objectives of at most this corner. */
  public void aimAt(double[] corner) {
    goal.aimAt(corner);
  }

  /** Solves within the present ranges. With one objective it stops once above the cutoff. */
  public void solve(int maxIterations) {
    loadBounds();
    goal.load();
    status = solver.solve(maxIterations, goal.isSingle() ? cutoff() : Double.POSITIVE_INFINITY);
    value = solver.objectiveValue();
    rows.age();
    readPoint();
  }

  /** Goes on above the cutoff, for better multipliers. */
  public void solveToOptimality() {
    status = solver.solve();
    value = solver.objectiveValue();
    readPoint();
  }

  /** Minimises a combination of the columns instead, and narrows the ranges by the multipliers. */
  public void narrowAlong(double[] costs, int maxIterations) {
    loadBounds();
    goal.release();
    for (int column = 0; column < costs.length; column++) {
      solver.setObjective(column, costs[column]);
    }
    status = solver.solve(maxIterations, Double.POSITIVE_INFINITY);
    value = solver.objectiveValue();
    readPoint();
    if (status == LpStatus.OPTIMAL || status == LpStatus.INFEASIBLE) {
      duals.prove(status == LpStatus.INFEASIBLE, multipliers -> -1);
    }
    for (int column = 0; column < costs.length; column++) {
      solver.setObjective(column, 0);
    }
  }

  /** Turns the multipliers of the last solve into a bound, a cut or a contradiction. */
  public void prove() {
    if (status != LpStatus.UNBOUNDED && status != LpStatus.ABORTED) {
      duals.prove(status == LpStatus.INFEASIBLE, goal::newCut);
    }
  }

  public LpStatus status() {
    return status;
  }

  /** Whether the last solve gave a point that meets all rows. */
  public boolean hasPoint() {
    return status == LpStatus.OPTIMAL || status == LpStatus.UNBOUNDED;
  }

  /** Whether the last solve seems to put the corner out of reach. */
  public boolean isCutOff() {
    return status == LpStatus.INFEASIBLE || status == LpStatus.CUTOFF || value > cutoff();
  }

  public double value() {
    return value;
  }

  /** The value above which the corner is out of reach. It may be infinite. */
  public double cutoff() {
    return goal.cutoff();
  }

  /** Whether the values in two cases can be compared. */
  public boolean hasOneObjective() {
    return goal.isSingle();
  }

  /** The value of a node that has a column. */
  public double valueOf(int node) {
    return point[formulation.column(node)];
  }

  /** Reads the ranges of the present case. */
  public void loadBounds() {
    rows.update();
    for (int column = 0; column < lower.length; column++) {
      Interval range = proof.range(formulation.node(column));
      lower[column] = range.lo();
      upper[column] = range.hi();
      solver.setBounds(column, range.lo(), range.hi());
    }
    context.counter().add(10L * lower.length);
  }

  private void readPoint() {
    double[] primal = solver.primal();
    for (int column = 0; column < point.length; column++) {
      point[column] = Math.max(lower[column], Math.min(upper[column], primal[column]));
    }
  }
}
