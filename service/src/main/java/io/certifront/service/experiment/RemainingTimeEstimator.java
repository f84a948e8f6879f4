package io.certifront.service.experiment;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Estimates the time left, from the runs of the same solver on the same problem so far. */
final class RemainingTimeEstimator {
  private static final class Kind {
    final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    final double limit;
    int waiting;

    Kind(Trial trial) {
      limit = requireNonNull(trial.options().timeLimit()).toMillis() / 1e3;
    }
  }

  private final Map<List<String>, Kind> kinds = new HashMap<>();
  private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();

  RemainingTimeEstimator(List<Trial> waiting) {
    waiting.forEach(trial -> kind(trial).waiting++);
  }

  void finished(Trial trial, double seconds) {
    kind(trial).waiting--;
    kind(trial).seconds.accept(seconds);
    all.accept(seconds);
  }

  double secondsLeft() {
    double left = 0;
    for (Kind kind : kinds.values()) {
      double guess = all.getCount() == 0 ? kind.limit : Math.min(kind.limit, all.getAverage());
      left += kind.waiting * (kind.seconds.getCount() > 0 ? kind.seconds.getAverage() : guess);
    }
    return left;
  }

  private Kind kind(Trial trial) {
    return kinds.computeIfAbsent(trial.kind(), key -> new Kind(trial));
  }
}
