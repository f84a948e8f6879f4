package io.certifront.service.terminal;

import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.run.RunProgress;
import io.certifront.core.api.Result;
import io.certifront.core.text.Numbers;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;

/** Shows a run's progress: one refreshing line on a terminal, and an occasional line elsewhere. */
public final class ProgressLine {
  private static final Duration REFRESH = Duration.ofMillis(100);
  private static final Duration MAX_SILENCE = Duration.ofMinutes(1);
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;

  /** The launcher sets this, since Java cannot tell whether standard error is a terminal. */
  private final boolean terminal = Boolean.getBoolean("certifront.terminal");

  public ProgressLine(PrintWriter err) {
    this.err = err;
  }

  /** Shows progress until the run ends, and returns its result. */
  public Result follow(RunCoordinator run) throws InterruptedException {
    Duration wait = terminal ? REFRESH : Duration.ofSeconds(1);
    try {
      while (true) {
        Optional<Result> result = run.await(wait);
        if (result.isPresent()) {
          return result.get();
        }
        err.print(terminal ? ERASE + describe(run.progress()) : describe(run.progress()) + "\n");
        err.flush();
        wait = terminal || wait.compareTo(MAX_SILENCE) >= 0 ? wait : wait.multipliedBy(2);
      }
    } finally {
      err.print(terminal ? ERASE : "");
      err.flush();
    }
  }

  private static String describe(RunProgress progress) {
    return String.join(
            "  |  ",
            "gap " + Numbers.up(progress.gap(), 3) + " (proved at 1)",
            Numbers.count(progress.points(), "point"),
            Numbers.count(progress.nodes(), "node"),
            Numbers.seconds(progress.elapsed().toMillis() / 1e3))
        + (progress.certifying() ? "  |  writing the certificate" : "");
  }
}
