package io.certifront.interval.presolve;

import io.certifront.core.api.Result;
import io.certifront.core.work.StopSignal;
import io.certifront.interval.cuts.Implications;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.nodelp.ColumnBounds;
import io.certifront.interval.nodelp.Presolver;
import io.certifront.interval.schedule.PartAccount;

/**
 * Tries both values of each variable that has two, and propagates (Savelsbergh 1994). A value that
 * fails is removed, and a bound that follows from both values holds.
 */
public final class Probing implements Presolver {
  private final ColumnBounds bounds;
  private final ExtendedFormulation formulation;
  private final Implications implications;
  private final PartAccount account;
  private final StopSignal stop;

  /** The bounds after the lower value, for the columns whose {@link #probedAt} is this probe. */
  private final double[] lower;

  private final double[] upper;
  private final long[] probedAt;
  private final int[] common;
  private long probes;
  private int next;

  public Probing(
      ExtendedFormulation formulation,
      ColumnBounds bounds,
      Implications implications,
      PartAccount account,
      StopSignal stop) {
    this.formulation = formulation;
    this.bounds = bounds;
    this.implications = implications;
    this.account = account;
    this.stop = stop;
    lower = new double[formulation.columns()];
    upper = new double[formulation.columns()];
    probedAt = new long[formulation.columns()];
    common = new int[formulation.columns()];
  }

  @Override
  public Result presolve() {
    int fixed = 0;
    int variables = formulation.variables();
    for (int k = 0; k < variables && account.isDue() && !stop.isStopped(); k++) {
      int i = next;
      next = (next + 1) % variables;
      if (formulation.isInteger(i) && bounds.upper[i] - bounds.lower[i] == 1) {
        account.begin();
        boolean kept = probe(i);
        account.end(bounds.isFixed(i) ? 1 : 0);
        if (!kept) {
          return Result.EMPTY;
        }
        fixed += bounds.isFixed(i) ? 1 : 0;
      }
    }
    return fixed > 0 ? Result.REDUCED : Result.UNCHANGED;
  }

  /** Returns false if neither value is possible. */
  private boolean probe(int variable) {
    double low = bounds.lower[variable];
    double high = bounds.upper[variable];
    int mark = bounds.mark();
    probes++;
    boolean lowHolds = fixAndRecord(variable, low);
    for (int change = mark; lowHolds && change < bounds.mark(); change++) {
      int c = bounds.changedColumn(change);
      lower[c] = bounds.lower[c];
      upper[c] = bounds.upper[c];
      probedAt[c] = probes;
    }
    bounds.undo(mark);
    boolean highHolds = fixAndRecord(variable, high);
    if (!lowHolds) {
      return highHolds;
    }
    int count = highHolds ? joinWithPresent(mark) : 0;
    bounds.undo(mark);
    if (!highHolds) {
      return fix(variable, low);
    }
    for (int k = 0; k < count; k++) {
      if (!bounds.tighten(common[k], lower[common[k]], upper[common[k]])) {
        return false;
      }
    }
    return bounds.propagate();
  }

  /** Lists the columns that both values narrowed, with the hull of their two ranges. */
  private int joinWithPresent(int mark) {
    int count = 0;
    for (int change = mark; change < bounds.mark(); change++) {
      int c = bounds.changedColumn(change);
      if (probedAt[c] == probes) {
        probedAt[c] = 0;
        lower[c] = Math.min(lower[c], bounds.lower[c]);
        upper[c] = Math.max(upper[c], bounds.upper[c]);
        common[count++] = c;
      }
    }
    return count;
  }

  /** Also keeps what the value implies, for cuts. */
  private boolean fixAndRecord(int variable, double value) {
    int mark = bounds.mark();
    boolean holds = fix(variable, value);
    for (int change = mark; holds && bounds.isGlobal() && change < bounds.mark(); change++) {
      int c = bounds.changedColumn(change);
      implications.add(variable, value == 1, c, bounds.lower[c], bounds.upper[c]);
    }
    return holds;
  }

  private boolean fix(int variable, double value) {
    return bounds.tighten(variable, value, value) && bounds.propagate();
  }
}
