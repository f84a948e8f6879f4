package io.certifront.service.sweep;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** A parameter with the values that it takes in turn. */
public record SweepValues(String parameter, List<String> values) {
  private static final int MAX_VALUES = 1_000;

  /** Reads {@code NAME=V1,V2,...}. A comma within brackets belongs to its value. */
  public static SweepValues read(String written) {
    int equals = written.indexOf('=');
    if (equals <= 0) {
      throw wrong(written, "expected a parameter, = and its values, as in load=900,1000,1100.");
    }
    List<String> values = new ArrayList<>();
    int depth = 0;
    int from = equals + 1;
    for (int at = from; at <= written.length(); at++) {
      char next = at < written.length() ? written.charAt(at) : ',';
      depth += next == '[' || next == '(' ? 1 : next == ']' || next == ')' ? -1 : 0;
      if (next == ',' && (depth == 0 || at == written.length())) {
        values.add(written.substring(from, at).strip());
        from = at + 1;
      }
    }
    // A number such as the 05 of 0,05, or a semicolon, shows that the commas are decimal marks.
    if (values.stream().anyMatch(value -> value.matches("0\\d+|[-+\\d\\s]*;[-+;\\d\\s]*"))) {
      throw wrong(written, "this looks like a decimal comma. Write the values as in 0.05,1.5.");
    }
    if (values.contains("")) {
      throw wrong(written, "a value is missing. Separate the values by single commas.");
    }
    if (new HashSet<>(values).size() < values.size()) {
      throw wrong(written, "a value is repeated. A comma separates values, never decimals.");
    }
    if (values.size() > MAX_VALUES) {
      throw wrong(written, "this passes the limit of 1,000 values.");
    }
    return new SweepValues(written.substring(0, equals).strip(), values);
  }

  /** The name of a value's result file. A value may hold any character, so it goes by its place. */
  public String fileOf(int index) {
    String number = Integer.toString(index + 1);
    return "result-"
        + "0".repeat(Integer.toString(values.size()).length() - number.length())
        + number
        + ".json";
  }

  private static InputException wrong(String written, String cause) {
    return new InputException(
        SourceText.printable("--over " + Spelling.quote(written) + ": " + cause));
  }
}
