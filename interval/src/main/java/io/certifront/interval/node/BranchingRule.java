package io.certifront.interval.node;

import org.jspecify.annotations.Nullable;

/** Chooses where to split the focus node. Any choice keeps the proof. */
public interface BranchingRule {
  /** Null leaves the choice to the next rule. */
  @Nullable BranchingPoint select(FocusNode node);
}
