package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.work.StoppedException;
import io.certifront.service.document.Block;
import io.certifront.service.sweep.SweepEntry;
import io.certifront.service.sweep.SweepOutput;
import io.certifront.service.sweep.SweepValues;
import io.certifront.service.terminal.ProgressLine;
import io.certifront.service.terminal.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description = "Solve a problem for each value of a parameter, and draw the fronts together.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "The limits apply to each value. Ctrl-C skips the values that are left.",
      "Exit status: 0 all proved or infeasible, 3 not all, 2 bad input, 1 fault.",
      "",
      "Example:",
      "  certifront sweep configs/bracket.yaml --over load=4000,5000,6000 --output loads"
    })
final class SweepCommand implements Callable<Integer> {
  private static final String TABLE = "sweep.csv";
  private static final String REPORT = "report.html";

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--over",
      required = true,
      paramLabel = "NAME=V1,V2,...",
      order = 0,
      description = "The parameter, and its values in order.")
  String over = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      order = 1,
      description = "Write each result, " + TABLE + " and " + REPORT + " here.")
  Path folder = Path.of("");

  @Mixin final ProblemArguments problemArguments = new ProblemArguments();
  @Mixin final SolverArguments solverArguments = new SolverArguments();
  @Mixin final LimitArguments limitArguments = new LimitArguments();

  @Option(names = "--json", order = 29, description = "Print each value's status and file as JSON.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      order = 30,
      description = "Show no progress and no summary.")
  boolean quiet;

  private final OutputFiles outputs = new OutputFiles();
  private volatile boolean cancelled;
  private volatile @Nullable RunCoordinator running;

  /** The latest result that has designs, from which the next run starts. */
  private @Nullable Result neighbour;

  /** Null until a problem has been read. */
  private @Nullable String problemName;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Overrides overrides = solverArguments.overrides().then(limitArguments.overrides());
    SweepValues sweep = SweepValues.read(over);
    prepare(sweep);
    ShutdownHook.cancelWith(this::cancel);
    List<SweepEntry> entries = new ArrayList<>();
    for (int v = 0; v < sweep.values().size(); v++) {
      entries.add(
          cancelled ? SweepEntry.skipped(sweep.values().get(v)) : solve(sweep, v, overrides));
    }
    if (problemName == null && !cancelled) {
      throw new InputException(entries.get(0).reason());
    }
    SweepOutput output =
        new SweepOutput(
            Objects.requireNonNullElse(problemName, "A sweep"), sweep.parameter(), entries);
    try {
      outputs.write(TABLE, output::writeCsv);
      outputs.write(REPORT, output::writeReport);
      outputs.finish();
    } finally {
      show(output);
    }
    return entries.stream().allMatch(SweepEntry::isSettled) ? 0 : Main.UNFINISHED;
  }

  /** Refuses, before any work, what could only fail later. */
  private void prepare(SweepValues sweep) {

    if (problemArguments.parameters.containsKey(sweep.parameter())) {
      throw new InputException(
          "--set and --over both give " + Spelling.quote(sweep.parameter()) + ". Remove one.");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot create this folder. Name another.");
    }
    for (int v = 0; v < sweep.values().size(); v++) {
      outputs.expect(sweep.fileOf(v), folder.resolve(sweep.fileOf(v)), problemArguments.file);
    }
    outputs.expect(TABLE, folder.resolve(TABLE), problemArguments.file);
    outputs.expect(REPORT, folder.resolve(REPORT), problemArguments.file);
  }

  private SweepEntry solve(SweepValues sweep, int index, Overrides overrides)
      throws InterruptedException {
    String value = sweep.values().get(index);
    try {
      problemArguments.parameters.put(sweep.parameter(), value);
      Problem problem =
          problemArguments.readWithin(
              overrides.timeLimit(), requireNonNull(spec).commandLine().getErr());
      Options options = Options.of(Model.of(problem), overrides);
      problemName = problem.name();
      Result result =
          follow(
              neighbour == null
                  ? RunCoordinator.start(problem, options)
                  : RunCoordinator.startNear(problem, options, neighbour));
      outputs.write(sweep.fileOf(index), result::writeJson);
      SweepEntry entry = SweepEntry.of(value, sweep.fileOf(index), result);
      neighbour = entry.points().isEmpty() ? neighbour : result;
      return entry;
    } catch (InputException wrong) {
      // The reader takes each value for that of a --set.
      String message =
          String.valueOf(wrong.getMessage())
              .replace("--set " + sweep.parameter() + ":", "--over " + sweep.parameter() + ":")
              .replace(
                  "--set: the problem has no parameter " + Spelling.quote(sweep.parameter()),
                  "--over: the problem has no parameter " + Spelling.quote(sweep.parameter()));
      return SweepEntry.failed(value, message);
    } catch (StoppedException late) {
      problemName = Objects.requireNonNullElse(problemName, "A sweep");
      return SweepEntry.failed(
          value, "The time limit was reached while the problem was being read.");
    } catch (IllegalStateException fault) {
      return SweepEntry.failed(
          value, "The solver failed: " + Objects.requireNonNullElse(fault.getCause(), fault));
    }
  }

  private Result follow(RunCoordinator run) throws InterruptedException {
    running = run;
    if (cancelled) {
      run.cancel();
    }
    return quiet
        ? run.await()
        : new ProgressLine(requireNonNull(spec).commandLine().getErr()).follow(run);
  }

  private void cancel() {
    cancelled = true;
    RunCoordinator run = running;
    if (run != null) {
      run.cancel();
    }
  }

  private void show(SweepOutput output) throws IOException {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    if (json) {
      output.writeJson(out);
    } else if (!quiet) {
      Table table = new Table();
      Block.Table overview = output.overview();
      Stream.concat(Stream.of(overview.header()), overview.rows().stream())
          .forEach(row -> table.add(row.get(0), row.subList(1, row.size())));
      table.print(out);
      out.println();
      output.notes().stream()
          .flatMap(String::lines)
          .map(SourceText::printable)
          .forEach(out::println);
      out.println(
          "See " + folder.resolve(REPORT) + ", and " + TABLE + " and each result beside it.");
    }
  }
}
