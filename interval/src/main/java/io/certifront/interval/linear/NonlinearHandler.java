package io.certifront.interval.linear;

/**
 * Estimates an expression of several operations as a whole, which gives a better plane than one
 * operation at a time.
 */
interface NonlinearHandler {
  /**
   * Writes a plane that is at most the expression, times a sign, at every member of the region. It
   * uses only slots that the expression depends on. Returns false if it has none on that side.
   */
  boolean fit(int sign, AffineUnderestimator plane);
}
