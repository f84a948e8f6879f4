package io.certifront.benchmarks.solver;

import io.certifront.benchmarks.format.MinibexWriter;
import io.certifront.core.api.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * ibexMop, for two objectives, in its rigorous mode with points. It has one absolute tolerance, so
 * each objective is divided by its spread.
 */
public final class IbexMop extends IbexPeer {
  private static final Pattern POINT = Pattern.compile("(?m)^\\(([^,]+),([^)]+)\\)$");
  private static final double DEFAULT_RELATIVE = 1e-3;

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
  public boolean takes(int objectives) {
    return objectives == 2;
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

  @Override
  Optional<String> conflict(Task task, String output) {
    List<double[]> theirs =
        POINT
            .matcher(output)
            .results()
            .map(point -> new double[] {number(point.group(1)), number(point.group(2))})
            .filter(point -> Double.isFinite(point[0]) && Double.isFinite(point[1]))
            .toList();
    List<Double> scales = Arrays.stream(scales(task)).boxed().toList();
    return new FrontComparison(scales, RELAXATION * eps(task), eps(task))
        .conflict(task.ours(), theirs, hasFinished(output));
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
