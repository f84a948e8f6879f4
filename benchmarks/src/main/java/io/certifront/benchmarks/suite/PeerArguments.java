package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.IbexMop;
import io.certifront.benchmarks.solver.IbexOpt;
import io.certifront.benchmarks.solver.Limit;
import io.certifront.benchmarks.solver.Peer;
import io.certifront.benchmarks.solver.Processes;
import io.certifront.benchmarks.solver.Scip;
import io.certifront.core.api.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the peers are. One that is not named is looked for on the path. */
final class PeerArguments {
  @Option(names = "--ibexopt", paramLabel = "BINARY", description = "Ibex, for one objective.")
  @Nullable Path ibexopt;

  @Option(names = "--ibexmop", paramLabel = "BINARY", description = "Ibex, for two.")
  @Nullable Path ibexmop;

  @Option(names = "--scip", paramLabel = "PYTHON", description = "A Python that has PySCIPOpt.")
  @Nullable Path python;

  @Option(
      names = "--path",
      paramLabel = "FOLDERS",
      description = "Where the peers that are not named are looked for. Default: PATH.")
  String path = System.getenv().getOrDefault("PATH", "");

  List<Peer> find(Processes processes, Limit limit) throws IOException, InterruptedException {
    List<Peer> peers = new ArrayList<>();
    locate("--ibexopt", ibexopt, "ibexopt")
        .ifPresent(binary -> peers.add(new IbexOpt(binary, processes, limit)));
    locate("--ibexmop", ibexmop, "ibexmop")
        .ifPresent(binary -> peers.add(new IbexMop(binary, processes, limit)));
    Optional<Path> interpreter = locate("--scip", python, "python3");
    Optional<Peer> scip =
        interpreter.isEmpty() ? Optional.empty() : Scip.find(interpreter.get(), processes, limit);
    if (scip.isEmpty() && python != null) {
      throw new InputException("--scip: " + python + " cannot import pyscipopt.");
    }
    scip.ifPresent(peers::add);
    return peers;
  }

  static Path executable(String option, Path file) {
    if (!isExecutable(file)) {
      throw new InputException(option + ": " + file + " is not an executable file.");
    }
    return file;
  }

  private Optional<Path> locate(String option, @Nullable Path named, String name) {
    return named != null
        ? Optional.of(executable(option, named))
        : Arrays.stream(path.split(File.pathSeparator, -1))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> Path.of(folder, name))
            .filter(PeerArguments::isExecutable)
            .findFirst();
  }

  private static boolean isExecutable(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
