package io.certifront.interval.search;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * How the search runs. The promise holds for any choice.
 *
 * @param parts how each part is used; one that is left out is off
 * @param pave the width to which it paves the Pareto set; 0 if it proves a front to the tolerance
 *     instead
 */
public record SearchOptions(
    Map<Part, Use> parts, Method method, Order order, Split split, Cid cid, double pave) {
  public static final SearchOptions DEFAULT =
      of(Order.ADAPTIVE, Split.ADAPTIVE, Cid.ADAPTIVE, Use.ADAPTIVE, Part.values());

  /** The direct method with the peeler (Martin 2014, 5.3.1.1). */
  public static final SearchOptions MARTIN_2014 =
      of(
          Order.OC3,
          Split.SC2,
          Cid.OFF,
          Use.ON,
          Part.PEELER,
          Part.MEAN_VALUE,
          Part.MONOTONICITY,
          Part.PAIR_MONOTONICITY,
          Part.BOX_CONSISTENCY,
          Part.RANK_TEST,
          Part.SIGN_TEST,
          Part.MULTIPLIER_TEST);

  /** The search of Charibde (Vanaret 2015, 5.2). */
  public static final SearchOptions CHARIBDE =
      of(
          Order.MAXDIST,
          Split.SC3,
          Cid.OFF,
          Use.ON,
          Part.PEELER,
          Part.MEAN_VALUE,
          Part.BAUMANN,
          Part.MONOTONICITY,
          Part.STATIONARITY,
          Part.MOHC,
          Part.SHAVING,
          Part.RELAXATION,
          Part.X_NEWTON);

  /** A contractor, test or bound that can be turned on and off. */
  public enum Part {
    PEELER,
    MONOTONICITY,
    MEAN_VALUE,
    RELAXATION,
    LOG_RELAXATION,
    LOCAL_SOLVER,
    CONVEXITY,
    BLOCKS,
    CHAINS,
    SIGN_TEST,
    PAIR_MONOTONICITY,
    RANK_TEST,
    MULTIPLIER_TEST,
    EXACT_RANGES,
    SLICING,
    BAUMANN,
    STATIONARITY,
    NEWTON,
    MOHC,
    BOX_CONSISTENCY,
    X_NEWTON,
    SHAVING,
    SPARSE_LP,
    PROBING,
    LP_BOUNDS,
    DIVING,
    NEIGHBOURHOODS,
    STRONG_BRANCHING,
    ELIMINATION,
    DECOMPOSITION;

    /** Its name in options and in statistics. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** When a part runs. */
  public enum Use {
    OFF,
    /** While it earns its time. The cheapest parts always do. */
    ADAPTIVE,
    ON
  }

  /** Which space is split: that of the designs, or that of the objectives. */
  public enum Method {
    DIRECT,
    INVERSE
  }

  /** Which node goes next (Martin 2014, 5.2.3.3; Vanaret 2015, 5.2.1). */
  public enum Order {
    /** The one with the largest gap, which tightens the bound evenly. */
    ADAPTIVE,
    OC1,
    OC2,
    OC3,
    OC4,
    MAXDIST
  }

  /** Which variable is split (Martin 2014, 5.2.3.2). */
  public enum Split {
    /** The one with the largest share in the error of the relaxation. */
    ADAPTIVE,
    SC1,
    SC2,
    SC3
  }

  /** The dominance CID (Martin 2014, 5.2.1). */
  public enum Cid {
    OFF,
    ADAPTIVE,
    DOMINANCE,
    FULL
  }

  public SearchOptions {
    parts = Map.copyOf(parts);
  }

  private static SearchOptions of(Order order, Split split, Cid cid, Use use, Part... parts) {
    Map<Part, Use> uses = new HashMap<>();
    for (Part part : parts) {
      uses.put(part, use);
    }
    return new SearchOptions(uses, Method.DIRECT, order, split, cid, 0);
  }

  public Use use(Part part) {
    return parts.getOrDefault(part, Use.OFF);
  }

  public boolean has(Part part) {
    return use(part) != Use.OFF;
  }

  public boolean paves() {
    return pave > 0;
  }

  public SearchOptions with(Part part, Use use) {
    Map<Part, Use> changed = new HashMap<>(parts);
    changed.put(part, use);
    return new SearchOptions(changed, method, order, split, cid, pave);
  }

  public SearchOptions with(Method changed) {
    return new SearchOptions(parts, changed, order, split, cid, pave);
  }

  public SearchOptions with(Order changed) {
    return new SearchOptions(parts, method, changed, split, cid, pave);
  }

  public SearchOptions with(Split changed) {
    return new SearchOptions(parts, method, order, changed, cid, pave);
  }

  public SearchOptions with(Cid changed) {
    return new SearchOptions(parts, method, order, split, changed, pave);
  }

  public SearchOptions paving(double width) {
    return new SearchOptions(parts, method, order, split, cid, width);
  }
}
