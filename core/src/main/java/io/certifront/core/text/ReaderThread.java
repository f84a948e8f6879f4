package io.certifront.core.text;

import io.certifront.core.api.InputException;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.StoppedException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs a recursive reader on a large stack, so that the caller's stack does not set the limits on
 * nesting. The caller watches the stop signal meanwhile.
 */
public final class ReaderThread extends Thread {
  /** Room for definitions 200 deep with brackets 200 deep in each. Only what is used is mapped. */
  private static final long STACK_BYTES = 256L << 20;

  private static final long FIRST_POLL_MILLIS = 500;
  private static final long POLL_MILLIS = 20;

  private volatile boolean abandoned;

  private ReaderThread(Runnable task) {
    super(null, task, "certifront-reader", STACK_BYTES);
  }

  /**
   * Returns what the reader returns.
   *
   * @throws StoppedException if the signal comes first, and the reader has had half a second
   */
  public static <T> T call(SourceText source, StopSignal stop, Callable<T> reader) {
    FutureTask<T> task = new FutureTask<>(reader);
    ReaderThread thread = new ReaderThread(task);
    thread.start();
    try {
      return await(task, stop);
    } catch (ExecutionException failure) {
      throw explain(failure, source);
    } finally {
      thread.abandoned = true;
    }
  }

  /** Ends a reader whose caller has stopped waiting. Each loop over the input calls this. */
  public static void throwIfAbandoned() {
    if (currentThread() instanceof ReaderThread thread && thread.abandoned) {
      throw new StoppedException();
    }
  }

  /** An interrupt is no stop signal: it is kept for the caller. */
  private static <T> T await(FutureTask<T> task, StopSignal stop) throws ExecutionException {
    boolean interrupted = false;
    try {
      for (long millis = FIRST_POLL_MILLIS; ; millis = POLL_MILLIS) {
        try {
          return task.get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillReading) {
          stop.throwIfStopped();
        } catch (InterruptedException interrupt) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        currentThread().interrupt();
      }
    }
  }

  private static RuntimeException explain(ExecutionException failure, SourceText source) {
    Throwable cause = failure.getCause();
    if (cause instanceof OutOfMemoryError) {
      return source.outOfMemory();
    }
    if (cause instanceof StackOverflowError) {
      return source.error(
          0, 0, "loops, brackets and definitions together nest past the limit. Flatten some.");
    }
    return cause instanceof InputException refusal ? refusal : new IllegalStateException(cause);
  }
}
