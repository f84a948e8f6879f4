package io.certifront.interval.node;

import org.jspecify.annotations.Nullable;

/**
 * The splits of auxiliary columns that led to a node, as a list that its descendants share. They
 * say which members of its region the node answers for, and its siblings answer for the rest. To
 * forget them is therefore safe, and only repeats work.
 *
 * @param earlier the other splits, whose order does not matter
 */
public record ColumnSplit(int column, double lower, double upper, @Nullable ColumnSplit earlier) {}
