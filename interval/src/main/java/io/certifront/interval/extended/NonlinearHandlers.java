package io.certifront.interval.extended;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the structures that span several terms. A new handler is one line here. */
final class NonlinearHandlers {
  private NonlinearHandlers() {}

  /** The term and the other handlers of its column. Of two convex ones, the later is used. */
  static NonlinearHandler[] of(Term term, ColumnTable table) {
    List<NonlinearHandler> handlers = new ArrayList<>(List.of(term));
    addIfFound(handlers, ConcaveSumHandler.detect(term, table));
    addIfFound(handlers, SignomialHandler.detect(term, table));
    addIfFound(handlers, PerspectiveHandler.detect(term, table));
    addIfFound(handlers, LogSumExpHandler.detect(term, table));
    addIfFound(handlers, NormHandler.detect(term, table));
    return handlers.toArray(new NonlinearHandler[0]);
  }

  private static void addIfFound(
      List<NonlinearHandler> handlers, @Nullable NonlinearHandler handler) {
    if (handler != null) {
      handlers.add(handler);
    }
  }
}
