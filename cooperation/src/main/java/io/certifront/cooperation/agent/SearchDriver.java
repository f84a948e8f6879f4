package io.certifront.cooperation.agent;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.search.SearchTree;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An agent that gets the tree's nodes processed, here or on other machines. The other agents on its
 * thread measure their share of the time against its work.
 */
public interface SearchDriver extends Agent {
  /** The work done so far, as a {@link WorkCounter} counts it. */
  long workDone();

  /** Whether it has no node to work on at present. */
  boolean isStarved();

  /** About the largest gap of any node, in tolerances; infinite if that is not known. */
  default double gap() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * While it is suspended, it leaves its thread to the other agents there. Any thread may set that.
   */
  default void setSuspended(boolean suspended) {}

  /** Takes in the points of a checkpoint, before its first turn. */
  void inherit(List<CertifiedPoint> points);

  /** Starts a new pass, after {@link SearchTree#restart}. */
  void restart();

  /** The generations of evolution on other machines. */
  default long generations() {
    return 0;
  }

  /** What it has sent to other machines and got back, by the names that the statistics use. */
  default Map<String, Long> traffic() {
    return Map.of();
  }

  /** The run is over. */
  default void close() {}

  /** Makes the search of a run whose nodes are processed elsewhere. */
  interface Factory {
    /** It ends the run, if it must, by giving a reason to {@code stop}. */
    SearchDriver create(RunContext context, SearchTree tree, Consumer<String> stop);
  }
}
