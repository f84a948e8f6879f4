package io.certifront.cooperation.agent;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.search.SearchTree;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An agent that gets a pool's nodes processed. It sets the pace of the other agents in its lane.
 */
public interface SearchDriver extends Agent {
  /** The work done so far, as a {@link WorkCounter} counts it. */
  long workDone();

  /** Whether it has no use for its lane's time at present. */
  boolean isStarved();

  /** While it is suspended, it leaves its thread to the other agents there. */
  default void setSuspended(boolean suspended) {}

  /** Takes in the points of a checkpoint, before its first turn. */
  void inherit(List<CertifiedPoint> points);

  /** Goes with {@link SearchTree#restart}. */
  void restart();

  /** The generations bred where it had the nodes processed, if that is on other machines. */
  default long generations() {
    return 0;
  }

  /** What it has sent to other machines and got back, by the names that the statistics use. */
  default Map<String, Long> traffic() {
    return Map.of();
  }

  /** The run is over. */
  default void close() {}

  /** Makes the searcher of a run whose nodes are processed elsewhere. */
  interface Factory {
    /** It ends the run, if it must, by giving a reason to {@code stop}. */
    SearchDriver create(RunContext commons, SearchTree pool, Consumer<String> stop);
  }
}
