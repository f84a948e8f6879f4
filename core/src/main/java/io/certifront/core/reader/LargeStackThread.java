package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.model.Model;
import io.certifront.core.text.SourceText;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a recursive reader on a stack of its own, so that the caller's does not set the limits. */
public final class LargeStackThread {
  /** Room for definitions 200 deep with brackets 200 deep in each. Only what is used is mapped. */
  private static final long STACK_BYTES = 256L << 20;

  private LargeStackThread() {}

  public static Model read(SourceText source, Supplier<Model> reader) {
    try {
      return CompletableFuture.supplyAsync(
              reader, task -> new Thread(null, task, "certifront-reader", STACK_BYTES).start())
          .join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof OutOfMemoryError) {
        throw source.error(0, 0, "the problem is past the limit of Java's heap. Raise -Xmx.");
      }
      if (failure.getCause() instanceof StackOverflowError) {
        throw source.error(
            0, 0, "loops, brackets and definitions together nest past the limit. Flatten some.");
      }
      throw failure.getCause() instanceof InputException refusal ? refusal : failure;
    }
  }
}
