package io.certifront.core.minibex;

import io.certifront.core.reader.Term;
import io.certifront.core.text.SourceLocation;
import java.util.List;

/** The value of an expression: a scalar, a vector or a matrix, row by row. */
record Matrix(int rows, int columns, List<Cell> cells) {
  /** An expression, whose two ends are the same, or an interval of constants. */
  record Cell(Term low, Term high) {
    static Cell of(Term term) {
      return new Cell(term, term);
    }

    boolean isInterval() {
      return low.node() != high.node();
    }

    /** The one real value that arithmetic needs. */
    Term finite(SourceLocation place) {
      if (isInterval()) {
        throw place.error(
            "an interval in an expression is not supported. Use a number, or a variable.");
      }
      if (low.isInfinite()) {
        throw place.error("only a bound may be infinite. Leave this side out.");
      }
      return low;
    }
  }

  static Matrix of(Cell cell) {
    return new Matrix(1, 1, List.of(cell));
  }

  static Matrix of(int node, boolean varies) {
    return of(Cell.of(new Term(node, varies)));
  }

  Cell cell(int row, int column) {
    return cells.get(row * columns + column);
  }

  /** A cell by its position; a scalar stands for the same value in each. */
  Cell spread(int position) {
    return cells.get(isScalar() ? 0 : position);
  }

  boolean isScalar() {
    return cells.size() == 1;
  }

  boolean hasShape(int otherRows, int otherColumns) {
    return rows == otherRows && columns == otherColumns;
  }

  Cell scalar(SourceLocation place) {
    if (!isScalar()) {
      throw place.error("expected one value, not " + shape() + ". Pick one, as in x(1).");
    }
    return cells.get(0);
  }

  Term term(SourceLocation place) {
    return scalar(place).finite(place);
  }

  /** The index of a position as Minibex writes it; nothing for a scalar. */
  static String index(int position, int dimensions, int columns) {
    return switch (dimensions) {
      case 0 -> "";
      case 1 -> "(" + (position + 1) + ")";
      default -> "(" + (position / columns + 1) + "," + (position % columns + 1) + ")";
    };
  }

  String shape() {
    return shape(rows, columns);
  }

  static String shape(int rows, int columns) {
    if (columns == 1) {
      return rows == 1 ? "one value" : "a column of " + rows;
    }
    return rows == 1 ? "a row of " + columns : "a " + rows + " by " + columns + " matrix";
  }
}
