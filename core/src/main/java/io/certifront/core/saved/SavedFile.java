package io.certifront.core.saved;

import java.util.List;

/** What a result file holds: the outcome of a solve, or of a trace. */
public sealed interface SavedFile permits SavedResult, SavedTrace {
  ProblemStatement statement();

  List<String> variables();

  SavedStatistics statistics();
}
