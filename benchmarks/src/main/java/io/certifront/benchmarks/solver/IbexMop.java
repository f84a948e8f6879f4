package io.certifront.benchmarks.solver;

import io.certifront.benchmarks.minibex.MinibexWriter;
import io.certifront.core.api.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * ibexMop, for two objectives, in its rigorous mode with points. It has one absolute tolerance, so
 * each objective is divided by its spread.
 */
public final class IbexMop extends Peer {
  private static final Pattern POINT = Pattern.compile("(?m)^\\(([^,]+),([^)]+)\\)$");
  private static final double DEFAULT_RELATIVE = 1e-3;

  /** It prints 6 digits. */
  private static final double PRINTING = 5e-6;

  /** The share of the tolerance by which its wider equalities may let it pass our bound. */
  private static final double RELAXATION = 0.01;

  public IbexMop(Path binary, Processes processes, Limit limit) {
    super(binary, processes, limit);
  }

  @Override
  public String name() {
    return "ibexMop";
  }

  @Override
  public int objectives() {
    return 2;
  }

  @Override
  public Optional<String> refusal(Task task) {
    if (task.ours().status() != Status.PROVED) {
      return Optional.of("no proved front to scale its objectives by");
    }
    return super.refusal(task);
  }

  @Override
  String text(Task task) {
    return new MinibexWriter(task.model()).withObjectivesAsVariables(scales(task));
  }

  @Override
  List<String> options(Task task) {
    return List.of("--cy-contract-full", "--eps-contract", "--eps=" + eps(task), "--verbose");
  }

  /** None of its points may beat our bound; and once it has finished, they match each of ours. */
  @Override
  Optional<String> conflict(Task task, String output) {
    List<double[]> theirs =
        POINT
            .matcher(output)
            .results()
            .map(point -> new double[] {number(point.group(1)), number(point.group(2))})
            .filter(point -> Double.isFinite(point[0]) && Double.isFinite(point[1]))
            .toList();
    double[] scales = scales(task);
    List<double[]> bound = divided(task.ours().minimisedBound(), scales);
    List<double[]> front = divided(task.ours().minimisedFront(), scales);
    long beating = unmatched(theirs, bound, RELAXATION * eps(task));
    long missed = hasFinished(output) ? unmatched(front, theirs, eps(task)) : 0;
    return beating + missed == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%d of its points beat our bound, and it misses %d of our %d by over the tolerance",
                beating,
                missed,
                front.size()));
  }

  /** How many targets have no candidate that is as good in both objectives, given the slack. */
  private static long unmatched(List<double[]> targets, List<double[]> candidates, double slack) {
    return targets.stream()
        .map(target -> new double[] {relaxed(target[0], slack), relaxed(target[1], slack)})
        .filter(most -> candidates.stream().noneMatch(c -> c[0] <= most[0] && c[1] <= most[1]))
        .count();
  }

  private static double relaxed(double value, double slack) {
    return value + slack + PRINTING * (Math.abs(value) + slack);
  }

  private static List<double[]> divided(List<double[]> vectors, double[] scales) {
    return vectors.stream().map(v -> new double[] {v[0] / scales[0], v[1] / scales[1]}).toList();
  }

  private static double eps(Task task) {
    Double relative = task.work().relative();
    return relative == null || relative == 0 ? DEFAULT_RELATIVE : relative;
  }

  /** The spreads; or whatever else makes its tolerance ours, where an absolute one is in force. */
  private static double[] scales(Task task) {
    return task.ours().tolerance().stream().mapToDouble(each -> each / eps(task)).toArray();
  }
}
