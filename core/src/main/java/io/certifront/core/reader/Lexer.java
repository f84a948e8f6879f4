package io.certifront.core.reader;

import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.Yaml;
import java.text.Normalizer;

/** Splits an expression into tokens, reading pasted symbols as their ASCII spellings. */
final class Lexer {
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String LOWERED = "0123456789-";

  private final Yaml.Scalar scalar;
  private final String text;
  private int at;

  Lexer(Yaml.Scalar scalar) {
    this.scalar = scalar;
    text = scalar.text();
  }

  Token next() {
    ReaderThread.throwIfAbandoned();

    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    int from = at;
    if (at == text.length()) {
      return new Token(Token.Kind.END, "", at, at);
    }
    int first = text.codePointAt(at);
    if (isDigit(at) || (first == '.' && isDigit(at + 1))) {
      return number();
    }
    if (first == '∞' || text.regionMatches(true, at, ".inf", 0, 4)) {
      at += first == '∞' ? 1 : 4;
      return new Token(Token.Kind.NAME, "inf", from, at);
    }
    if (Character.isLetter(first) || first == '_') {
      return name();
    }
    return RAISED.indexOf(first) >= 0 ? superscript() : symbol();
  }

  private Token number() {
    int from = at;
    skipDigits();
    if (text.startsWith(".", at) && !text.startsWith("..", at)) {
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
    return new Token(Token.Kind.NUMBER, text.substring(from, at).replace('−', '-'), from, at);
  }

  private Token name() {
    int from = at;
    boolean ascii = true;
    while (at < text.length() && isNamePart(text.codePointAt(at))) {
      ascii &= text.charAt(at) < 128;
      at = text.offsetByCodePoints(at, 1);
    }
    String name = text.substring(from, at);
    if (!ascii) {
      name = name.equals("π") ? "pi" : Normalizer.normalize(name, Normalizer.Form.NFC);
    }
    return new Token(Token.Kind.NAME, name, from, at);
  }

  private Token superscript() {
    int from = at;
    StringBuilder digits = new StringBuilder();
    while (at < text.length() && RAISED.indexOf(text.charAt(at)) >= 0) {
      digits.append(LOWERED.charAt(RAISED.indexOf(text.charAt(at++))));
    }
    return new Token(Token.Kind.SUPERSCRIPT, digits.toString(), from, at);
  }

  private Token symbol() {
    int from = at;
    String pair = text.substring(at, Math.min(at + 2, text.length()));
    String symbol =
        switch (pair) {
          case "<=", ">=", "..", "!=" -> pair;
          case "**" -> "^";
          case "==" -> "=";
          default -> null;
        };
    at = symbol == null ? text.offsetByCodePoints(at, 1) : at + 2;
    if (symbol == null) {
      String single = text.substring(from, at);
      symbol =
          switch (single) {
            case "+", "-", "*", "/", "^", "(", ")", "[", "]", ",", "=", "<", ">" -> single;
            case "−", "–", "‐", "‑" -> "-";
            case "×", "·", "⋅", "∗", "∙" -> "*";
            case "÷" -> "/";
            case "≤", "⩽" -> "<=";
            case "≥", "⩾" -> ">=";
            case "≠" -> "!=";
            default -> throw scalar.error(from, at, "unexpected '" + single + "'. " + mend(single));
          };
    }
    return new Token(Token.Kind.SYMBOL, symbol, from, at);
  }

  private static String mend(String symbol) {
    return switch (symbol) {
      case "|" -> "Write abs(x) for an absolute value.";
      case "√" -> "Write sqrt(x) for a square root.";
      case "%" -> "Write a percentage as a decimal, such as 0.05.";
      case ";" -> "Separate items with commas, and write decimals with a point.";
      case ":" -> "If this ends a name, YAML needs a space after it.";
      default -> "The operators are + - * / and ^.";
    };
  }

  private static boolean isNamePart(int c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || c == '_'
        || (c >= '₀' && c <= '₉')
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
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
