package io.certifront.core.minibex;

import io.certifront.core.api.InputException;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.reader.Term;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Expands {@code name(...)}: a call of a function, or an index into a vector or a matrix. */
final class CallExpander {
  /** Consecutive rows or columns, counted from 0. */
  private record Slice(int first, int count) {}

  private final Expander expander;
  private final Map<String, Syntax.Function> functions = new LinkedHashMap<>();
  private int depth;

  CallExpander(Expander expander) {
    this.expander = expander;
  }

  void define(Syntax.Function function) {
    Token name = function.at();
    if (expander.globals.find(name.text()) != null
        || functions.put(name.text(), function) != null) {
      throw name.error(name.quoted() + " is already declared. Choose another name.");
    }
  }

  Matrix expand(Syntax.Application application, Scope scope) {
    Token name = application.at();
    if (!(application.head() instanceof Syntax.Name)
        || application.origin() == 0
        || scope.find(name.text()) != null) {
      return index(expander.expand(application.head(), scope), application, scope);
    }
    Syntax.Function function = functions.get(name.text());
    if (function != null) {
      return inline(function, application, scope);
    }
    if (!Functions.NAMES.contains(name.lowerCase())) {
      throw unknown(name, scope);
    }
    List<Term> arguments = new ArrayList<>();
    boolean varies = false;
    for (Syntax argument : application.arguments()) {
      Term term = expander.term(argument, scope);
      arguments.add(term);
      varies |= term.varies();
    }
    expander.budget.spend(Math.max(1, arguments.size() - 1), name);
    return Matrix.of(Functions.apply(expander.algebra, name, arguments), varies);
  }

  private Matrix inline(Syntax.Function function, Syntax.Application call, Scope scope) {
    Functions.checkCount(call.at(), function.formals().size(), call.arguments().size());
    Scope inner = new Scope(expander.globals);
    for (int i = 0; i < function.formals().size(); i++) {
      Syntax.Declared formal = function.formals().get(i);
      Syntax argument = call.arguments().get(i);
      Matrix value = expander.expand(argument, scope);
      int rows = expander.size(formal, 0);
      int columns = expander.size(formal, 1);
      if (value.isScalar() && !value.hasShape(rows, columns)) {
        throw argument.at().error("expected " + Matrix.shape(rows, columns) + ", not one value.");
      }
      inner.assign(formal.at(), expander.matrices.fit(value, rows, columns, argument.at()));
    }
    if (++depth > SizeLimits.NESTING) {
      throw call.at().error("calls nest past the limit of 200 deep. Is this function circular?");
    }
    for (Syntax.Relation step : function.steps()) {
      inner.assign(step.left().at(), expander.expand(step.right(), inner));
    }
    Matrix result = expander.expand(function.result(), inner);
    depth--;
    return keepDomains(result, inner, call.at());
  }

  /** A call is undefined where an argument or a step is, even one that the result leaves out. */
  private Matrix keepDomains(Matrix result, Scope call, Token at) {
    ExpressionBuilder algebra = expander.algebra;
    int zero = algebra.number(0);
    int guard = zero;
    boolean varies = false;
    for (Matrix value : call.possiblyUnused()) {
      for (Matrix.Cell cell : value.cells()) {
        Term term = cell.low();
        if (!term.isInfinite() && !expander.graph.isTotal(term.node())) {
          expander.budget.spend(2, at);
          guard = algebra.add(guard, algebra.mul(zero, term.node()));
          varies |= term.varies();
        }
      }
    }
    if (guard == zero) {
      return result;
    }
    Matrix guards =
        expander.matrices.fit(Matrix.of(guard, varies), result.rows(), result.columns(), at);
    return expander.matrices.combine("+", result, guards, at);
  }

  private Matrix index(Matrix value, Syntax.Application application, Scope scope) {
    List<Syntax> indices = application.arguments();
    Token at = application.at();
    if (value.isScalar() && !(application.head() instanceof Syntax.Name)) {
      throw at.error("this is one value, and takes no index. Write a product with *.");
    }
    if (indices.size() > 2) {
      throw at.error(at.quoted() + " takes at most 2 indices, not " + indices.size() + ".");
    }
    Slice rows = new Slice(0, value.rows());
    Slice columns = new Slice(0, value.columns());
    if (indices.size() == 2 || value.rows() > 1) {
      rows = slice(indices.get(0), value.rows(), application, scope);
    }
    if (indices.size() == 2 || value.rows() == 1) {
      columns = slice(indices.get(indices.size() - 1), value.columns(), application, scope);
    }
    return expander.matrices.block(
        value, rows.first(), rows.count(), columns.first(), columns.count(), at);
  }

  private Slice slice(Syntax index, int size, Syntax.Application application, Scope scope) {
    if (index instanceof Syntax.All) {
      return new Slice(0, size);
    }
    int origin = application.origin();
    int first = expander.whole(index instanceof Syntax.Span span ? span.first() : index, scope);
    int last = index instanceof Syntax.Span span ? expander.whole(span.last(), scope) : first;
    if (first < origin || last < first || last >= origin + size) {
      throw index
          .at()
          .error(
              "the index "
                  + (first == last ? String.valueOf(first) : first + ":" + last)
                  + " of "
                  + application.at().quoted()
                  + " is out of range. "
                  + (origin == 1 ? "It runs from 1 to " : "In square brackets it runs from 0 to ")
                  + (origin + size - 1)
                  + ".");
    }
    return new Slice(first - origin, last - first + 1);
  }

  private InputException unknown(Token name, Scope scope) {
    if (Functions.UNSUPPORTED.contains(name.lowerCase())) {
      return name.error("the function " + name.quoted() + " is not supported.");
    }
    List<String> known = new ArrayList<>(scope.names());
    known.addAll(functions.keySet());
    known.addAll(Functions.NAMES);
    String mend =
        switch (name.lowerCase()) {
          case "sum" -> " Write a sum as sum(i=1:n, x(i)).";
          case "integer" -> " Write integer(x) as a constraint of its own.";
          default ->
              Spelling.suggest(
                  name.text(),
                  known,
                  " The functions are " + String.join(", ", Functions.NAMES) + ".");
        };
    return name.error("unknown function or vector " + name.quoted() + "." + mend);
  }
}
