package io.certifront.cooperation.api;

import io.certifront.core.api.Point;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The design that a {@link Choice} led to. Only Certifront implements this; it may gain methods.
 */
public interface Decision {
  /** Empty if no design is known to meet the limits. */
  Optional<Point> design();

  /** Whether every question of the choice has its answer, be it that no design meets the limits. */
  boolean isComplete();

  /**
   * By objective: no feasible design within the limits is better by more than this. For the knee,
   * that holds among the designs that lose nothing in another objective.
   */
  Map<String, Double> gains();

  /** The variables' values as they are printed; empty unless the design was rounded. */
  List<String> decimals();

  /**
   * By name, under the tolerances: each objective's worst value, and each constraint's least slack.
   * It is empty if nothing varies.
   */
  Map<String, Double> worst();

  /** Whether the design is feasible under all the tolerances; empty if that is not known. */
  Optional<Boolean> robust();

  /** The nearest design that is proved robust, if this one is not and one was found. */
  Optional<Point> robustDesign();

  /** Writes all that {@code pick --json} prints, prices too, and leaves the writer open. */
  void writeJson(Writer out) throws IOException;
}
