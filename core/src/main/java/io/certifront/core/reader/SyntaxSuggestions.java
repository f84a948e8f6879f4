package io.certifront.core.reader;

import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;

/** Guesses what was meant where an expression stops making sense. */
final class SyntaxSuggestions {
  private SyntaxSuggestions() {}

  static String unexpected(Token previous, Token token, String expected) {
    if (token.kind() == Token.Kind.END) {
      return "the expression ends where " + expected + " should follow.";
    }
    if (token.is(",") && previous.kind() == Token.Kind.NUMBER) {
      return Yaml.DECIMAL_COMMA;
    }
    if (token.is("<") || token.is(">")) {
      return previous.is("=")
          ? "write '" + token.text() + "=' for this comparison."
          : "a strict '"
              + token.text()
              + "' may have no optimum. Write '"
              + token.text()
              + "=', with a margin if you need one.";
    }
    if (token.is("!=")) {
      return "'not equal' is no constraint that can be proved. Use <=, >= or =.";
    }
    if (token.isWord("for")) {
      return "a loop belongs in sum, prod, min or max, or after a constraint.";
    }
    if (token.isWord("if")) {
      return "write a choice as if(x <= 2, a, b), and a filter as: for j in 1..n if j != i";
    }
    if (token.kind() == Token.Kind.NUMBER && previous.kind() == Token.Kind.NUMBER) {
      return "two numbers in a row. Write a number without spaces or separators, or add '*'.";
    }
    if (token.kind() == Token.Kind.NAME || token.kind() == Token.Kind.NUMBER || token.is("(")) {
      return "an operator is missing before "
          + Spelling.quote(token.text())
          + ". Write a product with '*', as in 2*x.";
    }
    return "expected " + expected + ", not " + Spelling.quote(token.text()) + ".";
  }
}
