package io.certifront.core.certify;

/**
 * Bounds {@code |C h| + |I - C J| r} from above, for one fixed real matrix C near the inverse of
 * the basic Jacobian. All vectors are by pivot.
 */
interface KrawczykBound {
  /**
   * Returns false if the run is stopped.
   *
   * @param residuals encloses h at the centre: lower and upper end for each pivot
   * @param radii r; zero for a variable that stays. The evaluator's gradients enclose J.
   */
  boolean compute(double[] residuals, double[] radii, double[] bounds);
}
