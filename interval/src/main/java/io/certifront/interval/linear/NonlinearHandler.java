package io.certifront.interval.linear;

/** Several operations that have a better plane as a whole than one at a time. */
interface NonlinearHandler {
  /**
   * Writes a plane that is at most the compound, times a sign, at every member of the region. It
   * uses only slots that the compound depends on. Returns false if it has none on that side.
   */
  boolean fit(int sign, AffineUnderestimator plane);
}
