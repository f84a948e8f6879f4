package io.certifront.interval.lp;

/** How a solve ended. It is a floating-point opinion, which only {@code SafeBound} can prove. */
public enum LpStatus {
  OPTIMAL,
  /** The duals are a Farkas ray. */
  INFEASIBLE,
  /** The objective has no lower bound. The primal point is feasible. */
  UNBOUNDED,
  /** The duals show that the minimum is above the cutoff. */
  CUTOFF,
  ITERATION_LIMIT,
  /** The stop signal was given, or the numbers were too bad to go on. */
  ABORTED
}
