package io.certifront.cooperation.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets other threads see a run at rest. The run's own thread holds the gate, and opens it between
 * turns for whoever waits. It then keeps it shut for longer than it was open, so that a crowd of
 * visitors slows a run only by a share.
 */
final class Gate {
  private static final int SHUT_FOR_EACH_OPEN = 4;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final CompletableFuture<Boolean> firstShut = new CompletableFuture<>();
  private volatile long shutUntil = System.nanoTime();

  /** On the run's thread, for all of its work. */
  void hold(Runnable work) {
    lock.lock();
    try {
      firstShut.complete(true);
      work.run();
    } finally {
      lock.unlock();
    }
  }

  /** Whether the lanes should pause. Any thread may ask, and often. */
  boolean isWanted() {
    return lock.hasQueuedThreads() && System.nanoTime() - shutUntil >= 0;
  }

  /** On the run's thread, while no lane is running. */
  @SuppressWarnings("LockNotBeforeTry") // It is held again on return, and hold() releases it.
  void admit() {
    long openedAt = System.nanoTime();
    lock.unlock();
    lock.lock();
    long now = System.nanoTime();
    shutUntil = now + SHUT_FOR_EACH_OPEN * (now - openedAt);
  }

  /** Waits until the run is at rest or over, and looks at it. */
  <T> T visit(Supplier<T> look) {
    firstShut.join();
    lock.lock();
    try {
      return look.get();
    } finally {
      lock.unlock();
    }
  }
}
