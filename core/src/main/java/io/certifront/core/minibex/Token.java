package io.certifront.core.minibex;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceLocation;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.util.List;
import java.util.Locale;

/**
 * A word of the file, with its span.
 *
 * @param text a name or a number as written; a keyword in lower case; a symbol in ASCII
 */
record Token(Kind kind, String text, SourceText source, int from, int to)
    implements SourceLocation {
  static final List<String> KEYWORDS =
      List.of(
          "constants",
          "variables",
          "function",
          "return",
          "minimize",
          "constraints",
          "for",
          "in",
          "end");

  enum Kind {
    NUMBER,
    NAME,
    /** A keyword or a symbol. */
    FIXED,
    END
  }

  boolean is(String fixed) {
    return kind == Kind.FIXED && text.equals(fixed);
  }

  String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }

  String quoted() {
    return kind == Kind.END ? "the end of the text" : Spelling.quote(text);
  }

  @Override
  public InputException error(String cause) {
    return source.error(from, to, cause);
  }
}
