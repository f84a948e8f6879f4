package io.certifront.service.analysis;

import io.certifront.core.indicator.IndexedFront;
import io.certifront.core.indicator.ReferenceFront;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.service.experiment.ExperimentProblem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Scores all the runs on a problem against one reference front. */
final class Scoring {
  private static final int MAX_DRAWN = 2000;

  private Scoring() {}

  static ProblemScores score(ExperimentProblem instance, List<RunOutcome> runs) {
    if (runs.stream().allMatch(run -> run.front().isEmpty())) {
      List<ScoredRun> rows =
          runs.stream().map(run -> new ScoredRun(run, ScoredRun.Scores.NONE)).toList();
      return new ProblemScores(instance, rows, List.of(), true, Map.of());
    }
    int objectives = instance.problem().objectives().size();
    ReferenceFront reference =
        new ReferenceFront(objectives, runs.stream().map(RunOutcome::front).toList());
    // The likely best come first, so that the others are given up early.
    List<List<double[]>> bounds =
        runs.stream()
            .sorted(Comparator.comparingDouble(RunOutcome::gap))
            .map(RunOutcome::bound)
            .filter(bound -> !bound.isEmpty())
            .toList();
    List<ScoredRun> rows =
        runs.parallelStream()
            .map(
                run ->
                    new ScoredRun(
                        run,
                        scores(run, new IndexedFront(objectives, run.front()), reference, bounds)))
            .toList();
    Map<String, List<double[]>> fronts = new LinkedHashMap<>();
    ObjectiveSigns senses = new ObjectiveSigns(instance.problem().objectives());
    for (RunOutcome run : objectives == 2 ? runs : List.<RunOutcome>of()) {
      fronts.computeIfAbsent(run.solver(), solver -> drawn(run.front(), senses));
    }
    List<Double> unit = DoubleStream.of(reference.unit()).boxed().toList();
    return new ProblemScores(instance, rows, unit, reference.isExact(), fronts);
  }

  private static ScoredRun.Scores scores(
      RunOutcome run, IndexedFront front, ReferenceFront reference, List<List<double[]>> bounds) {
    return new ScoredRun.Scores(
        reference.hypervolume(run.front()),
        reference.igdPlus(front),
        reference.epsilon(front),
        reference.provedDistance(front, bounds));
  }

  private static List<double[]> drawn(List<double[]> front, ObjectiveSigns senses) {
    int stride = 1 + front.size() / MAX_DRAWN;
    return IntStream.range(0, front.size())
        .filter(p -> p % stride == 0)
        .mapToObj(p -> senses.flip(front.get(p)))
        .toList();
  }
}
