package io.certifront.interval.proof;

import io.certifront.interval.contract.Region;

/**
 * Hears the steps of one worker. The regions that it is given change afterwards, so it copies what
 * it keeps.
 */
public interface ProofLog {
  /** Hears nothing, and costs nothing. */
  ProofLog NONE = new ProofLog() {};

  /** The steps that follow are about this node. */
  default void enter(Region region) {}

  default void tighten(BoundChange change) {}

  /** The named part has shown that nothing in the node is better than the cutoffs. */
  default void close(String reason) {}

  /** The node is replaced by two that cover it. */
  default void split(Region low, Region high) {}
}
