package io.certifront.benchmarks.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.certifront.benchmarks.solver.Case;
import io.certifront.benchmarks.solver.Certifront;
import io.certifront.benchmarks.solver.Limit;
import io.certifront.benchmarks.solver.Peer;
import io.certifront.benchmarks.solver.Processes;
import io.certifront.core.api.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code benchmarks/run} command. */
@Command(
    name = "benchmarks/run",
    description =
        "Times whole solves, in turn with the peers that are installed, and prints Markdown.",
    sortOptions = false,
    footer = {"", "For the JMH benchmarks: benchmarks/run micro"})
public final class Main implements Callable<Integer> {
  private static final Path ROOT = Path.of(System.getProperty("certifront.root", "."));
  private static final Duration GRACE = Duration.ofSeconds(30);

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "CASE",
      description = "Cases, groups or problem files. Default: every group but hard.")
  List<String> names = new ArrayList<>();

  @Mixin final PeerArguments peerArguments = new PeerArguments();

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each. Default: 3.")
  int repeats = 3;

  @Option(names = "--limit", paramLabel = "SECONDS", description = "For one run. Default: 60.")
  int seconds = 60;

  @Option(names = "--relative", paramLabel = "R", description = "Replaces each case's.")
  @Nullable Double relative;

  @Option(names = "--absolute", paramLabel = "A", description = "Replaces each case's.")
  @Nullable Double absolute;

  @Option(names = "--cases", paramLabel = "FILE", description = "Default: benchmarks/cases.yaml.")
  Path cases = ROOT.resolve("benchmarks/cases.yaml");

  @Option(
      names = "--certifront",
      paramLabel = "LAUNCHER",
      description = "Default: this checkout's.")
  Path launcher = ROOT.resolve("certifront");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this.")
  boolean help;

  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), arguments));
  }

  /** Returns 0; 1 if Certifront failed on a case or a peer disagrees; 2 for bad input. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return new CommandLine(new Main())
        .setOut(out)
        .setErr(err)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof InputException)) {
                throw failure;
              }
              err.println(failure.getMessage());
              return 2;
            })
        .execute(arguments);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeats < 1 || seconds < 1) {
      throw new InputException("--repeats and --limit must be at least 1.");
    }
    Path scratch = Files.createTempDirectory("certifront-benchmark");
    try {
      return measure(new Processes(scratch), requireNonNull(spec).commandLine());
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private int measure(Processes processes, CommandLine console)
      throws IOException, InterruptedException {
    Limit limit = new Limit(seconds, GRACE);
    List<Peer> peers = peerArguments.find(processes, limit);
    List<CaseRuns> all =
        new Catalogue(cases)
            .choose(names).stream().map(work -> new CaseRuns(adjusted(work), peers)).toList();
    Certifront certifront =
        new Certifront(PeerArguments.executable("--certifront", launcher), processes, limit);
    console.getErr().println("Preparing Certifront.");
    String version = certifront.prepare();
    for (int round = 1; round <= repeats; round++) {
      for (CaseRuns runs : all) {
        console.getErr().println("Round " + round + " of " + repeats + ": " + runs.work.name());
        runs.round(certifront);
      }
    }
    console.getOut().println(MachineDescription.describe(version, peers, repeats, seconds) + "\n");
    console.getOut().println(new Table(seconds, peers).write(all));
    console.getOut().print(PeerSummary.write(peers, all, seconds));
    console.getOut().flush();
    return all.stream().anyMatch(CaseRuns::isAmiss) ? 1 : 0;
  }

  private Case adjusted(Case work) {
    return new Case(
        work.name(),
        work.file(),
        work.parameters(),
        relative == null ? work.relative() : relative,
        absolute == null ? work.absolute() : absolute);
  }
}
