package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Case;
import io.certifront.benchmarks.solver.Peer;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The runs of one peer on one case. */
final class PeerRuns {
  final Peer peer;
  final Series series = new Series();

  /** Why it did not run, and how it contradicted us; each is empty if it did not. */
  private String refusal = "";

  private String conflict = "";

  PeerRuns(Peer peer) {
    this.peer = peer;
  }

  /** Runs it once more, if that is of use. Our result is null if there is none. */
  void round(Case work, Model model, @Nullable SavedResult ours)
      throws IOException, InterruptedException {
    if (ours == null) {
      refusal = "no result to take its tolerance from";
    } else if (series.isWorthRepeating()) {
      Peer.Task task = new Peer.Task(work, model, ours);
      refusal = peer.refusal(task).orElse("");
      if (refusal.isEmpty()) {
        Peer.Run run = peer.run(task);
        series.add(run.sample());
        conflict = run.conflict().orElse(conflict);
      }
    }
  }

  boolean disagrees() {
    return !conflict.isEmpty();
  }

  /** What the figures do not say; empty if it ran and agreed. */
  Optional<String> note() {
    if (series.isEmpty()) {
      return Optional.of(peer.name() + " cannot take it: " + refusal);
    }
    return disagrees()
        ? Optional.of(peer.name() + " DISAGREES: " + conflict)
        : series.failure().map(why -> peer.name() + " failed: " + why);
  }
}
