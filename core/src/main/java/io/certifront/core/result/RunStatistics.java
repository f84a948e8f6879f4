package io.certifront.core.result;

import io.certifront.core.api.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The counts of a run.
 *
 * @param parts what each contractor, separator, heuristic and agent has cost and gained
 * @param earlier the runs that it was resumed from, which only the history includes
 */
public record RunStatistics(
    double seconds,
    long nodes,
    long generations,
    long parallelotopes,
    Map<String, Long> messages,
    List<PartStatistics> parts,
    List<GapHistory.Moment> history,
    CumulativeCost earlier)
    implements Statistics {
  /** With a further pass of the run, which counts as a part. */
  public RunStatistics withPass(String name, double passSeconds, long passNodes) {
    List<PartStatistics> all = new ArrayList<>(parts);
    all.add(new PartStatistics(name, passNodes, passSeconds, 0));
    return new RunStatistics(
        seconds + passSeconds,
        nodes + passNodes,
        generations,
        parallelotopes,
        messages,
        all,
        history,
        earlier);
  }
}
