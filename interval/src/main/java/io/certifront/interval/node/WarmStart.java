package io.certifront.interval.node;

import io.certifront.interval.lp.LpBasis;

/**
 * What a node's linear program leaves to its children. The rows of the basis hold in the node, and
 * so in them. It is not saved with a search.
 */
public final class WarmStart {
  public final LpBasis basis;

  /** The value of the linear program. */
  public final double objective;

  /** Whether its rows hold on the whole domain. */
  public final boolean global;

  /** The variable that the node was split on, for the pseudo-costs; -1 if none. */
  public int variable = -1;

  /** Its value in the solution of the linear program. */
  public double value;

  /** The pseudo-costs keep the rise of the bound in units of this. */
  public double unit = 1;

  public WarmStart(LpBasis basis, double objective, boolean global) {
    this.global = global;
    this.basis = basis;
    this.objective = objective;
  }
}
