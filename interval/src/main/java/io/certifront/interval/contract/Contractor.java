package io.certifront.interval.contract;

/**
 * Narrows a region. It may remove a member for one of three reasons: a cutoff dominates it; a
 * feasible design that stays in the box is as good in every objective; or it is not a local
 * optimum, the box is bounded, and the functions are continuous there.
 *
 * <p>The last reason is valid even if the problem attains no optimum; docs/proof.md gives the
 * argument.
 */
public interface Contractor {
  /** Returns false when nothing of the region is left. */
  boolean contract(Region region);
}
