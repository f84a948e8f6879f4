package io.certifront.core.text;

import io.certifront.core.api.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A YAML value that knows where it was written. Scalars stay text, so decimals stay exact. */
public sealed interface Yaml extends SourceLocation {
  String DECIMAL_COMMA = "a decimal comma? Write decimals with a point, as in 0.5.";

  SourceText source();

  int start();

  int end();

  @Override
  default InputException error(String cause) {
    // Inside brackets, YAML splits 0,5 in two, and the second half is what makes no sense.
    return source()
        .error(start(), end(), source().isDecimalComma(start() - 1) ? DECIMAL_COMMA : cause);
  }

  /** Whether a key was given no value. */
  default boolean isBlank() {
    return this instanceof Scalar scalar && scalar.text().isBlank();
  }

  /** This as text; otherwise an error that says what was expected. */
  default Scalar scalar(String expected) {
    if (this instanceof Scalar scalar && !isBlank()) {
      return scalar;
    }
    throw error("expected " + expected + ".");
  }

  /** This as a mapping, which may be blank; otherwise an error that says what was expected. */
  default List<Entry> entries(String expected) {
    if (this instanceof Mapping mapping) {
      return mapping.pairs();
    }
    if (isBlank()) {
      return List.of();
    }
    throw YamlAdvice.missingSpace(source(), start(), end())
        .orElseGet(() -> error("expected " + expected + "."));
  }

  /**
   * A mapping whose keys must be among the known ones, in any letter case and either spelling.
   *
   * @return its values by their known keys, in the order written
   */
  default Map<String, Yaml> fields(List<String> known, String expected) {
    Map<String, Yaml> fields = new LinkedHashMap<>();
    for (Entry entry : entries(expected)) {
      String written = entry.key().text();
      String key = written.toLowerCase(Locale.ROOT).replace("imise", "imize").replace('_', '-');
      if (!known.contains(key)) {
        String all = " The keys here are " + String.join(", ", known) + ".";
        String mend = Spelling.suggest(written, known, all);
        throw YamlAdvice.missingSpace(source(), entry.key().start(), entry.key().end())
            .orElseGet(
                () -> entry.key().error("unknown key " + Spelling.quote(written) + "." + mend));
      }
      if (fields.put(key, entry.value()) != null) {
        throw entry.key().error("the key '" + key + "' is repeated. Merge the two.");
      }
    }
    return fields;
  }

  /** A key with its value. */
  record Entry(Scalar key, Yaml value) {}

  /** Keys with values, in the order written. */
  record Mapping(SourceText source, int start, int end, List<Entry> pairs) implements Yaml {}

  /** A list. */
  record Sequence(SourceText source, int start, int end, List<Yaml> items) implements Yaml {}

  /**
   * Text.
   *
   * @param inBrackets whether it stands unquoted within [...] or {...}, where a comma ends it
   */
  record Scalar(SourceText source, int start, int end, String text, boolean inBrackets)
      implements Yaml {

    /** An error at a span of this scalar's text. */
    public InputException error(int from, int to, String cause) {
      int at = offset(from);
      return source.error(at, to > from ? offset(to - 1) + 1 : at, cause);
    }

    /** Quoting and folding move characters, so this finds each visible one again in turn. */
    private int offset(int index) {
      String written = source.text();
      int at = start;
      if (written.startsWith("|", at) || written.startsWith(">", at)) {
        at = Math.max(at, written.indexOf('\n', at));
      }
      for (int i = 0; i <= index && i < text.length(); i++) {
        if (!Character.isWhitespace(text.charAt(i))) {
          int found = written.indexOf(text.charAt(i), at);
          if (found < 0 || found >= end) {
            return start;
          }
          at = i == index ? found : found + 1;
        }
      }
      return at;
    }
  }
}
