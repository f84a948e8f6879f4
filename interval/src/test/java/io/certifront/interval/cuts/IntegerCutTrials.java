package io.certifront.interval.cuts;

import io.certifront.interval.Trial;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.extended.BoundPropagator;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.extended.ExtendedTrials;
import io.certifront.interval.extended.TermSeparator;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.ReducedCosts;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.SafeBound;
import io.certifront.interval.lp.Separator;
import io.certifront.interval.lp.SparseSimplex;
import java.util.ArrayList;
import java.util.List;

/** Drives the linear program, its safe bounds and the integer cuts, so that they contract. */
public final class IntegerCutTrials {
  private IntegerCutTrials() {}

  /** Rejects the region if a cut excludes the design, and narrows it by the safe bounds. */
  public static Contractor of(Trial t) {
    return region -> {
      ExtendedFormulation formulation = ExtendedFormulation.of(t.problem, region.box, t.counter);
      BoundPropagator design = new BoundPropagator(formulation, t.counter);
      if (formulation.isInfeasible()
          || !ExtendedTrials.enclose(formulation, t.witness.box, design)) {
        return false;
      }
      double[] lower = formulation.lower();
      double[] upper = formulation.upper();
      LpSolver lp = new SparseSimplex(lower.length, t.counter);
      lp.setBounds(lower, upper);
      formulation.presolvedRows().forEach(lp::addRow);
      new TermSeparator(formulation, t.counter)
          .initialRows(lower, upper, (row, global) -> lp.addRow(row));
      lp.setObjective(formulation.objectiveColumn(0), 1);
      lp.solve();
      List<Row> cuts = separate(t, formulation, lp, lower, upper);
      cuts.forEach(lp::addRow);
      lp.solve();
      SafeBound safe = new SafeBound(lp, t.counter);
      boolean kept =
          cuts.stream().allMatch(cut -> ExtendedTrials.admits(cut, design))
              && region.narrowObjective(0, safe.lowerBound(), Double.POSITIVE_INFINITY);
      ReducedCosts costs = new ReducedCosts(formulation.variables());
      costs.read(safe);
      return kept && costs.tighten(region.hi[0], region::narrow);
    };
  }

  private static List<Row> separate(
      Trial t, ExtendedFormulation formulation, LpSolver lp, double[] lower, double[] upper) {
    boolean[] integer = new boolean[lower.length];
    for (int j = 0; j < integer.length; j++) {
      integer[j] = formulation.isInteger(j);
    }
    List<Row> cuts = new ArrayList<>();
    for (Separator separator :
        List.of(
            new GomorySeparator(lp, integer, t.counter),
            new AggregationSeparator(lp, integer, t.counter),
            probe(t, formulation, integer))) {
      separator.separate(lp.primal(), lower, upper, cuts::add);
    }
    return cuts;
  }

  private static Implications probe(Trial t, ExtendedFormulation formulation, boolean[] integer) {
    Implications implications =
        new Implications(
            formulation.rows(), integer, formulation.lower(), formulation.upper(), t.counter);
    BoundPropagator bounds = new BoundPropagator(formulation, t.counter);
    for (int j = 0; j < formulation.variables(); j++) {
      int value = t.random.nextInt(2);
      if (integer[j] && bounds.tighten(j, value, value) && bounds.propagate()) {
        for (int change = 0; change < bounds.mark(); change++) {
          int c = bounds.changedColumn(change);
          implications.add(j, value == 1, c, bounds.lower[c], bounds.upper[c]);
        }
      }
      bounds.undo(0);
    }
    return implications;
  }
}
