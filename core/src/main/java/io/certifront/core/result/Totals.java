package io.certifront.core.result;

/** What the runs behind a checkpoint have cost together. */
public record Totals(int runs, double seconds, long nodes) {
  public static final Totals NONE = new Totals(0, 0, 0);

  public Totals plusRun(double moreSeconds, long moreNodes) {
    return new Totals(runs + 1, seconds + moreSeconds, nodes + moreNodes);
  }
}
