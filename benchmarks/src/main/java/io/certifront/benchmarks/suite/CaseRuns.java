package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Case;
import io.certifront.benchmarks.solver.Certifront;
import io.certifront.benchmarks.solver.Peer;
import io.certifront.benchmarks.solver.Sample;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One case, and all the runs of it so far. */
final class CaseRuns {
  final Case work;
  final Series oneThread = new Series();
  final Series twoThreads = new Series();
  final Series theirs = new Series();

  private final Model model;
  private final @Nullable Peer peer;

  /** Our latest finished result; failing that, the first. */
  private @Nullable SavedResult ours;

  /** Why the peer did not run, and how it contradicted us; each is empty if it did not. */
  private String refusal = "";

  private String conflict = "";

  CaseRuns(Case work, List<Peer> peers) {
    this.work = work;
    model = work.read();
    int objectives = model.objectives().size();
    peer = peers.stream().filter(each -> each.objectives() == objectives).findFirst().orElse(null);
  }

  /** A trace has only one thread. */
  Series byDefault() {
    return model.hasObjective() ? twoThreads : oneThread;
  }

  /** One run of each solver in turn, so that a slow spell of the machine falls on all alike. */
  void round(Certifront certifront) throws IOException, InterruptedException {
    if (!model.hasObjective()) {
      if (oneThread.isWorthRepeating()) {
        oneThread.add(certifront.trace(work).sample());
      }
      return;
    }
    solve(certifront, oneThread, 1);
    solve(certifront, twoThreads, 2);
    if (peer != null && theirs.isWorthRepeating()) {
      challenge(peer);
    }
  }

  private void solve(Certifront certifront, Series series, int threads)
      throws IOException, InterruptedException {
    if (series.isWorthRepeating()) {
      Certifront.Run run = certifront.solve(work, threads);
      series.add(run.sample());
      if (ours == null || run.sample().ending() == Sample.Ending.FINISHED) {
        ours = run.result();
      }
    }
  }

  private void challenge(Peer peer) throws IOException, InterruptedException {
    if (ours == null) {
      refusal = "no result to take its tolerance from";
      return;
    }
    Peer.Task task = new Peer.Task(work, model, ours);
    refusal = peer.refusal(task).orElse("");
    if (refusal.isEmpty()) {
      Peer.Run run = peer.run(task);
      theirs.add(run.sample());
      conflict = run.conflict().orElse(conflict);
    }
  }

  /** Whether this case needs a look before its figures are quoted. */
  boolean isAmiss() {
    return !conflict.isEmpty() || ourFailure().isPresent();
  }

  Optional<String> ourFailure() {
    return oneThread.failure().or(twoThreads::failure);
  }

  /** How the peer fared, in a few words. */
  String verdict() {
    int objectives = model.objectives().size();
    if (peer == null) {
      return objectives == 0
          ? "no peer traces"
          : objectives > 2 ? "no peer takes " + objectives + " objectives" : "no peer given";
    }
    if (theirs.isEmpty()) {
      return peer.name() + " cannot take it: " + refusal;
    }
    if (!conflict.isEmpty()) {
      return peer.name() + " DISAGREES: " + conflict;
    }
    boolean finished = Double.isFinite(theirs.median(Sample::solving));
    return peer.name()
        + theirs
            .failure()
            .map(why -> " failed: " + why)
            .orElse(finished ? " agrees" : " ran out of time");
  }
}
