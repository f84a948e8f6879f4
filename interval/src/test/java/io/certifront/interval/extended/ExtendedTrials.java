package io.certifront.interval.extended;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.Trial;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.List;

/** Drives the extended formulation as a search does, so that it acts as a contractor. */
public final class ExtendedTrials {
  private ExtendedTrials() {}

  /** Propagation, on a formulation that was made for the region or for the whole domain. */
  public static Contractor propagation(Trial t) {
    return region -> {
      ExtendedFormulation formulation = formulate(t, region);
      BoundPropagator bounds = new BoundPropagator(formulation, t.counter);
      return enter(formulation, bounds, region) && leave(formulation, bounds, region);
    };
  }

  /**
   * Rejects the region if a row or a cut excludes the design. A cut is also checked when it was
   * made for another box and is called global.
   */
  public static Contractor cuts(Trial t) {
    return region -> {
      ExtendedFormulation formulation = formulate(t, region);
      BoundPropagator bounds = new BoundPropagator(formulation, t.counter);
      BoundPropagator design = new BoundPropagator(formulation, t.counter);
      if (!enter(formulation, bounds, region) || !enclose(formulation, t.witness.box, design)) {
        return false;
      }
      List<Row> rows = new ArrayList<>(formulation.rows());
      rows.addAll(formulation.presolvedRows());
      separate(t, formulation, bounds, design, (row, global) -> rows.add(row));
      int mark = bounds.mark();
      int variable = t.random.nextInt(formulation.variables());
      double at = draw(t, bounds.lower[variable], bounds.upper[variable]);
      boolean left = t.random.nextBoolean();
      if (bounds.tighten(variable, left ? NEGATIVE_INFINITY : at, left ? at : POSITIVE_INFINITY)
          && bounds.propagate()) {
        separate(
            t,
            formulation,
            bounds,
            design,
            (row, global) -> rows.addAll(global ? List.of(row) : List.of()));
      }
      bounds.undo(mark);
      return rows.stream().allMatch(row -> admits(row, design))
          && leave(formulation, bounds, region);
    };
  }

  private static ExtendedFormulation formulate(Trial t, Region region) {
    double[] box = t.random.nextBoolean() ? region.box : t.problem.domain();
    return ExtendedFormulation.of(t.problem, box, t.counter);
  }

  private static boolean enter(
      ExtendedFormulation formulation, BoundPropagator bounds, Region region) {
    boolean feasible = true;
    for (int i = 0; i < formulation.variables(); i++) {
      feasible &= bounds.tighten(i, region.box[2 * i], region.box[2 * i + 1]);
    }
    for (int f = 0; f < region.lo.length; f++) {
      feasible &= bounds.tighten(formulation.objectiveColumn(f), region.lo[f], region.hi[f]);
    }
    return feasible && bounds.propagate();
  }

  private static boolean leave(
      ExtendedFormulation formulation, BoundPropagator bounds, Region region) {
    boolean feasible = true;
    for (int i = 0; i < formulation.variables(); i++) {
      feasible &= region.narrow(i, bounds.lower[i], bounds.upper[i]);
    }
    for (int f = 0; f < region.lo.length; f++) {
      int column = formulation.objectiveColumn(f);
      feasible &= region.narrowObjective(f, bounds.lower[column], bounds.upper[column]);
    }
    return feasible;
  }

  /** Encloses every column at the design. */
  public static boolean enclose(
      ExtendedFormulation formulation, double[] box, BoundPropagator design) {
    boolean feasible = true;
    for (int i = 0; i < formulation.variables(); i++) {
      feasible &= design.tighten(i, box[2 * i], box[2 * i + 1]);
    }
    return feasible && design.propagateAll();
  }

  /** Cuts at random points, and at the design with wrong auxiliary values, where they are tight. */
  private static void separate(
      Trial t,
      ExtendedFormulation formulation,
      BoundPropagator bounds,
      BoundPropagator design,
      CutSink sink) {
    TermSeparator separator = new TermSeparator(formulation, t.counter);
    separator.initialRows(bounds.lower, bounds.upper, sink);
    double[] point = new double[formulation.columns()];
    for (int round = 0; round < 4; round++) {
      for (int c = 0; c < point.length; c++) {
        boolean atDesign = round > 0 && (c < formulation.variables() || t.random.nextBoolean());
        BoundPropagator source = atDesign ? design : bounds;
        point[c] = draw(t, source.lower[c], source.upper[c]);
      }
      separator.separate(point, bounds.lower, bounds.upper, sink);
    }
    separator.linearize(point, bounds.lower, bounds.upper, sink);
  }

  private static double draw(Trial t, double lo, double hi) {
    double from = Math.max(lo, Math.min(hi, 0) - 100);
    double to = Math.min(hi, Math.max(lo, 0) + 100);
    return Interval.clamp(from + (to - from) * t.random.nextDouble(-0.2, 1.2), from, to);
  }

  public static boolean admits(Row row, BoundPropagator design) {
    Interval activity = new Interval();
    Interval entry = new Interval();
    for (int k = 0; k < row.size(); k++) {
      int c = row.column(k);
      DirectedRounding.mul(entry, row.low(k), row.high(k), design.lower[c], design.upper[c]);
      DirectedRounding.add(activity, activity.lo, activity.hi, entry.lo, entry.hi);
    }
    return activity.lo <= row.upper() && activity.hi >= row.lower();
  }
}
