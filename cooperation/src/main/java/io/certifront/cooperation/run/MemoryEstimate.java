package io.certifront.cooperation.run;

import io.certifront.core.model.CompiledProblem;

/** Estimates a run's memory from what it holds, since the heap does not say whose an object is. */
final class MemoryEstimate {
  /** The tape, and the evaluators and linear rows of one agent, for each slot. */
  private static final long SLOT_BYTES = 200;

  /** The archive entries, local upper bounds and cutoffs that one agent keeps for each point. */
  private static final long ENTRY_BYTES = 150;

  private static final long NODE_BYTES = 200;

  private MemoryEstimate() {}

  /** A gene and its boxed numbers, for a parent and its offspring. */
  private static final long GENE_BYTES = 200;

  static long of(CompiledProblem problem, int agents, long points, long boxes, long population) {
    long width = Double.BYTES * (2L * problem.variables.length + 2L * problem.objectives);
    return agents * SLOT_BYTES * problem.tape.size()
        + points * (width + (long) Double.BYTES * problem.functions + agents * ENTRY_BYTES)
        + boxes * (width + NODE_BYTES)
        + population * (NODE_BYTES + GENE_BYTES * problem.variables.length);
  }
}
