package io.certifront.interval.node;

/** What a relaxation found on the focus node. It steers the search, and proves nothing. */
public interface RelaxedSolution {
  /** The design at which the relaxation has its optimum. */
  double[] point();

  /** The weight of each objective and constraint in the last cut. */
  double[] multipliers();

  /** Writes each variable's share of the difference between the relaxation and the problem. */
  void errorShares(double[] shares);
}
