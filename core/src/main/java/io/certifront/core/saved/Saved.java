package io.certifront.core.saved;

import java.util.List;

/** What a result file holds: the outcome of a solve, or of a trace. */
public sealed interface Saved permits SavedResult, SavedTrace {
  Statement statement();

  List<String> variables();

  Effort effort();
}
