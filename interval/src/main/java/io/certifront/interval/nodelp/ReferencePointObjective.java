package io.certifront.interval.nodelp;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.SafeBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.relax.ObjectiveCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises t such that {@code y - t * direction <= aim} (Pascoletti and Serafini 1984). The target
 * is out of reach if t is positive, and the multipliers give a half-space of objective vectors that
 * serves other targets too.
 *
 * <p>The rows are {@code y - t * direction - s = 0}, so a new target only changes the bounds of s.
 * Every feasible design satisfies them with t = 0 and s = y, and the proof uses only such points.
 */
final class ReferencePointObjective implements LpObjective {
  private static final double MAX_DRIFT = 3;
  private static final double MIN_DIRECTION = 1e-9;

  private final ExtendedFormulation formulation;
  private final LpSolver lp;
  private final SafeBound safe;
  private final ColumnBounds bounds;
  private final LpRows rows;
  private final int t;
  private final double[] direction;
  private final double[] weights;
  private final double[] lower;
  private final double[] upper;
  private final Interval excess = new Interval();
  private double unit = 1;

  /** Whether the target is infinite, so that only infeasibility puts it out of reach. */
  private boolean unlimited;

  ReferencePointObjective(
      ExtendedFormulation formulation,
      LpSolver lp,
      SafeBound safe,
      ColumnBounds bounds,
      LpRows rows,
      int objectives) {
    this.rows = rows;
    this.formulation = formulation;
    this.lp = lp;
    this.safe = safe;
    this.bounds = bounds;
    direction = new double[objectives];
    t = formulation.columns();
    weights = new double[direction.length];
    lower = new double[lp.columnCount()];
    upper = new double[lp.columnCount()];
  }

  /** The columns that it needs after those of the formulation. */
  static int extraColumns(int objectives) {
    return 1 + objectives;
  }

  /** The direction follows the tolerance, with its largest entry at 1. */
  private void follow(double[] tolerance) {
    double max = Arrays.stream(tolerance).max().orElseThrow();
    boolean drifted = false;
    for (int f = 0; f < direction.length; f++) {
      double ratio = Math.max(MIN_DIRECTION, tolerance[f] / max) / direction[f];
      drifted |= !(ratio < MAX_DRIFT && ratio > 1 / MAX_DRIFT);
    }
    if (drifted) {
      List<Row> list = new ArrayList<>();
      for (int f = 0; f < direction.length; f++) {
        direction[f] = tolerance[f] / max > MIN_DIRECTION ? tolerance[f] / max : MIN_DIRECTION;
        RowBuilder row = new RowBuilder().add(formulation.objectiveColumn(f), 1);
        list.add(row.add(t, -direction[f]).add(t + 1 + f, -1).build(0, 0));
      }
      rows.setObjectiveRows(list);
    }
  }

  @Override
  public void release() {
    lp.setObjective(t, 0);
    lp.setBounds(t, 0, 0);
    for (int f = 0; f < direction.length; f++) {
      int y = formulation.objectiveColumn(f);
      lp.setBounds(t + 1 + f, bounds.lower[y], bounds.upper[y]);
    }
  }

  @Override
  public void aimAt(FocusNode node, LocalUpperBound target) {
    follow(node.unit());
    lp.setObjective(t, 1);
    lp.setBounds(t, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    double[] aim = node.aim(target);
    unlimited = true;
    unit = POSITIVE_INFINITY;
    for (int f = 0; f < aim.length; f++) {
      unlimited &= aim[f] == POSITIVE_INFINITY;
      unit = Math.min(unit, node.unit()[f] / direction[f]);
    }
    for (int f = 0; f < aim.length; f++) {
      // Before the first point there is no target to reach, and any reference point will do.
      double ideal = bounds.lower[formulation.objectiveColumn(f)];
      double limit = !unlimited ? aim[f] : Double.isFinite(ideal) ? ideal : 0;
      lp.setBounds(t + 1 + f, NEGATIVE_INFINITY, limit);
    }
  }

  @Override
  public double cutoff() {
    return unlimited ? POSITIVE_INFINITY : 1e-3 * unit;
  }

  @Override
  public boolean isConstant() {
    return false;
  }

  @Override
  public void prove(FocusNode node) {
    for (int c = 0; c < t; c++) {
      lower[c] = lp.lower(c);
      upper[c] = lp.upper(c);
    }
    // With t and s at 0 the bound leaves out their terms: 0 = t >= level + reduced costs . s.
    double level = safe.lowerBound(lower, upper);
    if (!Double.isFinite(level)) {
      if (level > 0 && safe.lowerBound(withObjectives(lower), withObjectives(upper)) == level) {
        node.upperBounds().closeAll();
      }
      Arrays.fill(lower, t, lower.length, 0);
      Arrays.fill(upper, t, upper.length, 0);
      return;
    }
    for (int f = 0; f < weights.length; f++) {
      double low = safe.reducedCostLow(t + 1 + f);
      double high = safe.reducedCostHigh(t + 1 + f);
      weights[f] = Math.max(0, -high);
      int y = formulation.objectiveColumn(f);
      DirectedRounding.mul(
          excess,
          addDown(low, weights[f]),
          addUp(high, weights[f]),
          bounds.lower[y],
          bounds.upper[y]);
      level = addDown(level, excess.lo);
    }
    ObjectiveCut cut = node.upperBounds().nextCut();
    cut.set(weights, Math.nextDown(level));
    for (int i = 0; i < formulation.variables(); i++) {
      cut.setReducedCost(i, safe.slope(i), safe.end(i));
    }
    node.upperBounds().add(cut);
  }

  /** Gives s the bounds of y, on the side that the array is for. */
  private double[] withObjectives(double[] side) {
    for (int f = 0; f < weights.length; f++) {
      side[t + 1 + f] = side[formulation.objectiveColumn(f)];
    }
    return side;
  }
}
