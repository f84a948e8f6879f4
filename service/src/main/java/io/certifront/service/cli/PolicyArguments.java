package io.certifront.service.cli;

import io.certifront.cooperation.settings.Values;
import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the daemon shares its machine. */
final class PolicyArguments {
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?)\\s*([kmgt])(?:i?b)?");

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that compute, all jobs together. Default: one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--queue",
      paramLabel = "N",
      description = "Jobs that may wait before one is refused. Default: 1000.")
  int queue = 1000;

  @Option(
      names = "--job-time",
      paramLabel = "TIME",
      description = "Cap on a job's time. Default: 1h.")
  String jobTime = "1h";

  @Option(
      names = "--job-memory",
      paramLabel = "SIZE",
      description =
          "Cap on a job's memory, as in 500m or 2g. Default: its threads' share of a quarter of"
              + " the heap.")
  @Nullable String jobMemory;

  @Option(
      names = "--turn",
      paramLabel = "TIME",
      description = "Least time that a job runs before it gives way to another. Default: 3s.")
  String turn = "3s";

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      description = "Least time between a job's checkpoints. Default: 2s.")
  String checkpointInterval = "2s";

  @Option(
      names = "--expire-after",
      paramLabel = "TIME",
      description = "Delete a job this long after it ends, as in 30d. Default: never.")
  @Nullable String expiry;

  SchedulingPolicy policy() {
    return new SchedulingPolicy(
        positive("--threads", threads),
        positive("--queue", queue),
        time("--job-time", jobTime),
        jobMemory == null ? null : bytes(jobMemory),
        time("--turn", turn),
        time("--checkpoint-interval", checkpointInterval),
        expiry == null ? null : time("--expire-after", expiry));
  }

  private static int positive(String option, int count) {
    if (count < 1) {
      throw new InputException(option + ": this must be 1 or more.");
    }
    return count;
  }

  private static Duration time(String option, String text) {
    try {
      Duration time = Values.duration(text);
      if (time.isNegative() || time.isZero()) {
        throw new InputException("this must be above 0.");
      }
      return time;
    } catch (InputException wrong) {
      throw new InputException(option + ": " + wrong.getMessage());
    }
  }

  private static long bytes(String text) {
    Matcher size = SIZE.matcher(text.strip());
    if (!size.matches() || Double.parseDouble(size.group(1)) == 0) {
      throw new InputException(
          "--job-memory: expected a size such as 500m or 2g"
              + (text.contains(",") ? ", with a point for a decimal comma" : "")
              + ", not "
              + Spelling.quote(text)
              + ".");
    }
    int power = 1 + "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT));
    return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
  }
}
