package io.certifront.core.minibex;

import io.certifront.core.api.InputException;
import io.certifront.core.minibex.Matrix.Cell;
import io.certifront.core.model.Variable;
import io.certifront.core.reader.Term;
import io.certifront.core.reader.VariableBounds;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Reads the sections {@code constants} and {@code variables}. */
final class DeclarationReader {
  private static final Matrix ALL_REALS =
      Matrix.of(
          new Cell(new Term(Term.MINUS_INFINITY, false), new Term(Term.PLUS_INFINITY, false)));

  /** A variable that the constraints may yet declare to be an integer. */
  private record Pending(String name, Cell domain, Token at) {}

  private final TokenCursor cursor;
  private final Expander expander;
  private final Map<String, String> overrides;
  private final Map<String, Yaml> parameters = new LinkedHashMap<>();
  private final List<Pending> pending = new ArrayList<>();

  DeclarationReader(TokenCursor cursor, Expander expander, Map<String, String> overrides) {
    this.cursor = cursor;
    this.expander = expander;
    this.overrides = overrides;
  }

  void readConstants() {
    while (!cursor.isAtKeyword() && !cursor.isAtEnd()) {
      // Ibex marks with a star the constants that a program may change. Here any may be.
      cursor.skip("*");
      Syntax.Declared declared = new StatementParser(cursor).declared();
      if (!cursor.skip("in") && !cursor.skip("=")) {
        throw misplaced(declared.at(), "'='");
      }
      String name = declared.at().text();
      Syntax value = readValue(name, cursor);
      cursor.endStatement();
      String override = overrides.get(name);
      if (override != null) {
        TokenCursor other = new TokenCursor(SourceText.of("--set " + name, override));
        value = readValue(name, other);
        if (!other.isAtEnd()) {
          throw other.unexpected("an operator");
        }
      }
      Matrix constant = expander.constant(value, expander.globals);
      expander.globals.declare(declared.at(), fit(constant, declared, value.at()));
    }
  }

  void readVariables() {
    do {
      Syntax.Declared declared = new StatementParser(cursor).declared();
      Matrix domain = ALL_REALS;
      Token at = declared.at();
      if (cursor.skip("in")) {
        at = cursor.peek();
        domain = expander.constant(new ExpressionParser(cursor).expression(), expander.globals);
      } else if (!cursor.isAt(",") && !cursor.isAt(";") && !cursor.isAtKeyword()) {
        throw misplaced(at, "'in' or ';'");
      }
      declareVariables(declared, domain, at);
      if (!cursor.skip(",")) {
        cursor.endStatement();
      }
    } while (!cursor.isAtKeyword() && !cursor.isAtEnd());
  }

  /** The constants' values in force, as they were written. */
  Map<String, Yaml> parameters() {
    return parameters;
  }

  List<Variable> variables(IntPredicate isInteger) {
    VariableBounds bounds = new VariableBounds(expander.graph);
    List<Variable> variables = new ArrayList<>();
    for (Pending next : pending) {
      int low = next.domain().low().node();
      int high = next.domain().high().node();
      boolean integer = isInteger.test(variables.size());
      variables.add(bounds.between(low, high, integer, next.name(), next.at()).apply(next.name()));
    }
    return List.copyOf(variables);
  }

  private Syntax readValue(String name, TokenCursor from) {
    Token first = from.peek();
    Syntax value = new ExpressionParser(from).expression();
    int end = from.previous().to();
    String text = first.source().text().substring(first.from(), end);
    parameters.put(name, new Yaml.Scalar(first.source(), first.from(), end, text, false));
    return value;
  }

  private void declareVariables(Syntax.Declared declared, Matrix domain, Token at) {
    long count = (long) expander.size(declared, 0) * expander.size(declared, 1);
    if (pending.size() + count > SizeLimits.VARIABLES) {
      throw declared.at().error(SizeLimits.TOO_MANY_VARIABLES);
    }
    Matrix domains = fit(domain, declared, at);
    List<Cell> cells = new ArrayList<>();
    for (Cell cell : domains.cells()) {
      String index = Matrix.index(cells.size(), declared.dimensions().size(), domains.columns());
      cells.add(Cell.of(new Term(expander.graph.variable(pending.size()), true)));
      pending.add(new Pending(declared.at().text() + index, cell, at));
    }
    expander.globals.declare(declared.at(), new Matrix(domains.rows(), domains.columns(), cells));
  }

  private Matrix fit(Matrix value, Syntax.Declared declared, Token at) {
    return expander.matrices.fit(value, expander.size(declared, 0), expander.size(declared, 1), at);
  }

  /** A misspelt keyword first reads as the name of a declaration. */
  private InputException misplaced(Token name, String expected) {
    if (name.lowerCase().startsWith("maximi")) {
      return name.error("Minibex only minimizes. Write minimize -(...).");
    }
    String mend = name.text().length() < 6 ? "" : Spelling.suggest(name.text(), Token.KEYWORDS, "");
    return mend.isEmpty()
        ? cursor.unexpected(expected)
        : name.error("unknown keyword " + name.quoted() + "." + mend);
  }
}
