package io.certifront.service.terminal;

import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;

/** Shows how far a list of runs has come: refreshed on a terminal, and now and then elsewhere. */
public final class ProgressBar {
  private static final int CELLS = 20;
  private static final int WIDTH = 79;
  private static final long SILENCE_NANOS = 5_000_000_000L;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal = Boolean.getBoolean("certifront.terminal");
  private long shownAt = System.nanoTime() - SILENCE_NANOS;

  public ProgressBar(PrintWriter err) {
    this.err = err;
  }

  public void show(int done, int total, double secondsLeft, String current) {
    if (!terminal && System.nanoTime() - shownAt < SILENCE_NANOS) {
      return;
    }
    shownAt = System.nanoTime();
    int filled = (int) ((long) CELLS * done / total);
    String bar = "[" + "#".repeat(filled) + ".".repeat(CELLS - filled) + "] " + done + "/" + total;
    String line = SourceText.printable(bar + "  about " + time(secondsLeft) + " left  " + current);
    err.print(terminal ? ERASE + line.substring(0, Math.min(line.length(), WIDTH)) : line + "\n");
    err.flush();
  }

  /** Writes a line that stays. */
  public void say(String line) {
    clear();
    err.println(SourceText.printable(line));
    err.flush();
  }

  public void clear() {
    err.print(terminal ? ERASE : "");
    err.flush();
  }

  private static String time(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : Numbers.near(seconds / 3600, 2) + " h";
  }
}
