package io.certifront.core.result;

/** What the runs behind a checkpoint have cost together. */
public record CumulativeCost(int runs, double seconds, long nodes) {
  public static final CumulativeCost NONE = new CumulativeCost(0, 0, 0);

  public CumulativeCost plusRun(double moreSeconds, long moreNodes) {
    return new CumulativeCost(runs + 1, seconds + moreSeconds, nodes + moreNodes);
  }
}
