package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Case;
import io.certifront.benchmarks.solver.Certifront;
import io.certifront.benchmarks.solver.Peer;
import io.certifront.benchmarks.solver.Sample;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One case, and all the runs of it so far. */
final class CaseRuns {
  final Case work;
  final Series oneThread = new Series();
  final Series twoThreads = new Series();

  /** Those that take its number of objectives. */
  final List<PeerRuns> peers;

  final Model model;

  /** Our latest finished result; failing that, the first. */
  private @Nullable SavedResult ours;

  CaseRuns(Case work, List<Peer> all) {
    this.work = work;
    model = work.read();
    int objectives = model.hasObjective() ? model.objectives().size() : 0;
    peers = all.stream().filter(peer -> peer.takes(objectives)).map(PeerRuns::new).toList();
  }

  /** A trace has only one thread. */
  Series byDefault() {
    return model.hasObjective() ? twoThreads : oneThread;
  }

  /** The runs of a family of peers; empty if it had none. */
  Series of(String family) {
    return peers.stream()
        .filter(runs -> runs.peer.family().equals(family))
        .map(runs -> runs.series)
        .findFirst()
        .orElseGet(Series::new);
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
    for (PeerRuns runs : peers) {
      runs.round(work, model, ours);
    }
  }

  /** Whether this case needs a look before its figures are quoted. */
  boolean isAmiss() {
    return peers.stream().anyMatch(PeerRuns::disagrees) || ourFailure().isPresent();
  }

  /** What the figures do not say. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    ourFailure().ifPresent(why -> notes.add("Certifront failed: " + why));
    peers.forEach(runs -> runs.note().ifPresent(notes::add));
    return notes;
  }

  private Optional<String> ourFailure() {
    return oneThread.failure().or(twoThreads::failure);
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
}
