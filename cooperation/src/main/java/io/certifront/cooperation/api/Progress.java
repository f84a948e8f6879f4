package io.certifront.cooperation.api;

import java.time.Duration;

/** How far a run has come. Only Certifront implements this; it may gain methods. */
public interface Progress {
  Duration elapsed();

  long nodes();

  /** How many points the front has so far. */
  int points();

  /** The gap when it was last measured; infinite while there is no point or no finite bound. */
  double gap();
}
