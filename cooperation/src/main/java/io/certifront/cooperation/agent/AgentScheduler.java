package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.StoppedException;
import io.certifront.interval.schedule.PartScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs agents on threads. Each thread has a group of agents, which take turns. With one group, the
 * order of the turns is fixed, so the run is deterministic.
 */
public final class AgentScheduler {
  private static final long MIN_SLEEP_NANOS = 20_000;
  private static final long MAX_SLEEP_NANOS = 1_000_000;

  private final List<List<Agent>> groups;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean ending;

  public AgentScheduler(List<List<Agent>> groups) {
    this.groups = groups;
  }

  /**
   * One thread for each search. The listener and continuation join the first, evolution the last.
   */
  public static AgentScheduler of(
      Agent listener,
      List<? extends Agent> searches,
      @Nullable Agent evolution,
      @Nullable Agent continuation) {
    List<List<Agent>> groups = new ArrayList<>();
    for (int group = 0; group < Math.max(1, searches.size()); group++) {
      groups.add(new ArrayList<>(group == 0 ? List.of(listener) : List.of()));
      if (group < searches.size()) {
        groups.get(group).add(searches.get(group));
      }
    }
    if (evolution != null) {
      groups.get(groups.size() - 1).add(0, evolution);
    }
    if (continuation != null) {
      groups.get(0).add(continuation);
    }
    return new AgentScheduler(groups);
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

  /** As {@link #runUntil}, but it delivers nothing at the end, so the run can go on unchanged. */
  public void takeTurns(BooleanSupplier done) {
    ending = false;
    List<Thread> threads = new ArrayList<>();
    try {
      for (List<Agent> group : groups.subList(1, groups.size())) {
        Thread thread =
            new Thread(() -> run(group, done), "certifront-solver-" + (threads.size() + 1));
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
    } catch (OutOfMemoryError noThread) {
      failure.set(noThread);
    }
    run(groups.get(0), done);
    threads.forEach(this::join);
    Throwable cause = failure.get();
    if (cause != null) {
      throw new IllegalStateException("an agent failed: " + cause, cause);
    }
  }

  /** The parts of all the agents, added up by name. No agent may be running. */
  public List<PartStatistics> statistics() {
    List<PartStatistics> all = new ArrayList<>();
    for (List<Agent> group : groups) {
      for (Agent agent : group) {
        all.addAll(agent.statistics());
      }
    }
    return PartScheduler.merge(all);
  }

  /** The messages that are not on the ring yet. No agent may be running. */
  public List<Message> unsent() {
    return groups.stream()
        .flatMap(List::stream)
        .flatMap(agent -> agent.port().unsent().stream())
        .toList();
  }

  /** Lets the agents send what they hold, and delivers every message. No agent may be running. */
  public void flush() {
    groups.forEach(group -> group.forEach(Agent::conclude));
    for (boolean moved = true; moved; ) {
      moved = false;
      for (List<Agent> group : groups) {
        for (Agent agent : group) {
          moved |= agent.port().exchange(agent::receive);
        }
      }
    }
  }

  private void run(List<Agent> group, BooleanSupplier done) {
    try {
      List<Consumer<Message>> receivers = new ArrayList<>();
      group.forEach(agent -> receivers.add(agent::receive));
      long sleepNanos = MIN_SLEEP_NANOS;
      while (failure.get() == null && !ending && !done.getAsBoolean()) {
        boolean busy = false;
        for (int a = 0; a < group.size(); a++) {
          Agent agent = group.get(a);
          busy |= agent.port().exchange(receivers.get(a));
          busy |= !agent.port().isBackedUp() && agent.work();
        }
        sleepNanos = busy ? MIN_SLEEP_NANOS : Math.min(2 * sleepNanos, MAX_SLEEP_NANOS);
        if (!busy) {
          LockSupport.parkNanos(sleepNanos);
        }
      }
    } catch (StoppedException stopped) {
      // A node that was cut short stays in the tree as it was taken, so the bound still holds.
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
