package io.certifront.service.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes rows that pandas reads as they are, and in which a spreadsheet finds no formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r\n]");

  /** Where the comma is decimal, a spreadsheet starts a new cell at a semicolon. */
  private static final Pattern INNER_FORMULA = Pattern.compile("(?<=[;\t\r\n])(?=\\s*[=+\\-@])");

  private final CsvWriter rows;

  /**
   * Starts a file. Close it with {@link #finish}.
   *
   * @param names the user's texts that it will hold
   */
  public Csv(Writer out, List<String> names) throws IOException {
    // Excel takes a file for UTF-8 only if it has this mark, which other tools would rather lack.
    if (names.stream().flatMapToInt(String::chars).anyMatch(c -> c > 127)) {
      out.write('\uFEFF');
    }
    rows = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  /** Numbers keep every digit, and NaN is an empty cell. All else is written as text. */
  public void row(List<?> cells) throws IOException {
    try {
      rows.writeRecord(cells.stream().map(Csv::cell).toList());
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  public void finish() throws IOException {
    rows.flush();
  }

  /** The text as it stands in a cell. */
  public static String guarded(String text) {
    String inner = INNER_FORMULA.matcher(text).replaceAll("'");
    return FORMULA.matcher(text).lookingAt() ? "'" + inner : inner;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : number.toString().replace("Infinity", "inf");
    }
    return value instanceof Number ? value.toString() : guarded(value.toString());
  }
}
