package io.certifront.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The line above the tables, which says where and how their figures were taken. */
final class MachineDescription {
  private MachineDescription() {}

  static String describe(String version, int repeats, int seconds) throws IOException {
    String options = System.getenv().getOrDefault("CERTIFRONT_OPTS", "").strip();
    return String.format(
        Locale.ROOT,
        "%s on Java %s%s; %s, %d processors (%s). Medians of %d, with a limit of %d s on a run.",
        version,
        System.getProperty("java.version"),
        options.isEmpty() ? "" : " with `" + options + "`",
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
