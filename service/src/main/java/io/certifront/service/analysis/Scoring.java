package io.certifront.service.analysis;

import io.certifront.core.indicator.Front;
import io.certifront.core.indicator.Yardstick;
import io.certifront.core.saved.Senses;
import io.certifront.service.experiment.Subject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Scores all the runs on a problem by one yardstick. */
final class Scoring {
  private static final int MOST_DRAWN = 2000;

  private Scoring() {}

  static Standing score(Subject subject, List<Outcome> runs) {
    if (runs.stream().allMatch(run -> run.front().isEmpty())) {
      List<Row> rows = runs.stream().map(run -> new Row(run, Row.Scores.NONE)).toList();
      return new Standing(subject, rows, List.of(), true, Map.of());
    }
    int objectives = subject.problem().objectives().size();
    Yardstick yardstick = new Yardstick(objectives, runs.stream().map(Outcome::front).toList());
    // The likely best come first, so that the others are given up early.
    List<List<double[]>> bounds =
        runs.stream()
            .sorted(Comparator.comparingDouble(Outcome::gap))
            .map(Outcome::bound)
            .filter(bound -> !bound.isEmpty())
            .toList();
    List<Row> rows =
        runs.parallelStream()
            .map(
                run ->
                    new Row(
                        run, scores(run, new Front(objectives, run.front()), yardstick, bounds)))
            .toList();
    Map<String, List<double[]>> fronts = new LinkedHashMap<>();
    Senses senses = new Senses(subject.problem().objectives());
    for (Outcome run : objectives == 2 ? runs : List.<Outcome>of()) {
      fronts.computeIfAbsent(run.solver(), solver -> drawn(run.front(), senses));
    }
    List<Double> unit = DoubleStream.of(yardstick.unit()).boxed().toList();
    return new Standing(subject, rows, unit, yardstick.isExact(), fronts);
  }

  private static Row.Scores scores(
      Outcome run, Front front, Yardstick yardstick, List<List<double[]>> bounds) {
    return new Row.Scores(
        yardstick.hypervolume(run.front()),
        yardstick.igdPlus(front),
        yardstick.epsilon(front),
        yardstick.provedDistance(front, bounds));
  }

  private static List<double[]> drawn(List<double[]> front, Senses senses) {
    int stride = 1 + front.size() / MOST_DRAWN;
    return IntStream.range(0, front.size())
        .filter(p -> p % stride == 0)
        .mapToObj(p -> senses.flip(front.get(p)))
        .toList();
  }
}
