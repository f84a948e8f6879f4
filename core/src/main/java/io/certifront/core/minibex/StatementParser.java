package io.certifront.core.minibex;

import java.util.ArrayList;
import java.util.List;

/** Parses declarations, functions and blocks of constraints. */
final class StatementParser {
  private final TokenCursor cursor;
  private final ExpressionParser expressions;

  StatementParser(TokenCursor cursor) {
    this.cursor = cursor;
    expressions = new ExpressionParser(cursor);
  }

  Syntax.Declared declared() {
    Token name = cursor.name();
    List<Syntax> dimensions = new ArrayList<>();
    while (dimensions.size() < 2 && cursor.skip("[")) {
      Token open = cursor.previous();
      dimensions.add(expressions.expression());
      cursor.close(open, "]");
    }
    return new Syntax.Declared(name, dimensions);
  }

  /** What follows the keyword {@code function}. */
  Syntax.Function function() {
    Token keyword = cursor.previous();
    Token name = cursor.name();
    cursor.expect("(");
    List<Syntax.Declared> formals = new ArrayList<>();
    do {
      formals.add(declared());
    } while (cursor.skip(","));
    cursor.expect(")");
    List<Syntax.Relation> steps = new ArrayList<>();
    while (cursor.peek().kind() == Token.Kind.NAME) {
      Syntax local = new Syntax.Name(cursor.name());
      cursor.expect("=");
      steps.add(new Syntax.Relation(cursor.previous(), local, expressions.expression()));
      cursor.endStatement();
    }
    cursor.expect("return");
    Syntax result = expressions.expression();
    cursor.endStatement();
    cursor.close(keyword, "end");
    cursor.skip(";");
    return new Syntax.Function(name, formals, steps, result);
  }

  /** The statements from a keyword to its {@code end}. */
  List<Syntax> block(Token keyword) {
    List<Syntax> statements = new ArrayList<>();
    cursor.skip(";");
    while (!cursor.isAt("end") && !cursor.isAtEnd()) {
      if (cursor.skip("for")) {
        statements.add(cursor.nested(this::loop));
      } else {
        statements.add(expressions.relation());
        cursor.endStatement();
      }
    }
    cursor.close(keyword, "end");
    cursor.skip(";");
    return statements;
  }

  private Syntax loop() {
    Token keyword = cursor.previous();
    Token index = cursor.name();
    Syntax.Span span = expressions.loopSpan();
    return new Syntax.Loop(index, span, block(keyword));
  }
}
