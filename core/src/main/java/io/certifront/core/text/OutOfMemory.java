package io.certifront.core.text;

import org.jspecify.annotations.Nullable;

/** What to tell a user whose Java heap is full. */
public final class OutOfMemory {
  private OutOfMemory() {}

  public static boolean caused(Throwable failure) {
    for (@Nullable Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }

  /** A clause that names the heap's size, and a sentence on how to raise it. */
  public static String message() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return String.format(
        "Java ran out of memory, at the limit of its heap of %d MB. Give it more, as in"
            + " CERTIFRONT_OPTS=-Xmx%dg.",
        megabytes, Math.max(2, (megabytes + 511) / 512));
  }
}
