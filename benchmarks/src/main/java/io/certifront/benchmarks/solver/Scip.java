package io.certifront.benchmarks.solver;

import io.certifront.benchmarks.format.CipWriter;
import io.certifront.core.api.Status;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * SCIP, through PySCIPOpt: one solve, or for two objectives an epsilon-constraint sweep with our
 * guarantee. It accepts violations of 1e-6, so its answers are checked with more slack.
 */
public final class Scip extends Peer {
  private static final String DRIVER = "scip_driver.py";
  private static final double FEASIBILITY_SLACK = 1e-4;

  private final String version;

  private Scip(Path python, Processes processes, Limit limit, String version) {
    super(python, processes, limit);
    this.version = version;
  }

  /** Empty unless this Python has PySCIPOpt. */
  public static Optional<Peer> find(Path python, Processes processes, Limit limit)
      throws IOException, InterruptedException {
    try (InputStream driver = Objects.requireNonNull(Scip.class.getResourceAsStream(DRIVER))) {
      Files.copy(driver, processes.file(DRIVER), StandardCopyOption.REPLACE_EXISTING);
    }
    Processes.Exit exit =
        processes.run(List.of(python.toAbsolutePath().toString(), DRIVER), limit.patience());
    return lines(exit, "version").stream()
        .findFirst()
        .map(version -> new Scip(python, processes, limit, version));
  }

  @Override
  public String name() {
    return "SCIP";
  }

  @Override
  public String family() {
    return name();
  }

  @Override
  public boolean takes(int objectives) {
    return objectives == 1 || objectives == 2;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public Optional<String> refusal(Task task) {
    if (task.model().objectives().size() == 2 && task.ours().status() != Status.PROVED) {
      return Optional.of("no proved front to take its steps from");
    }
    return new CipWriter(task.model()).obstacle();
  }

  @Override
  public Run run(Task task) throws IOException, InterruptedException {
    Files.writeString(processes.file("problem.cip"), new CipWriter(task.model()).text());
    List<String> command =
        new ArrayList<>(
            List.of(binary.toString(), DRIVER, "problem.cip", String.valueOf(limit.seconds())));
    task.ours().tolerance().forEach(tolerance -> command.add(String.valueOf(tolerance)));
    Processes.Exit exit = processes.run(command, limit.patience());
    if (exit.killed()) {
      return new Run(Sample.OVER, Optional.empty());
    }
    List<String> ending = lines(exit, "status");
    if (exit.status() != 0 || ending.isEmpty()) {
      return new Run(Sample.failed(exit.describe()), Optional.empty());
    }
    double[] cost = numbers(exit, "cost").get(0);
    Sample sample =
        switch (ending.get(0)) {
          case "finished" -> Sample.finished(cost[0], cost[1], exit);
          case "timelimit" -> Sample.OVER;
          default -> Sample.failed(ending.get(0));
        };
    return new Run(sample, conflict(task.ours(), exit, sample.ending() == Sample.Ending.FINISHED));
  }

  private static Optional<String> conflict(
      SavedResult ours, Processes.Exit exit, boolean finished) {
    List<Double> tolerance = ours.tolerance();
    if (tolerance.size() == 1) {
      double[] range = numbers(exit, "minimum").get(0);
      return conflictOfOptima(
          ours, range[0], range[1], tolerance.get(0) + FEASIBILITY_SLACK, FEASIBILITY_SLACK);
    }
    List<double[]> points =
        numbers(exit, "point").stream()
            .map(point -> new double[] {point[0] / tolerance.get(0), point[1] / tolerance.get(1)})
            .toList();
    return new FrontComparison(tolerance, 1, 2).conflict(ours, points, finished);
  }

  /** The rest of each line that begins with a word. */
  private static List<String> lines(Processes.Exit exit, String word) {
    return exit.output()
        .lines()
        .filter(line -> line.startsWith(word + " "))
        .map(line -> line.substring(word.length() + 1))
        .toList();
  }

  private static List<double[]> numbers(Processes.Exit exit, String word) {
    return lines(exit, word).stream()
        .map(line -> line.replace("inf", "Infinity").split(" ", -1))
        .map(words -> Arrays.stream(words).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
