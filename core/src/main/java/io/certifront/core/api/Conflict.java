package io.certifront.core.api;

import java.util.List;

/**
 * Constraints and bounds that are proved to be infeasible together.
 *
 * @param minimal whether a design was certified for each way of leaving one of them out
 */
public record Conflict(List<Member> members, boolean minimal) {
  public Conflict {
    members = List.copyOf(members);
  }

  /**
   * A constraint, a bound such as {@code x.lower}, or an objective that must be defined. The
   * amounts say how far it alone must be relaxed for the whole problem to have a design.
   *
   * @param line its line in the problem file; 0 if that is not known
   * @param needed no smaller amount would do; infinite if none would
   * @param enough this amount does; infinite if no design was found
   * @param x a design that is certified for the amount that is enough; empty if there is none
   * @param box as {@link Point#box}
   */
  public record Member(
      String name, int line, double needed, double enough, List<Double> x, List<Range> box) {
    public Member {
      x = List.copyOf(x);
      box = List.copyOf(box);
    }
  }
}
