package io.certifront.benchmarks.solver;

import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Another solver. It is given the same work: the problem, and the tolerance that one of
 * Certifront's results reports.
 */
public abstract sealed class Peer permits IbexPeer, Scip {
  /** A run, with how its answer conflicts with Certifront's, if it does. */
  public record Run(Sample sample, Optional<String> conflict) {}

  /** What a peer is asked. {@code ours} has the tolerance, and the answer to agree with. */
  public record Task(Case work, Model model, SavedResult ours) {}

  final Path binary;
  final Processes processes;
  final Limit limit;

  Peer(Path binary, Processes processes, Limit limit) {
    this.binary = binary.toAbsolutePath();
    this.processes = processes;
    this.limit = limit;
  }

  public abstract String name();

  /** The peers of one family take different problems, and share their columns of the table. */
  public abstract String family();

  public abstract boolean takes(int objectives);

  /** Says which build it is. */
  public abstract String version() throws IOException;

  /** Why it cannot take a task, if it cannot. */
  public abstract Optional<String> refusal(Task task);

  public abstract Run run(Task task) throws IOException, InterruptedException;

  /** How a peer's enclosure of the minimum misses ours by more than the slack, if it does. */
  static Optional<String> conflictOfOptima(
      SavedResult ours, double low, double high, double slack, double relativeSlack) {
    double ourLow = min(ours.minimisedBound());
    double ourHigh = min(ours.minimisedFront());
    boolean overlap =
        (low <= ourHigh || low <= ourHigh + slack + relativeSlack * Math.abs(ourHigh))
            && (ourLow <= high || ourLow <= high + slack + relativeSlack * Math.abs(high));
    return overlap
        ? Optional.empty()
        : Optional.of(
            "its minimum is in [%s, %s], and ours in [%s, %s]"
                .formatted(low, high, ourLow, ourHigh));
  }

  private static double min(List<double[]> vectors) {
    return vectors.stream().mapToDouble(vector -> vector[0]).min().orElse(Double.POSITIVE_INFINITY);
  }
}
