package io.certifront.core.expression;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Read access to expressions whose nodes are ints, each larger than those of its operands: the
 * nodes of a graph, or the slots of a tape.
 */
public interface ExpressionView {
  Op op(int node);

  int left(int node);

  int right(int node);

  /** The exact value; null unless the node is a constant fraction. */
  @Nullable Rational rational(int node);

  /** Null unless the node is a constant that is proved to be defined. Not to be changed. */
  @Nullable Interval enclosure(int node);
}
