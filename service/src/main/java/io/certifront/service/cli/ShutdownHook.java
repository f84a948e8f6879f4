package io.certifront.service.cli;

import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** On Ctrl-C or SIGTERM, cancels the run and holds the exit until its result is written. */
final class ShutdownHook {
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static volatile @Nullable Runnable cancellation;
  private static volatile int status;

  private ShutdownHook() {}

  static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(ShutdownHook::onSignal, "certifront-shutdown"));
  }

  static void cancelWith(Runnable action) {
    cancellation = action;
  }

  static void finish(int exitStatus) {
    status = exitStatus;
    FINISHED.countDown();
  }

  private static void onSignal() {
    Runnable action = cancellation;
    if (action == null || FINISHED.getCount() == 0) {
      return;
    }
    action.run();
    try {
      FINISHED.await();
      // Once the JVM is shutting down, only this can still set the exit status.
      Runtime.getRuntime().halt(status);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }
}
