package io.certifront.core.minibex;

import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.text.Normalizer;
import java.util.Locale;

/** Splits a file into tokens, skipping comments and reading pasted symbols as their ASCII forms. */
final class Lexer {
  private final SourceText source;
  private final String text;
  private int at;

  Lexer(SourceText source) {
    this.source = source;
    text = source.text();
  }

  Token next() {
    ReaderThread.throwIfAbandoned();

    skipBlanks();
    int from = at;
    if (at == text.length()) {
      return token(Token.Kind.END, "", from);
    }
    if (isDigit(at) || (text.charAt(at) == '.' && isDigit(at + 1))) {
      return number();
    }
    int first = text.codePointAt(at);
    if (Character.isLetter(first) || first == '_') {
      return word();
    }
    if (first == '∞') {
      at++;
      return token(Token.Kind.NAME, "oo", from);
    }
    return symbol();
  }

  private void skipBlanks() {
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("//", at)) {
        int lineEnd = text.indexOf('\n', at);
        at = lineEnd < 0 ? text.length() : lineEnd;
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          throw source.error(at, at + 2, "this comment is never closed. Add '*/'.");
        }
        at = close + 2;
      } else {
        return;
      }
    }
  }

  private Token number() {
    int from = at;
    skipDigits();
    if (text.startsWith(".", at)) {
      at++;
      skipDigits();
    }
    if (at + 1 < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int digits = at + ("+-−".indexOf(text.charAt(at + 1)) >= 0 ? 2 : 1);
      if (isDigit(digits)) {
        at = digits;
        skipDigits();
      }
    }
    return token(Token.Kind.NUMBER, text.substring(from, at).replace('−', '-'), from);
  }

  private Token word() {
    int from = at;
    while (at < text.length() && Character.isUnicodeIdentifierPart(text.codePointAt(at))) {
      if (text.charAt(at) == '·' || Character.isISOControl(text.charAt(at))) {
        break;
      }
      at = text.offsetByCodePoints(at, 1);
    }
    at = Math.max(at, text.offsetByCodePoints(from, 1));
    String word = Normalizer.normalize(text.substring(from, at), Normalizer.Form.NFC);
    String keyword = word.toLowerCase(Locale.ROOT).replace("minimise", "minimize");
    return Token.KEYWORDS.contains(keyword)
        ? token(Token.Kind.FIXED, keyword, from)
        : token(Token.Kind.NAME, word.equals("π") ? "pi" : word, from);
  }

  private Token symbol() {
    int from = at;
    boolean isPair =
        text.startsWith("**", at)
            || ("<>=".indexOf(text.charAt(at)) >= 0 && text.startsWith("=", at + 1));
    at = isPair ? at + 2 : text.offsetByCodePoints(at, 1);
    String written = text.substring(from, at);
    String symbol =
        switch (written) {
          case "+", "-", "*", "/", "^", "(", ")", "[", "]", ",", ";", ":", "'", "²", "³" -> written;
          // As in Ibex, a strict inequality reads as one that is not.
          case "<", "<=", "≤", "⩽" -> "<=";
          case ">", ">=", "≥", "⩾" -> ">=";
          case "=", "==" -> "=";
          case "**" -> "^";
          case "−", "–", "‐", "‑" -> "-";
          case "×", "·", "⋅", "∗", "∙" -> "*";
          case "÷" -> "/";
          default ->
              throw source.error(
                  from, at, "unexpected " + Spelling.quote(written) + ". " + mend(written));
        };
    return token(Token.Kind.FIXED, symbol, from);
  }

  private static String mend(String symbol) {
    return switch (symbol) {
      case "#" -> "A comment starts with //, and hexadecimal numbers are not supported.";
      case "|" -> "Write abs(x) for an absolute value.";
      default -> "The operators are + - * / and ^.";
    };
  }

  private Token token(Token.Kind kind, String spelling, int from) {
    return new Token(kind, spelling, source, from, at);
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private void skipDigits() {
    while (isDigit(at)) {
      at++;
    }
  }
}
