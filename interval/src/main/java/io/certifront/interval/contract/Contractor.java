package io.certifront.interval.contract;

/**
 * Narrows a region. Each member that it removes is matched, in every objective, by a cutoff of the
 * search or by a feasible design that stays in the box.
 */
public interface Contractor {
  /** Returns false when nothing of the region is left. */
  boolean contract(Region region);
}
