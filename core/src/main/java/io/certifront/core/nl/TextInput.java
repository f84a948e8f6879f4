package io.certifront.core.nl;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import java.util.regex.Pattern;

/** Reads the text form, in which a line may end in a comment. */
final class TextInput implements NlInput {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

  private final SourceText source;
  private final String text;
  private int tokenStart;
  private int at;

  TextInput(SourceText source) {
    this.source = source;
    text = source.text();
  }

  @Override
  public char letter() {
    if (isAtEnd()) {
      throw truncated("more was expected here");
    }
    return text.charAt(at++);
  }

  @Override
  public int integer() {
    String word = name();
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException malformed) {
      throw damaged("expected a whole number below 2^31");
    }
  }

  @Override
  public int shortInteger() {
    return integer();
  }

  @Override
  public double number() {
    String word = name();
    if (DECIMAL.matcher(word).matches()) {
      return Double.parseDouble(word);
    }
    if (INFINITY.matcher(word).matches()) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (DECIMAL.matcher(word.replace(',', '.')).matches()) {
      throw error("this number has a decimal comma. Write the file again, with decimal points.");
    }
    throw word.equalsIgnoreCase("nan")
        ? error("this is not a number. Look for a hole in the model's data.")
        : damaged("expected a number");
  }

  @Override
  public String name() {
    if (!hasMoreOnLine()) {
      throw at == text.length()
          ? truncated("more was expected here")
          : damaged("this line is too short");
    }
    while (at < text.length() && text.charAt(at) > ' ' && text.charAt(at) != '#') {
      at++;
    }
    return text.substring(tokenStart, at);
  }

  boolean hasMoreOnLine() {
    int next = at;
    while (next < text.length() && (text.charAt(next) == ' ' || text.charAt(next) == '\t')) {
      next++;
    }
    boolean more = next < text.length() && text.charAt(next) != '\n' && text.charAt(next) != '#';
    if (more) {
      tokenStart = next;
      at = next;
    }
    return more;
  }

  /** Without its line end, the last number of a file may have lost digits. */
  @Override
  public void endLine() {
    if (hasMoreOnLine()) {
      throw damaged("this line is too long");
    }
    int end = text.indexOf('\n', at);
    if (end < 0) {
      throw truncated("the last line does not end");
    }
    at = end + 1;
  }

  /** Skips blank lines and comments. */
  @Override
  public boolean isAtEnd() {
    while (at < text.length() && !hasMoreOnLine()) {
      int end = text.indexOf('\n', at);
      at = end < 0 ? text.length() : end + 1;
    }
    tokenStart = at;
    return at == text.length();
  }

  @Override
  public InputException error(String cause) {
    return source.error(tokenStart, at, cause);
  }
}
