package io.certifront.core.api;

import java.util.List;

/** A design that is proved feasible. Only Certifront implements this; it may gain methods. */
public interface Point {
  /** The variables' values. The array is a copy. */
  double[] x();

  /** For each objective, a range that holds its exact value, with the user's sign. */
  List<Range> objectives();

  /**
   * Empty where {@link #x} itself is exactly feasible. Otherwise a small box around it that holds
   * an exactly feasible point.
   */
  List<Range> box();

  /** The method that found it. */
  Source source();
}
