package io.certifront.cooperation.run;

import io.certifront.core.result.FrontEnclosure;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Runs a run's agents in passes over the domain, until there is a proof or no more to gain. */
record PassLoop(RunAgents agents, ProofState proof, RunLimits limits, PauseLock lock) {
  private static final int MAX_PASSES = 20;

  /** Within one pass the tolerance may have widened and come back, but hardly within two. */
  private static final int MAX_STALLED_PASSES = 2;

  /**
   * The tolerance follows the front, and what a looser one closed is open again under a tighter
   * one. So the search may have to start over, as it must after a paving too coarse for a proof.
   */
  FrontEnclosure run() {
    runPass();
    FrontEnclosure enclosure = proof.enclosure(agents.collector.archive());
    int stalled = 0;
    for (int pass = 1; pass < MAX_PASSES && stalled < MAX_STALLED_PASSES; pass++) {
      if (enclosure.isProof() || limits.reason() != null || !proof.mayGainFromAnotherPass()) {
        break;
      }
      double[] tolerance = enclosure.tolerance();
      boolean paved = agents.tree.options().paves();
      proof.startOver(enclosure.bound());
      runPass();
      enclosure = proof.enclosure(agents.collector.archive());
      stalled = !paved && Arrays.equals(tolerance, enclosure.tolerance()) ? stalled + 1 : 0;
    }
    return agents.withoutTightPoints(enclosure);
  }

  /** Runs the agents until they have no more to do or must stop, with pauses for snapshots. */
  private void runPass() {
    BooleanSupplier over = () -> limits.isStopped() || agents.isFinished();
    // The last points may reach continuation only as the threads end, and each may be a seed.
    do {
      while (!over.getAsBoolean()) {
        agents.scheduler.takeTurns(
            () -> over.getAsBoolean() || lock.isRequested() || limits.isPaused());
        if (limits.isPaused()) {
          lock.admitDuring(limits::awaitResumption);
        } else if (lock.isRequested()) {
          lock.admitWaiting();
        }
      }
      agents.scheduler.flush();
    } while (!over.getAsBoolean());
  }
}
