package io.certifront.core.api;

import java.util.List;
import java.util.Map;

/** A design that is proved feasible. Only Certifront implements this; it may gain methods. */
public interface Point {
  /** The variables' values; for a catalogue variable, the chosen value. The array is a copy. */
  double[] x();

  /** For each objective, a range that holds its exact value, with the user's sign. */
  List<Range> objectives();

  /**
   * Empty where {@link #x} itself is exactly feasible. Otherwise a small box around it that holds
   * an exactly feasible point.
   */
  List<Range> box();

  /**
   * The names of the inequalities and objectives that are proved at the box's feasible point, as
   * equalities are, but not on the rest of the box. It is empty unless constraints pin each other
   * or the point sits exactly on a jump.
   */
  default List<String> tight() {
    return List.of();
  }

  /**
   * For each value of the problem's {@code show} section, a range that holds it. A value that is
   * undefined at this design is left out.
   */
  default Map<String, Range> show() {
    return Map.of();
  }

  /** The method that found it. */
  Source source();
}
