package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Sample;
import io.certifront.benchmarks.solver.Sample.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The repeats of one solver on one case. */
final class Series {
  private final List<Sample> samples = new ArrayList<>();

  void add(Sample sample) {
    samples.add(sample);
  }

  boolean isEmpty() {
    return samples.isEmpty();
  }

  /** A failure is not repeated, and nor is a first run that used up the whole limit. */
  boolean isWorthRepeating() {
    return isEmpty() || (samples.get(0).ending() == Ending.FINISHED && failure().isEmpty());
  }

  Optional<String> failure() {
    return samples.stream()
        .filter(sample -> sample.ending() == Ending.FAILED)
        .map(Sample::note)
        .findFirst();
  }

  /**
   * The lower median, which is always a figure of some run. A run that was over the limit counts as
   * infinite; with no run or a failed one, this is NaN.
   */
  double median(ToDoubleFunction<Sample> figure) {
    if (isEmpty() || failure().isPresent()) {
      return Double.NaN;
    }
    double[] sorted =
        samples.stream()
            .mapToDouble(
                sample ->
                    sample.ending() == Ending.OVER
                        ? Double.POSITIVE_INFINITY
                        : figure.applyAsDouble(sample))
            .sorted()
            .toArray();
    return sorted[(sorted.length - 1) / 2];
  }
}
