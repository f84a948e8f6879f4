package io.certifront.interval.contract;

/**
 * Narrows a region. Each member that it removes is matched, in every objective, by a cutoff of the
 * search or by a feasible design that stays in the box; or else it is no local optimum, in a
 * bounded box.
 *
 * <p>The last kind keeps the bound even where no optimum is attained. What such rules remove lies
 * in a compact set. Among the designs there that match a given one, some design has the least sum
 * of objectives, and either it was kept or a design outside the set is better still.
 */
public interface Contractor {
  /** Returns false when nothing of the region is left. */
  boolean contract(Region region);
}
