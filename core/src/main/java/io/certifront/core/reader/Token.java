package io.certifront.core.reader;

/**
 * A word of an expression, with its span in the text.
 *
 * @param text a name or a number as written; a symbol in its ASCII spelling
 */
record Token(Kind kind, String text, int from, int to) {
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    /** A raised whole number, such as the 2 of a pasted square. */
    SUPERSCRIPT,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean isWord(String word) {
    return kind == Kind.NAME && text.equalsIgnoreCase(word);
  }
}
