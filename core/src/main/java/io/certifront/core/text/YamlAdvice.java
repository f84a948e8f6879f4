package io.certifront.core.text;

import io.certifront.core.api.InputException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the YAML parser's complaints into messages that name the slip and its mend. */
final class YamlAdvice {
  /** A name such as x, x[1..n] or f(a, b), with a colon that text follows at once. */
  private static final Pattern TIGHT_COLON =
      Pattern.compile(
          "(?m)^ *+(?:- ++)?[\\p{L}_][\\p{L}\\p{N}_-]*+(?:\\[[^\\]\n]*+]|\\([^)\n]*+\\))?:(?=\\S)");

  static final String SPACE_AFTER_COLON =
      "YAML needs a space after this colon. Add one, as in x: [0, 1].";

  private static final String MISSING_COLON =
      "this line has no colon. Write a name, a colon and a value, as in x: [0, 1].";

  private YamlAdvice() {}

  /**
   * The error for a fault that the parser met at an offset.
   *
   * @param opened where the thing that it was reading begins; -1 if it did not say
   */
  static InputException explain(SourceText source, int opened, int at, String problem) {
    String text = source.text();
    int lineStart = text.lastIndexOf('\n', at - 1) + 1;
    if (text.startsWith("\t", at)) {
      return source.error(at, at, "this is not valid YAML: a tab. Indent with spaces, not tabs.");
    }
    if (problem.contains("sequence entries are not allowed")) {
      return source.error(
          at,
          at + 1,
          "YAML reads a minus with a space after it as the start of a list. Remove the space, as"
              + " in -(8 - x), or put the expression in quotes.");
    }
    if (opened >= 0 && opened < text.length()) {
      char opener = text.charAt(opened);
      if (opener == '|') {
        return source.error(
            opened,
            opened + 1,
            "YAML reads '|' as the start of a block of text. Write abs(x) for an absolute value.");
      }
      boolean quoted = (opener == '"' || opener == '\'') && problem.contains("unexpected");
      boolean bracket =
          (opener == '[' || opener == '{')
              && problem.contains("expected ','")
              && (lineStart > opened || at == text.length())
              && text.lastIndexOf(opener == '[' ? ']' : '}', at) < opened;
      if (quoted || bracket) {
        char closer = opener == '[' ? ']' : opener == '{' ? '}' : opener;
        return source.error(
            opened, opened + 1, "this " + opener + " is never closed. Add " + closer + ".");
      }
    }
    // A line without that space is text, which the parser finds out on the next line.
    int before = Math.max(0, text.substring(0, lineStart).stripTrailing().lastIndexOf('\n') + 1);
    boolean noColon = problem.contains("expected ':'") && opened >= 0;
    int from = noColon ? opened : before;
    boolean lacksColon =
        noColon
            || (problem.contains("mapping values are not allowed")
                && before < lineStart
                && !text.substring(before, lineStart).matches("(?s).*:.*|\\s*[-#].*"));
    int key = from + (int) text.substring(from, at).chars().takeWhile(c -> c == ' ').count();
    return missingSpace(source, from, at)
        .or(
            () ->
                lacksColon ? Optional.of(source.error(key, key, MISSING_COLON)) : Optional.empty())
        .orElseGet(
            () ->
                source.error(at, at, "this is not valid YAML: " + problem + ". " + mend(text, at)));
  }

  /** The error for a line within this span that begins like {@code x:[0,1]}, if there is one. */
  static Optional<InputException> missingSpace(SourceText source, int from, int to) {
    Matcher colon = TIGHT_COLON.matcher(source.text()).region(from, Math.max(from, to));
    return colon.useTransparentBounds(true).find()
        ? Optional.of(source.error(colon.end() - 1, colon.end(), SPACE_AFTER_COLON))
        : Optional.empty();
  }

  private static String mend(String text, int at) {
    if (text.startsWith("[", at)) {
      return "Within [...] or {...}, put text that holds brackets in quotes.";
    }
    String before = text.substring(text.lastIndexOf('\n', at - 1) + 1, at).stripTrailing();
    return before.endsWith("]") || before.endsWith("}")
        ? "A value that begins with [ or { is a list or a mapping. Group terms with ( and )."
        : "Check the indentation, the brackets, and that each colon has a space after it.";
  }
}
