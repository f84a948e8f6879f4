package io.certifront.checker.claim;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads JSON (RFC 8259) into maps, lists, strings and doubles. The words true, false and null
 * become empty Optionals, since no claim uses them. A repeated key is an error, as programs
 * disagree on which one counts.
 */
public final class JsonReader {
  private static final int MAX_DEPTH = 64;
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

  private final Reader in;
  private long line = 1;

  /** The first character that is not yet used, or -1 at the end. */
  private int next;

  private JsonReader(Reader in) throws IOException {
    this.in = new BufferedReader(in);
    take();
  }

  public static Object read(Reader in) throws IOException {
    JsonReader reader = new JsonReader(in);
    Object value = reader.value(0);
    reader.require(reader.skip(-1), "the end of the file");
    return value;
  }

  private Object value(int depth) throws IOException {
    require(depth <= MAX_DEPTH, "less nesting");
    if (skip('{')) {
      Map<String, Object> fields = new HashMap<>();
      while (!skip('}')) {
        require((fields.isEmpty() || skip(',')) && skip('"'), "a key or '}'");
        String key = restOfString();
        require(!fields.containsKey(key), "the key '" + key + "' only once");
        require(skip(':'), "':'");
        fields.put(key, value(depth + 1));
      }
      return fields;
    } else if (skip('[')) {
      List<Object> items = new ArrayList<>();
      while (!skip(']')) {
        require(items.isEmpty() || skip(','), "',' or ']'");
        items.add(value(depth + 1));
      }
      return items;
    } else if (skip('"')) {
      return restOfString();
    }
    StringBuilder word = new StringBuilder();
    while (Character.isLetterOrDigit(next) || "+-.".indexOf(next) >= 0) {
      word.append(take());
    }
    if (NUMBER.matcher(word).matches()) {
      return Double.valueOf(word.toString());
    }
    require(List.of("true", "false", "null").contains(word.toString()), "a JSON value");
    return Optional.empty();
  }

  private String restOfString() throws IOException {
    StringBuilder text = new StringBuilder();
    while (next != '"') {
      require(next >= ' ', "the end of the string");
      char c = take();
      if (c == '\\') {
        int kind = "\"\\/bfnrtu".indexOf(take());
        require(kind >= 0, "a valid escape");
        c =
            kind < 8
                ? "\"\\/\b\f\n\r\t".charAt(kind)
                : (char) HexFormat.fromHexDigits("" + take() + take() + take() + take());
      }
      text.append(c);
    }
    take();
    return text.toString();
  }

  /** Passes over white space, and over this character if it comes next. */
  private boolean skip(int wanted) throws IOException {
    while (" \t\r\n".indexOf(next) >= 0) {
      take();
    }
    boolean found = next == wanted;
    if (found) {
      take();
    }
    return found;
  }

  private char take() throws IOException {
    char taken = (char) next;
    line += taken == '\n' ? 1 : 0;
    next = in.read();
    return taken;
  }

  private void require(boolean holds, String expected) throws IOException {
    if (!holds) {
      throw new IOException(
          "line "
              + line
              + ": "
              + (next < 0 ? "the file is cut off; " : "")
              + "expected "
              + expected);
    }
  }
}
