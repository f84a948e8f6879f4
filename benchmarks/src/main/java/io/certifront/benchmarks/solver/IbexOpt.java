package io.certifront.benchmarks.solver;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.benchmarks.format.MinibexWriter;
import io.certifront.core.minibex.MinibexReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ibex's global optimiser, for one objective. */
public final class IbexOpt extends IbexPeer {
  private static final Pattern OPTIMUM = Pattern.compile("f\\* in\\s*\\[([^,]+),([^\\]]+)\\]");

  /** It prints 12 digits. */
  private static final double PRINTING = 1e-11;

  /** Its default; it finds no points on an exact equality. */
  private static final double MIN_EQUALITY_TOLERANCE = 1e-8;

  public IbexOpt(Path binary, Processes processes, Limit limit) {
    super(binary, processes, limit);
  }

  @Override
  public String name() {
    return "ibexopt";
  }

  @Override
  public boolean takes(int objectives) {
    return objectives == 1;
  }

  /** A file in its own format goes as its author wrote it. */
  @Override
  String text(Task task) {
    return MinibexReader.accepts(task.model().source()) && task.work().parameters().isEmpty()
        ? task.model().source().text()
        : new MinibexWriter(task.model()).withObjective();
  }

  @Override
  List<String> options(Task task) {
    double equality = Math.max(MIN_EQUALITY_TOLERANCE, task.ours().equalityTolerance());
    String tolerance = String.valueOf(task.ours().tolerance().get(0));
    return List.of("-a", tolerance, "-r", "0", "--eps-h", String.valueOf(equality));
  }

  /** Finished or not, two true enclosures of one optimum overlap. */
  @Override
  Optional<String> conflict(Task task, String output) {
    Matcher optimum = OPTIMUM.matcher(output);
    boolean found = optimum.find();
    double low = found ? number(optimum.group(1)) : POSITIVE_INFINITY;
    double high = found ? number(optimum.group(2)) : POSITIVE_INFINITY;
    // One tolerance, since it may be solving a problem with wider equalities.
    return conflictOfOptima(task.ours(), low, high, task.ours().tolerance().get(0), PRINTING);
  }
}
