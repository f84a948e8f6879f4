package io.certifront.core.api;

import java.util.Map;

/** What a run cost. Only Certifront implements this; it may gain methods. */
public interface Statistics {
  /** Wall time, from reading the problem to the finished result. */
  double seconds();

  /** Boxes that the search processed. */
  long nodes();

  long generations();

  /** Steps that continuation certified. */
  long parallelotopes();

  /** How many messages of each kind crossed the ring. */
  Map<String, Long> messages();
}
