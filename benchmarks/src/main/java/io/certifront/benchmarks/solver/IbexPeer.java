package io.certifront.benchmarks.solver;

import io.certifront.benchmarks.format.MinibexWriter;
import io.certifront.core.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A solver of the Ibex family, which reads Minibex. */
abstract sealed class IbexPeer extends Peer permits IbexOpt, IbexMop {
  private static final Pattern COST =
      Pattern.compile("cpu time used:\\s*([0-9.e+-]*[0-9])s.*\\s+number of cells:\\s*([0-9]+)");

  IbexPeer(Path binary, Processes processes, Limit limit) {
    super(binary, processes, limit);
  }

  @Override
  public final String family() {
    return "Ibex";
  }

  /** Neither binary prints a version that tells two builds apart. */
  @Override
  public final String version() throws IOException {
    return "built on " + Files.getLastModifiedTime(binary).toString().substring(0, 10);
  }

  @Override
  public Optional<String> refusal(Task task) {
    // ibexopt reads them, but as equalities on which it finds no point, so that is no contest.
    if (task.model().variables().stream().anyMatch(Variable::integer)) {
      return Optional.of("integer variables");
    }
    return new MinibexWriter(task.model()).obstacle();
  }

  abstract String text(Task task);

  abstract List<String> options(Task task);

  abstract Optional<String> conflict(Task task, String output);

  @Override
  public final Run run(Task task) throws IOException, InterruptedException {
    Path file = Files.writeString(processes.file("problem.bch"), text(task));
    List<String> command = new ArrayList<>(List.of(binary.toString(), file.toString()));
    command.addAll(options(task));
    command.addAll(List.of("-t", String.valueOf(limit.seconds())));
    Processes.Exit exit = processes.run(command, limit.patience());
    String output = exit.output();
    if (exit.killed()) {
      return new Run(Sample.OVER, Optional.empty());
    }
    Matcher cost = COST.matcher(output);
    if (exit.status() != 0 || !cost.find()) {
      return new Run(Sample.failed(exit.describe()), Optional.empty());
    }
    return new Run(sample(output, cost, exit), conflict(task, output));
  }

  /** Whether it claims a whole answer, and not only what it had when it stopped. */
  static boolean hasFinished(String output) {
    return output.contains("optimization successful") || output.contains("infeasible problem");
  }

  private static Sample sample(String output, Matcher cost, Processes.Exit exit) {
    if (hasFinished(output)) {
      double seconds = Double.parseDouble(cost.group(1));
      return Sample.finished(seconds, Double.parseDouble(cost.group(2)), exit);
    }
    if (output.contains("time limit")) {
      return Sample.OVER;
    }
    Matcher why =
        Pattern.compile("no feasible point found|possibly unbounded|unreached precision")
            .matcher(output);
    return Sample.failed(why.find() ? why.group() : "no proof");
  }

  /** Reads a number as C++ prints it. */
  static double number(String text) {
    return Double.parseDouble(text.strip().replace("inf", "Infinity").replaceAll("-?nan", "NaN"));
  }
}
