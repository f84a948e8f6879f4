package io.certifront.interval.linear;

import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the compounds that end in each slot, and uses one where it is the better estimate. */
final class Compounds {
  /** A plane this close to a slot's value at the anchor, in proportion, is a tangent. */
  private static final double TOUCHING = 1e-9;

  private final Site site;
  private final Compound[] @Nullable [] found;
  private final Ledger scrap;
  private final Envelopes rehearsal;
  private Plane best;
  private Plane trial;

  Compounds(Site site) {
    this.site = site;
    found = new Compound[site.tape.valuesEnd][];
    scrap = new Ledger(site);
    rehearsal = new Envelopes(site, scrap);
    best = new Plane(site);
    trial = new Plane(site);
  }

  /** As {@link Envelopes#replace}. Returns false, and adds nothing, where that does as well. */
  boolean replace(int slot, double weight, Ledger ledger) {
    Compound[] compounds = found[slot];
    if (compounds == null) {
      compounds = recognise(slot);
      found[slot] = compounds;
    }
    int sign = weight > 0 ? 1 : -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (Compound compound : compounds) {
      double height = compound.fit(sign, trial) ? trial.height() : Double.NaN;
      if (Double.isFinite(height) && height > highest) {
        highest = height;
        Plane beaten = best;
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

  private Compound[] recognise(int slot) {
    List<Compound> compounds = new ArrayList<>();
    if (site.tape.ops[slot] == Op.DIV && !site.tape.isConstant(site.tape.lefts[slot])) {
      compounds.add(new Quotient(site, slot));
    }
    Norm.addTo(compounds, site, slot);
    LogSumExp.addTo(compounds, site, slot);
    Perspective.addTo(compounds, site, slot);
    PowerProduct.addTo(compounds, site, slot);
    return compounds.toArray(new Compound[0]);
  }
}
