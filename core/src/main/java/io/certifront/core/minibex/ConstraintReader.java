package io.certifront.core.minibex;

import io.certifront.core.expression.Op;
import io.certifront.core.minibex.Matrix.Cell;
import io.certifront.core.model.Constraint;
import io.certifront.core.reader.Term;
import io.certifront.core.reader.VariableBounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Expands the block of constraints. They are named c1, c2, ... in the order of expansion. */
final class ConstraintReader {
  private final Expander expander;
  private final List<Constraint> constraints = new ArrayList<>();
  private final BitSet integers = new BitSet();
  private int count;

  ConstraintReader(Expander expander) {
    this.expander = expander;
  }

  List<Constraint> constraints() {
    return List.copyOf(constraints);
  }

  /** Whether an {@code integer(x)} has named this variable. */
  boolean isInteger(int variable) {
    return integers.get(variable);
  }

  void read(List<Syntax> block, Scope outer) {
    Scope scope = new Scope(outer);
    for (Syntax statement : block) {
      if (statement instanceof Syntax.Loop loop) {
        expander.unroll(loop.at(), loop.span(), scope, turn -> read(loop.body(), turn));
      } else if (statement instanceof Syntax.Relation relation) {
        readRelation(relation, scope);
      } else if (statement instanceof Syntax.Application call
          && call.head() instanceof Syntax.Name
          && call.at().lowerCase().equals("integer")) {
        Functions.checkCount(call.at(), 1, call.arguments().size());
        readInteger(call.arguments().get(0), scope);
      } else {
        throw statement.at().error("a constraint needs <=, >=, = or in, as in x + y <= 1.");
      }
    }
    scope.refuseUnread();
  }

  private void readInteger(Syntax argument, Scope scope) {
    for (Cell cell : expander.expand(argument, scope).cells()) {
      expander.budget.step(argument.at());
      int node = cell.finite(argument.at()).node();
      if (expander.graph.op(node) != Op.VARIABLE) {
        throw argument
            .at()
            .error("'integer' of an expression is not supported. Give it a variable of its own.");
      }
      integers.set(expander.graph.left(node));
    }
  }

  private void readRelation(Syntax.Relation relation, Scope scope) {
    Token at = relation.at();
    Token start = relation.left().at();
    if (at.is("=") && relation.left() instanceof Syntax.Name && scope.find(start.text()) == null) {
      scope.assign(start, expander.expand(relation.right(), scope));
      return;
    }
    Matrix left = expander.expand(relation.left(), scope);
    Matrix right =
        at.is("in")
            ? expander.constant(relation.right(), scope)
            : expander.expand(relation.right(), scope);
    Matrix shape = left.isScalar() ? right : left;
    right = expander.matrices.fit(right, shape.rows(), shape.columns(), at);
    for (int i = 0; i < shape.cells().size(); i++) {
      String name = "c" + ++count;
      int value = left.spread(i).finite(start).node();
      Cell other = right.spread(i);
      if (other.isInterval() && (at.is("in") || at.is("="))) {
        addMembership(name, value, other, relation.right().at());
      } else if (at.is(">=")) {
        add(name, other.finite(relation.right().at()).node(), value, false, at);
      } else {
        add(name, value, other.finite(relation.right().at()).node(), !at.is("<="), at);
      }
    }
  }

  private void addMembership(String name, int value, Cell range, Token at) {
    Term low = range.low();
    Term high = range.high();
    new VariableBounds(expander.graph).checkOrder(low.node(), high.node(), at, name);
    if (!low.isInfinite()) {
      add(high.isInfinite() ? name : name + ".1", low.node(), value, false, at);
    }
    if (!high.isInfinite()) {
      add(low.isInfinite() ? name : name + ".2", value, high.node(), false, at);
    }
    if (low.isInfinite() && high.isInfinite()) {
      // All that is left to ask is that the value be defined.
      int zero = expander.algebra.number(0);
      add(name, expander.algebra.mul(zero, value), zero, false, at);
    }
  }

  private void add(String name, int lesser, int greater, boolean equality, Token at) {
    expander.budget.spend(1, at);
    constraints.add(new Constraint(name, expander.algebra.sub(lesser, greater), equality));
  }
}
