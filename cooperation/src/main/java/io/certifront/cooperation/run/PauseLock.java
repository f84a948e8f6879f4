package io.certifront.cooperation.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets other threads read a run while its agents are paused. The run's own thread holds the lock,
 * and releases it between turns for whoever waits. It then runs for longer than it paused, so that
 * many readers slow a run only by a fixed share.
 */
final class PauseLock {
  private static final int RUNNING_PER_PAUSE = 4;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private volatile long nextPauseAt = System.nanoTime();

  /** Does all the work of the run's thread. */
  void hold(Runnable work) {
    lock.lock();
    try {
      started.complete(true);
      work.run();
    } finally {
      lock.unlock();
    }
  }

  /** Whether the agents should pause. Any thread may ask, and often. */
  boolean isRequested() {
    return lock.hasQueuedThreads() && System.nanoTime() - nextPauseAt >= 0;
  }

  /** Lets the waiting readers in. The run's thread calls it while no agent is running. */
  @SuppressWarnings("LockNotBeforeTry") // It is held again on return, and hold() releases it.
  void admitWaiting() {
    long pausedAt = System.nanoTime();
    lock.unlock();
    lock.lock();
    long now = System.nanoTime();
    nextPauseAt = now + RUNNING_PER_PAUSE * (now - pausedAt);
  }

  /** Lets readers in for as long as the run's thread is waiting for something else. */
  @SuppressWarnings("LockNotBeforeTry") // As above.
  void admitDuring(Runnable waiting) {
    lock.unlock();
    try {
      waiting.run();
    } finally {
      lock.lock();
    }
  }

  /** Waits until the run is paused or over, and reads it. */
  <T> T whilePaused(Supplier<T> reader) {
    started.join();
    lock.lock();
    try {
      return reader.get();
    } finally {
      lock.unlock();
    }
  }
}
