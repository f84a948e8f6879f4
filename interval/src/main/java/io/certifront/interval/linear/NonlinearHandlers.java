package io.certifront.interval.linear;

import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the compounds that end in each slot, and uses one where it is the better estimate. */
final class NonlinearHandlers {
  /** A plane this close to a slot's value at the anchor, in proportion, is a tangent. */
  private static final double TOUCHING = 1e-9;

  private final LinearizationPoint site;
  private final NonlinearHandler[] @Nullable [] found;
  private final EstimatorAccumulator scrap;
  private final McCormickEstimators rehearsal;
  private AffineUnderestimator best;
  private AffineUnderestimator trial;

  NonlinearHandlers(LinearizationPoint site) {
    this.site = site;
    found = new NonlinearHandler[site.tape.valuesEnd][];
    scrap = new EstimatorAccumulator(site);
    rehearsal = new McCormickEstimators(site, scrap);
    best = new AffineUnderestimator(site);
    trial = new AffineUnderestimator(site);
  }

  /**
   * As {@link McCormickEstimators#replace}. Returns false, and adds nothing, where that does as
   * well.
   */
  boolean replace(int slot, double weight, EstimatorAccumulator ledger) {
    NonlinearHandler[] compounds = found[slot];
    if (compounds == null) {
      compounds = recognise(slot);
      found[slot] = compounds;
    }
    int sign = weight > 0 ? 1 : -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (NonlinearHandler compound : compounds) {
      double height = compound.fit(sign, trial) ? trial.height() : Double.NaN;
      if (Double.isFinite(height) && height > highest) {
        highest = height;
        AffineUnderestimator beaten = best;
        best = trial;
        trial = beaten;
      }
    }
    if (highest == Double.NEGATIVE_INFINITY
        || !(touches(slot, sign, highest) || beatsEnvelope(slot, sign, highest))) {
      return false;
    }
    best.enter(ledger, Math.abs(weight));
    return true;
  }

  private boolean touches(int slot, int sign, double height) {
    return height >= sign * site.anchor[slot] - TOUCHING * site.magnitude(slot);
  }

  private boolean beatsEnvelope(int slot, int sign, double height) {
    scrap.estimate = 0;
    rehearsal.replace(slot, sign);
    return !(scrap.estimate >= height);
  }

  private NonlinearHandler[] recognise(int slot) {
    List<NonlinearHandler> compounds = new ArrayList<>();
    if (site.tape.ops[slot] == Op.DIV && !site.tape.isConstant(site.tape.lefts[slot])) {
      compounds.add(new QuotientHandler(site, slot));
    }
    NormHandler.addTo(compounds, site, slot);
    LogSumExpHandler.addTo(compounds, site, slot);
    PerspectiveHandler.addTo(compounds, site, slot);
    SignomialHandler.addTo(compounds, site, slot);
    return compounds.toArray(new NonlinearHandler[0]);
  }
}
