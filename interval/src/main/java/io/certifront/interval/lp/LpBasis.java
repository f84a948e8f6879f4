package io.certifront.interval.lp;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * An immutable simplex basis. It names rows by identity, so it can be restored after rows were
 * added or removed, and in another solver with the same columns.
 */
public final class LpBasis {
  static final byte BASIC = 0;

  /** A state at a bound is also the sign that the reduced cost has at an optimum. */
  static final byte AT_LOWER = 1;

  static final byte AT_UPPER = -1;

  /** Nonbasic between bounds that are infinite or far away. */
  static final byte AT_ZERO = 2;

  /** The state of each column. */
  final byte[] columnStates;

  /** The rows that are held at a side, and their states. All other rows are basic. */
  final Row[] tightRows;

  final byte[] rowStates;

  LpBasis(byte[] columnStates, Row[] tightRows, byte[] rowStates) {
    this.columnStates = columnStates;
    this.tightRows = tightRows;
    this.rowStates = rowStates;
  }

  /** The rows that are held at a side. A solver needs these to reproduce the basic solution. */
  public List<Row> tightRows() {
    return Collections.unmodifiableList(Arrays.asList(tightRows));
  }
}
