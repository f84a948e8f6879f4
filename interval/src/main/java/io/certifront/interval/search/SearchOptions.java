package io.certifront.interval.search;

/** Which parts of the search run. The promise holds for any choice. */
public record SearchOptions(
    boolean peeler,
    boolean monotonicity,
    boolean meanValue,
    boolean relaxation,
    boolean localSolver) {
  public static final SearchOptions ALL = new SearchOptions(true, true, true, true, true);
}
