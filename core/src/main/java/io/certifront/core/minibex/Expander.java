package io.certifront.core.minibex;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.minibex.Matrix.Cell;
import io.certifront.core.reader.ExpansionBudget;
import io.certifront.core.reader.Numerals;
import io.certifront.core.reader.Term;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns syntax into nodes of the graph. */
final class Expander {
  final ExpressionGraph graph = new ExpressionGraph();
  final ExpressionBuilder algebra = new ExpressionBuilder(graph);
  final ExpansionBudget budget = new ExpansionBudget();
  final MatrixAlgebra matrices = new MatrixAlgebra(algebra, budget);
  final Scope globals = new Scope(null);
  final CallExpander applications = new CallExpander(this);

  Matrix expand(Syntax syntax, Scope scope) {
    Token at = syntax.at();
    budget.step(at);
    if (syntax instanceof Syntax.Literal literal) {
      return Matrix.of(graph.constant(literal.value()), false);
    } else if (syntax instanceof Syntax.Name) {
      return resolve(at, scope);
    } else if (syntax instanceof Syntax.Chain chain) {
      return fold(chain, scope);
    } else if (syntax instanceof Syntax.Application application) {
      return applications.expand(application, scope);
    } else if (syntax instanceof Syntax.Power power) {
      return power(power, scope);
    } else if (syntax instanceof Syntax.Negation negation) {
      return matrices.negate(expand(negation.operand(), scope), at);
    } else if (syntax instanceof Syntax.Transpose transpose) {
      return matrices.transpose(expand(transpose.operand(), scope), at);
    } else if (syntax instanceof Syntax.Range range) {
      return Matrix.of(new Cell(bound(range.low(), scope), bound(range.high(), scope)));
    } else if (syntax instanceof Syntax.Vector vector) {
      List<Matrix> parts = vector.items().stream().map(item -> expand(item, scope)).toList();
      return matrices.join(parts, vector.isColumn(), at);
    } else if (syntax instanceof Syntax.Sum sum) {
      return sum(sum, scope);
    }
    throw at.error(at.quoted() + " cannot stand within an expression. Is a ')' missing before it?");
  }

  Term term(Syntax syntax, Scope scope) {
    return expand(syntax, scope).term(syntax.at());
  }

  int whole(Syntax syntax, Scope scope) {
    return Numerals.index(graph, term(syntax, scope), syntax.at());
  }

  /** A value whose cells are infinite, or proved to be defined constants. */
  Matrix constant(Syntax syntax, Scope scope) {
    Matrix value = expand(syntax, scope);
    for (Cell cell : value.cells()) {
      budget.step(syntax.at());
      if (cell.low().varies()) {
        throw syntax.at().error("this must be a constant. Put relations under constraints.");
      }
      if (!cell.low().isInfinite() && !graph.isConstant(cell.low().node())) {
        throw syntax.at().error("this constant is undefined, or too close to it to tell.");
      }
    }
    return value;
  }

  /** The number of rows (0) or columns (1) that a declaration gives. */
  int size(Syntax.Declared declared, int dimension) {
    if (dimension >= declared.dimensions().size()) {
      return 1;
    }
    Syntax syntax = declared.dimensions().get(dimension);
    int size = whole(syntax, globals);
    if (size < 1) {
      throw syntax.at().error("a dimension must be at least 1.");
    }
    return size;
  }

  /** Calls the action in the scope of each turn of a loop. */
  void unroll(Token index, Syntax.Span span, Scope scope, Consumer<Scope> action) {
    int first = whole(span.first(), scope);
    int last = whole(span.last(), scope);
    budget.foresee((double) last - first, index);
    for (int i = first; i <= last; i++) {
      budget.step(index);
      Scope turn = new Scope(scope);
      turn.declare(index, Matrix.of(algebra.number(i), false));
      action.accept(turn);
    }
  }

  private Term bound(Syntax syntax, Scope scope) {
    Cell cell = constant(syntax, scope).scalar(syntax.at());
    return cell.isInterval() ? cell.finite(syntax.at()) : cell.low();
  }

  private Matrix fold(Syntax.Chain chain, Scope scope) {
    Matrix result = expand(chain.operands().get(0), scope);
    for (int i = 1; i < chain.operands().size(); i++) {
      Token operator = chain.operators().get(i - 1);
      Matrix next = expand(chain.operands().get(i), scope);
      result = matrices.combine(operator.text(), result, next, operator);
    }
    return result;
  }

  private Matrix power(Syntax.Power power, Scope scope) {
    Term base = term(power.base(), scope);
    Term exponent = term(power.exponent(), scope);
    budget.spend(1, power.at());
    int node = Numerals.power(algebra, base.node(), exponent, power.exponent().at());
    return Matrix.of(node, base.varies() || exponent.varies());
  }

  private Matrix sum(Syntax.Sum sum, Scope scope) {
    List<Matrix> total = new ArrayList<>();
    unroll(
        sum.at(),
        sum.span(),
        scope,
        turn -> {
          Matrix next = expand(sum.body(), turn);
          total.add(
              total.isEmpty() ? next : matrices.combine("+", total.remove(0), next, sum.at()));
        });
    return total.isEmpty() ? Matrix.of(algebra.number(0), false) : total.get(0);
  }

  private Matrix resolve(Token name, Scope scope) {
    Matrix value = scope.find(name.text());
    if (value != null) {
      return value;
    }
    return switch (name.lowerCase()) {
      case "pi" -> Matrix.of(graph.pi(), false);
      case "oo" -> Matrix.of(Term.PLUS_INFINITY, false);
      default -> {
        String fallback =
            name.lowerCase().equals("inf")
                ? " Write oo for infinity."
                : " Declare it under constants or variables.";
        String mend = Spelling.suggest(name.text(), scope.names(), fallback);
        throw name.error("unknown name " + name.quoted() + "." + mend);
      }
    };
  }
}
