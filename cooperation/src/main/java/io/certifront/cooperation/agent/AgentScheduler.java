package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs agents on threads. The agents of one <em>lane</em> share a thread and take turns, so the
 * number of lanes is the number of threads that compute, and a single lane is deterministic.
 */
public final class AgentScheduler {
  private static final long SHORTEST_NAP = 20_000;
  private static final long LONGEST_NAP = 1_000_000;

  private final List<List<Agent>> lanes;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean ending;

  public AgentScheduler(List<List<Agent>> lanes) {
    this.lanes = lanes;
  }

  /**
   * A lane for each searcher, with the listener and continuation in the first, evolution in the
   * last.
   */
  public static AgentScheduler of(
      Agent listener,
      List<? extends Agent> searchers,
      @Nullable Agent evolution,
      @Nullable Agent continuation) {
    List<List<Agent>> lanes = new ArrayList<>();
    for (int lane = 0; lane < Math.max(1, searchers.size()); lane++) {
      lanes.add(new ArrayList<>(lane == 0 ? List.of(listener) : List.of()));
      if (lane < searchers.size()) {
        lanes.get(lane).add(searchers.get(lane));
      }
    }
    if (evolution != null) {
      lanes.get(lanes.size() - 1).add(0, evolution);
    }
    if (continuation != null) {
      lanes.get(0).add(continuation);
    }
    return new AgentScheduler(lanes);
  }

  /**
   * Gives turns until the condition holds, and then delivers every message still under way.
   *
   * @param done asked by every thread between turns; all end once one has seen it true
   * @throws IllegalStateException if an agent fails, once all the threads have ended
   */
  public void runUntil(BooleanSupplier done) {
    takeTurns(done);
    flush();
  }

  /** As {@link #runUntil}, but it leaves all as it is, to go on later. */
  public void takeTurns(BooleanSupplier done) {
    ending = false;
    List<Thread> threads = new ArrayList<>();
    try {
      for (List<Agent> lane : lanes.subList(1, lanes.size())) {
        Thread thread =
            new Thread(() -> run(lane, done), "certifront-solver-" + (threads.size() + 1));
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
    } catch (OutOfMemoryError noThread) {
      failure.set(noThread);
    }
    run(lanes.get(0), done);
    threads.forEach(this::join);
    Throwable cause = failure.get();
    if (cause != null) {
      throw new IllegalStateException("an agent failed: " + cause, cause);
    }
  }

  /** The messages that are not on the ring yet. No lane is running. */
  public List<Message> unsent() {
    return lanes.stream()
        .flatMap(List::stream)
        .flatMap(agent -> agent.port().unsent().stream())
        .toList();
  }

  /** Lets the agents send what they hold, and delivers every message. No lane is running. */
  public void flush() {
    lanes.forEach(lane -> lane.forEach(Agent::conclude));
    for (boolean moved = true; moved; ) {
      moved = false;
      for (List<Agent> lane : lanes) {
        for (Agent agent : lane) {
          moved |= agent.port().exchange(agent::receive);
        }
      }
    }
  }

  private void run(List<Agent> lane, BooleanSupplier done) {
    try {
      List<Consumer<Message>> receivers = new ArrayList<>();
      lane.forEach(agent -> receivers.add(agent::receive));
      long nap = SHORTEST_NAP;
      while (failure.get() == null && !ending && !done.getAsBoolean()) {
        boolean busy = false;
        for (int a = 0; a < lane.size(); a++) {
          Agent agent = lane.get(a);
          busy |= agent.port().exchange(receivers.get(a));
          busy |= !agent.port().isBackedUp() && agent.work();
        }
        nap = busy ? SHORTEST_NAP : Math.min(2 * nap, LONGEST_NAP);
        if (!busy) {
          LockSupport.parkNanos(nap);
        }
      }
    } catch (RuntimeException | Error fault) {
      failure.compareAndSet(null, fault);
    }
    ending = true;
  }

  private void join(Thread thread) {
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interruption) {
        failure.compareAndSet(null, interruption);
      }
    }
  }
}
