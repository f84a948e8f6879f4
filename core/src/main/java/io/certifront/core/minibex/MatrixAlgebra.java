package io.certifront.core.minibex;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.minibex.Matrix.Cell;
import io.certifront.core.reader.ExpansionBudget;
import io.certifront.core.reader.Term;
import java.util.ArrayList;
import java.util.List;

/** Arithmetic on values, cell by cell, with each cell charged to the budget. */
final class MatrixAlgebra {
  private final ExpressionBuilder algebra;
  private final ExpansionBudget budget;

  private interface Filler {
    Cell at(int row, int column);
  }

  MatrixAlgebra(ExpressionBuilder algebra, ExpansionBudget budget) {
    this.algebra = algebra;
    this.budget = budget;
  }

  /** The operator is one of + - * /. */
  Matrix combine(String operator, Matrix a, Matrix b, Token at) {
    boolean fits =
        switch (operator) {
          case "*" -> a.isScalar() || b.isScalar() || a.columns() == b.rows();
          case "/" -> b.isScalar();
          default -> a.hasShape(b.rows(), b.columns());
        };
    if (!fits) {
      throw at.error(at.quoted() + " cannot join " + a.shape() + " and " + b.shape() + ".");
    }
    if (operator.equals("*") && !a.isScalar() && !b.isScalar()) {
      budget.foresee((double) a.cells().size() * b.columns(), at);
      return build(a.rows(), b.columns(), at, (row, column) -> dot(a, row, b, column, at));
    }
    Matrix shape = a.isScalar() ? b : a;
    return build(
        shape.rows(),
        shape.columns(),
        at,
        (row, column) -> {
          int position = row * shape.columns() + column;
          return combine(operator, a.spread(position), b.spread(position), at);
        });
  }

  Matrix negate(Matrix a, Token at) {
    return build(
        a.rows(),
        a.columns(),
        at,
        (row, column) -> {
          Cell cell = a.cell(row, column);
          budget.spend(cell.low().varies() ? 1 : 0, at);
          return new Cell(negate(cell.high()), negate(cell.low()));
        });
  }

  Matrix transpose(Matrix a, Token at) {
    return build(a.columns(), a.rows(), at, (row, column) -> a.cell(column, row));
  }

  Matrix block(Matrix a, int firstRow, int rows, int firstColumn, int columns, Token at) {
    return build(rows, columns, at, (row, column) -> a.cell(firstRow + row, firstColumn + column));
  }

  /** A value of the given shape: itself, or copies of a scalar. A row may stand for a column. */
  Matrix fit(Matrix a, int rows, int columns, Token at) {
    if (!a.isScalar() && !a.hasShape(rows, columns) && !(columns == 1 && a.hasShape(1, rows))) {
      throw at.error("expected " + Matrix.shape(rows, columns) + ", not " + a.shape() + ".");
    }
    return build(rows, columns, at, (row, column) -> a.spread(row * columns + column));
  }

  Matrix join(List<Matrix> parts, boolean below, Token at) {
    List<Cell> cells = new ArrayList<>();
    Matrix first = parts.get(0);
    for (Matrix part : parts) {
      if (below ? part.columns() != first.columns() : part.rows() != first.rows()) {
        throw at.error("this cannot join " + first.shape() + " and " + part.shape() + ".");
      }
      budget.foresee(cells.size() + part.cells().size(), at);
      cells.addAll(
          (below ? fit(part, part.rows(), part.columns(), at) : transpose(part, at)).cells());
    }
    int breadth = below ? first.columns() : first.rows();
    Matrix stacked = new Matrix(cells.size() / breadth, breadth, cells);
    return below ? stacked : transpose(stacked, at);
  }

  private Cell dot(Matrix a, int row, Matrix b, int column, Token at) {
    Cell sum = combine("*", a.cell(row, 0), b.cell(0, column), at);
    for (int k = 1; k < a.columns(); k++) {
      sum = combine("+", sum, combine("*", a.cell(row, k), b.cell(k, column), at), at);
    }
    return sum;
  }

  private Cell combine(String operator, Cell left, Cell right, Token at) {
    Term a = left.finite(at);
    Term b = right.finite(at);
    int node =
        switch (operator) {
          case "+" -> algebra.add(a.node(), b.node());
          case "-" -> algebra.sub(a.node(), b.node());
          case "*" -> algebra.mul(a.node(), b.node());
          default -> algebra.div(a.node(), b.node());
        };
    budget.step(at);
    budget.spend(algebra.graph().op(node).isLeaf() ? 0 : 1, at);
    return Cell.of(new Term(node, a.varies() || b.varies()));
  }

  private Term negate(Term term) {
    return term.isInfinite()
        ? new Term(Term.PLUS_INFINITY + Term.MINUS_INFINITY - term.node(), false)
        : new Term(algebra.neg(term.node()), term.varies());
  }

  private Matrix build(int rows, int columns, Token at, Filler filler) {
    budget.foresee((double) rows * columns - 1, at);
    List<Cell> cells = new ArrayList<>(rows * columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        budget.step(at);
        cells.add(filler.at(row, column));
      }
    }
    return new Matrix(rows, columns, cells);
  }
}
