package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The line above the table, which says where and how its figures were taken. */
final class MachineDescription {
  private MachineDescription() {}

  static String describe(String version, List<Peer> peers, int repeats, int seconds)
      throws IOException {
    StringBuilder others = new StringBuilder();
    for (Peer peer : peers) {
      others.append("; " + peer.name() + " " + peer.version());
    }
    String options = System.getenv().getOrDefault("CERTIFRONT_OPTS", "").strip();
    return String.format(
        Locale.ROOT,
        "%s on Java %s%s%s; %s, %d processors (%s). Medians of %d, with a limit of %d s on a run.",
        version,
        System.getProperty("java.version"),
        options.isEmpty() ? "" : " with `" + options + "`",
        others,
        System.getProperty("os.name"),
        Runtime.getRuntime().availableProcessors(),
        processor(),
        repeats,
        seconds);
  }

  private static String processor() throws IOException {
    Path linux = Path.of("/proc/cpuinfo");
    return (Files.isReadable(linux) ? Files.readString(linux) : "")
        .lines()
        .filter(line -> line.startsWith("model name") && !line.endsWith("unknown"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
