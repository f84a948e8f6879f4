package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.prover.search.ProverContext;
import java.util.List;

/**
 * What the program minimises. With several objectives that is t in {@code f - t d <= corner}
 * (Pascoletti and Serafini 1984). The rows are {@code f - t d - s = 0}, so a new corner only
 * changes the bounds of s.
 */
final class Goal {
  /** The direction is about as long as the front, so a t above this is no rounding error. */
  private static final double MIN_DISTANCE = 1e-9;

  private static final double MIN_DIRECTION = 1e-9;

  private final ProverContext context;
  private final LpSolver solver;
  private final Formulation formulation;
  private final int[] objectives;
  private final int t;
  private final int firstRow;
  private double[] corner;

  Goal(
      ProverContext context,
      LpSolver solver,
      Formulation formulation,
      Rows rows,
      List<double[]> designs) {
    this.context = context;
    this.solver = solver;
    this.formulation = formulation;
    objectives = context.cutoffs().objectives();
    corner = new double[objectives.length];
    t = formulation.columnCount();
    firstRow = rows.size();
    for (int i = 0; !isSingle() && i < objectives.length; i++) {
      RowBuilder row = new RowBuilder().add(formulation.column(objectives[i]), 1);
      row.add(t, -extent(objectives[i], designs)).add(t + 1 + i, -1);
      rows.load(Cut.permanent(row.build(0, 0), -1));
    }
  }

  /** The columns that it needs after those of the formulation. */
  static int extraColumns(int objectives) {
    return objectives == 1 ? 0 : 1 + objectives;
  }

  boolean isSingle() {
    return objectives.length == 1;
  }

  void aimAt(double[] newCorner) {
    corner = newCorner;
  }

  double cutoff() {
    if (isSingle()) {
      // A whole objective that is above its range by any amount is above it by one.
      boolean whole = context.proof().isWhole(objectives[0]);
      return context.proof().range(objectives[0]).hi() + (whole ? 1e-6 : 0);
    }
    return isUnlimited() ? Double.POSITIVE_INFINITY : MIN_DISTANCE;
  }

  /** Sets the costs, once the columns have their bounds. */
  void load() {
    for (int i = 0; i < objectives.length; i++) {
      // At a bound of its own an objective would hide the reduced costs of all other columns.
      Interval range = context.proof().range(objectives[i]);
      double margin = 1 + Math.min(Math.abs(range.lo()), Math.abs(range.hi()));
      boolean isVariable = context.proof().node(objectives[i]) instanceof Node.Variable;
      solver.setBounds(
          formulation.column(objectives[i]),
          isVariable && !isSingle() ? range.lo() : range.lo() - margin,
          range.hi() + margin);
      if (!isSingle()) {
        double ideal = Double.isFinite(range.lo()) ? range.lo() : 0;
        solver.setBounds(t + 1 + i, Double.NEGATIVE_INFINITY, isUnlimited() ? ideal : corner[i]);
      }
    }
    solver.setObjective(isSingle() ? formulation.column(objectives[0]) : t, 1);
  }

  /** Gives up the costs, so that others can be minimised. */
  void release() {
    solver.setObjective(isSingle() ? formulation.column(objectives[0]) : t, 0);
  }

  /** Defines the weighted sum of the objectives that the multipliers bound; negative if none. */
  int newCut(double[] multipliers) {
    if (isSingle()) {
      return -1;
    }
    double[] weights = new double[objectives.length];
    for (int i = 0; i < weights.length; i++) {
      boolean isFree = corner[i] == Double.POSITIVE_INFINITY && !isUnlimited();
      weights[i] = isFree ? 0 : Math.max(0, -multipliers[firstRow + i]);
    }
    return context.cutoffs().newCut(weights);
  }

  private boolean isUnlimited() {
    for (double limit : corner) {
      if (limit < Double.POSITIVE_INFINITY) {
        return false;
      }
    }
    return true;
  }

  /** How far an objective varies over the designs, or else over its range. */
  private double extent(int objective, List<double[]> designs) {
    Interval values = Interval.EMPTY;
    for (double[] design : designs) {
      if (Double.isFinite(design[objective])) {
        values = values.hull(Interval.of(design[objective]));
      }
    }
    for (Interval range : List.of(values, context.proof().range(objective))) {
      double width = range.hi() - range.lo();
      if (Double.isFinite(width) && width > MIN_DIRECTION * range.magnitude()) {
        return width;
      }
    }
    return 1;
  }
}
