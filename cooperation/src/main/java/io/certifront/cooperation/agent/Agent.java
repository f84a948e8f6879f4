package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.result.PartStatistics;
import java.util.List;

/**
 * One method at work in a run, such as the search or evolution. Its methods are called by one
 * thread at a time.
 */
public interface Agent {
  Port port();

  void receive(Message message);

  /** Does a bounded piece of work, if it has any and it is its turn. Returns whether it did. */
  boolean work();

  /** Sends what it still holds, when the turns have ended. */
  default void conclude() {}

  /** The calls, time and gain of each of its parts. No agent may be running. */
  default List<PartStatistics> statistics() {
    return List.of();
  }
}
