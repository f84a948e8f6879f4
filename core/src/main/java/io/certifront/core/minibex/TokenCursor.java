package io.certifront.core.minibex;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.function.Supplier;

/** The parsers' place in a file, and their errors. */
final class TokenCursor {
  private final Lexer lexer;
  private Token previous;
  private Token token;
  private int depth;

  TokenCursor(SourceText source) {
    lexer = new Lexer(source);
    token = lexer.next();
    previous = token;
  }

  Token peek() {
    return token;
  }

  Token previous() {
    return previous;
  }

  boolean isAt(String fixed) {
    return token.is(fixed);
  }

  boolean isAtEnd() {
    return token.kind() == Token.Kind.END;
  }

  boolean isAtKeyword() {
    return token.kind() == Token.Kind.FIXED && Token.KEYWORDS.contains(token.text());
  }

  Token advance() {
    previous = token;
    token = lexer.next();
    return previous;
  }

  /** Passes the keyword or symbol if it is next. */
  boolean skip(String fixed) {
    boolean found = token.is(fixed);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String fixed) {
    if (!skip(fixed)) {
      throw unexpected("'" + fixed + "'");
    }
  }

  Token name() {
    if (token.kind() != Token.Kind.NAME) {
      throw unexpected("a name");
    }
    return advance();
  }

  /** A semicolon ends a statement, and may be left out before a keyword. */
  void endStatement() {
    if (!isAt(";") && !isAtKeyword() && !isAtEnd()) {
      throw unexpected("an operator or ';'");
    }
    while (isAt(";")) {
      advance();
    }
  }

  void close(Token open, String closer) {
    if (isAtEnd() || (isAtKeyword() && !closer.equals("end"))) {
      throw open.error("this " + open.quoted() + " is never closed. Add '" + closer + "'.");
    }
    expect(closer);
  }

  <T> T nested(Supplier<T> inner) {
    if (++depth > SizeLimits.NESTING) {
      throw previous.error("this nests past the limit of 200 deep. Flatten the expression.");
    }
    T parsed = inner.get();
    depth--;
    return parsed;
  }

  InputException unexpected(String expected) {
    if (token.source().isDecimalComma(token.from())) {
      return token.error(Yaml.DECIMAL_COMMA);
    }
    String mend = "";
    if (token.kind() == Token.Kind.NAME) {
      boolean isProduct = previous.kind() == Token.Kind.NUMBER && previous.to() == token.from();
      mend =
          isProduct
              ? " Write a product with *, as in 2*x."
              : Spelling.suggest(token.text(), Token.KEYWORDS, "");
    }
    return token.error("expected " + expected + ", not " + token.quoted() + "." + mend);
  }
}
