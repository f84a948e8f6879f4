package io.certifront.service.cli;

import io.certifront.core.api.Problem;
import io.certifront.core.format.ProblemFiles;
import io.certifront.core.text.SourceText;
import io.certifront.core.work.StopSignal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a problem. */
final class ProblemArguments {
  /** There is no result without the problem, so reading may pass the time limit by this much. */
  private static final Duration READING_GRACE = Duration.ofMillis(900);

  @Parameters(
      paramLabel = "FILE",
      description = "The problem, as a YAML, Minibex or .nl file; - for standard input.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 3,
      description =
          "Give a parameter of the file another value, which @FILE reads from a file. May be repeated.")
  Map<String, String> parameters = new LinkedHashMap<>();

  /** Kept, since a sweep reads its problem for each value. */
  private @Nullable SourceText standardInput;

  /** Its warnings go to {@code err}. */
  Problem read(PrintWriter err) {
    return read(StopSignal.NEVER, err);
  }

  /** Throws a {@link StoppedException} if reading takes too long. The limit is null for none. */
  Problem readWithin(@Nullable Duration limit, PrintWriter err) {
    if (limit == null) {
      return read(err);
    }
    long startedAt = System.nanoTime();
    long allowed = TimeUnit.NANOSECONDS.convert(limit.plus(READING_GRACE));
    return read(() -> System.nanoTime() - startedAt > allowed && hasComputedForGrace(), err);
  }

  /** On a busy machine even a small file is read slowly, and it must still give a result. */
  private static boolean hasComputedForGrace() {
    Duration spent = ProcessHandle.current().info().totalCpuDuration().orElse(READING_GRACE);
    return spent.compareTo(READING_GRACE) >= 0;
  }

  private Problem read(StopSignal stop, PrintWriter err) {
    Map<String, String> values = new LinkedHashMap<>(parameters);
    // No YAML value begins with this sign, and a table may be too long for an argument.
    values.replaceAll(
        (name, value) ->
            value.startsWith("@") ? SourceText.read(Path.of(value.substring(1))).text() : value);
    return warn(
        file.toString().equals("-")
            ? ProblemFiles.parse(standardInput(), values, stop)
            : ProblemFiles.read(file, values, stop),
        err);
  }

  private SourceText standardInput() {
    standardInput = standardInput == null ? SourceText.read("problem", System.in) : standardInput;
    return standardInput;
  }

  private static Problem warn(Problem problem, PrintWriter err) {
    for (String warning : problem.warnings()) {

      err.println("Warning: " + warning);
      err.flush();
    }
    return problem;
  }
}
