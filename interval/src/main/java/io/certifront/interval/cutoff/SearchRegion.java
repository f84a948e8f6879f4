package io.certifront.interval.cutoff;

import io.certifront.core.certify.CertifiedPoint;
import java.util.List;
import java.util.function.Predicate;

/**
 * The objective vectors that no cutoff dominates. Each of them is strictly below some local upper
 * bound (Klamroth, Lacour and Vanderpooten 2015).
 */
public interface SearchRegion {
  /** Adds a point's cutoff. Once stopped it may do nothing, which only leaves more to search. */
  void add(double[] cutoff, CertifiedPoint point);

  /** Forgets every cutoff. */
  void clear();

  /**
   * The largest value of an objective among the bounds strictly above the vector; minus infinity if
   * there is none.
   */
  double maxAmongAbove(double[] vector, int objective);

  /** Replaces the list's contents by the bounds that are strictly above the vector. */
  void collectAbove(double[] vector, List<LocalUpperBound> found);

  /**
   * Replaces the list's contents by bounds that cover what is left of a box of objective values,
   * and prepares for {@link #update} on the same list.
   *
   * @param isClosed whether the caller has no use for anything below a vector, which it must not
   *     keep; such bounds may be left out
   */
  void follow(double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found);

  /**
   * Brings a list up to date with the cutoffs added since {@link #follow}, at the cost of the
   * changes alone. The box lies within the one before. Bounds that the caller has taken out may
   * stay out, and those that the box has left may stay in.
   */
  void update(double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found);
}
