package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Peer;
import io.certifront.benchmarks.solver.Sample;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * How Certifront, on one thread, fared against one peer on all cases with the same number of
 * objectives.
 */
final class PeerSummary {
  /** A peer's clock may show no time at all. */
  private static final double MIN_SECONDS = 1e-3;

  /**
   * Losses are listed apart where the peer took longer than this, since start-up explains no more.
   */
  private static final double NOTABLE_SECONDS = 0.1;

  private PeerSummary() {}

  /** A line of Markdown for each peer and number of objectives that had a case. */
  static String write(List<Peer> peers, List<CaseRuns> cases, int limit) {
    StringBuilder text = new StringBuilder();
    for (Peer peer : peers) {
      for (int objectives = 1; objectives <= 2; objectives++) {
        List<CaseRuns> shared = new ArrayList<>();
        for (CaseRuns runs : cases) {
          if (peer.takes(objectives)
              && runs.model.objectives().size() == objectives
              && !Double.isNaN(runs.of(peer.family()).median(Sample::solving))) {
            shared.add(runs);
          }
        }
        if (!shared.isEmpty()) {
          text.append("- " + peer.name() + (objectives == 1 ? ", one objective: " : ", fronts: "))
              .append(describe(peer.family(), shared, limit));
        }
      }
    }
    return text.toString();
  }

  private static String describe(String family, List<CaseRuns> cases, int limit) {
    List<String> lost = new ArrayList<>();
    int quicklyLost = 0;
    for (CaseRuns runs : cases) {
      double theirs = seconds(runs.of(family), Sample::solving, limit);
      if (theirs < seconds(runs.oneThread, Sample::solving, limit)) {
        if (theirs > NOTABLE_SECONDS) {
          lost.add(runs.work.name());
        } else {
          quicklyLost++;
        }
      }
    }
    return String.format(
        Locale.ROOT,
        "over %s the ratio's geometric mean is %.2f, and %.2f for whole processes. Lost: %s;"
            + " and %d that took the peer at most %s s.\n",
        Numbers.count(cases.size(), "case"),
        meanRatio(family, cases, Sample::solving, limit),
        meanRatio(family, cases, Sample::process, limit),
        lost.isEmpty() ? "none" : SourceText.printable(String.join(", ", lost)),
        quicklyLost,
        NOTABLE_SECONDS);
  }

  private static double meanRatio(
      String family, List<CaseRuns> cases, ToDoubleFunction<Sample> figure, int limit) {
    double sum = 0;
    for (CaseRuns runs : cases) {
      sum +=
          Math.log(
              seconds(runs.of(family), figure, limit) / seconds(runs.oneThread, figure, limit));
    }
    return Math.exp(sum / cases.size());
  }

  /** A run that did not finish counts as the limit. */
  private static double seconds(Series series, ToDoubleFunction<Sample> figure, int limit) {
    double median = series.median(figure);
    return Double.isFinite(median) ? Math.max(median, MIN_SECONDS) : limit;
  }
}
