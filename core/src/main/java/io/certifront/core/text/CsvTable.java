package io.certifront.core.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.certifront.core.api.InputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A CSV file as spreadsheets, pandas and NumPy save it, in any encoding of {@link TextDecoder}.
 * Semicolons, tabs, commas or spaces separate the cells. What could mean two things is refused.
 */
public final class CsvTable {
  /** Excel's way to name the separator, on a line of its own. */
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([;,|\t ])\"?(?=[\r\n])");

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern TOTAL_LABEL =
      Pattern.compile(
          "(?iu)((grand |sub-?)?total(s|e| .*)?|sum|summe|gesamt(summe|ergebnis)?|ergebnis|somme"
              + "|suma|soma|totaal|итого|合计|合計|总计|mean|average|mittelwert|moyenne):?");

  /** No cell holds this, so it splits nothing. */
  private static final char NO_SEPARATOR = '\u001F';

  private final String name;
  private final List<Row> rows = new ArrayList<>();
  private final CsvNumbers numbers;

  /** A row that is not blank, without its empty last cells. Cells have no space around them. */
  public record Row(long line, List<String> cells) {
    /** Empty past the end of the row. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private CsvTable(String name, String decoded, ToIntFunction<List<String>> firstLine) {
    this.name = name;
    // NumPy starts its header with a '#'.
    String text = decoded.replaceFirst("^\uFEFF?(# +)?", "").replaceFirst("\u001A\\z", "");
    Matcher named = SEPARATOR_LINE.matcher(text);
    boolean isNamed = named.lookingAt();
    List<String> lines = text.substring(isNamed ? named.end() : 0).lines().toList();
    int skipped = firstLine.applyAsInt(lines);
    text = "\n".repeat(skipped) + String.join("\n", lines.subList(skipped, lines.size()));
    char separator = isNamed ? named.group(1).charAt(0) : separator(text);
    parse(text, separator);
    if (rows.isEmpty()) {
      throw new InputException(name + ": the file is empty. Expected rows of numbers.");
    }
    numbers = new CsvNumbers(separator, rows.stream().flatMap(row -> row.cells().stream()));
  }

  public static CsvTable read(Path file) {
    return read(file, lines -> 0);
  }

  /** Leaves out a title: all before the line that the function picks, counted from 0. */
  public static CsvTable read(Path file, ToIntFunction<List<String>> firstLine) {
    return new CsvTable(file.toString(), SourceText.decode(file), firstLine);
  }

  /** The first row, which may be a header. */
  public Row firstRow() {
    return rows.get(0);
  }

  /** The rows of data. A row of totals among them is refused. */
  public List<Row> body(boolean hasHeader) {
    List<Row> body = rows.subList(hasHeader ? 1 : 0, rows.size());
    for (Row row : body) {
      if (row.cells().stream().anyMatch(cell -> TOTAL_LABEL.matcher(cell).matches())) {
        throw error(row, "this looks like a row of totals. Remove it, or give it another label.");
      }
    }
    if (endsInUnlabelledTotals(body)) {
      throw error(
          body.get(body.size() - 1),
          "this looks like a row of totals. Remove it, or fill its empty cells.");
    }
    return List.copyOf(body);
  }

  /** Whether a cell is written as a number, be it an ambiguous one. */
  public static boolean isNumber(String cell) {
    return CsvNumbers.isNumber(cell);
  }

  /**
   * A cell's exact number, with a decimal point and no grouping, as {@link BigDecimal} reads it.
   *
   * @param what what the number stands for, for the message if there is none
   */
  public String number(Row row, int column, String what) {
    String cell = row.cell(column);
    if (!isNumber(cell)) {
      String found = cell.isEmpty() ? "nothing" : Spelling.quote(cell);
      throw error(row, "expected a finite number for " + what + ", not " + found + ".");
    }
    Optional<String> number = numbers.read(cell);
    if (number.isEmpty()) {
      throw error(
          row,
          String.format(
              "%s for %s may be %s or %s. Save the numbers without thousands separators, and with"
                  + " one kind of decimal mark.",
              Spelling.quote(cell),
              what,
              cell.replaceAll("[.,]", ""),
              new BigDecimal(cell.replace(',', '.').replace('−', '-'))
                  .stripTrailingZeros()
                  .toPlainString()));
    }
    return number.get();
  }

  /** An error that names the file and the row's line. */
  public InputException error(Row row, String cause) {
    return new InputException(SourceText.printable(name + ":" + row.line() + ": " + cause));
  }

  /** The first separator that the first and last lines share; failing that, the first line's. */
  private static char separator(String text) {
    List<String> lines =
        QUOTED.matcher(text).replaceAll("q").lines().filter(line -> !line.isBlank()).toList();
    if (lines.isEmpty()) {
      return NO_SEPARATOR;
    }
    String first = lines.get(0);
    for (String other : List.of(lines.get(lines.size() - 1), first)) {
      for (char separator : new char[] {';', '\t', ','}) {
        if (first.indexOf(separator) >= 0 && other.indexOf(separator) >= 0) {
          return separator;
        }
      }
    }
    // A single column may be headed "unit cost".
    return first.strip().contains(" ")
            && lines.get(Math.min(1, lines.size() - 1)).strip().contains(" ")
        ? ' '
        : NO_SEPARATOR;
  }

  private void parse(String text, char separator) {
    try {
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .trimWhitespacesAroundQuotes(separator == ',' || separator == ';')
              .build(CsvRecordHandler.builder().maxFields(SizeLimits.FILE_BYTES).build(), text)) {
        ReaderThread.throwIfAbandoned();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String field : record.getFields()) {
          String cell = field.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
          if (separator != ' ' || !cell.isEmpty()) {
            cells.add(cell);
          }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          rows.add(new Row(record.getStartingLineNumber(), List.copyOf(cells)));
        }
      }
    } catch (CsvParseException wrong) {
      if (OutOfMemory.caused(wrong)) {
        throw new InputException(name + ": " + OutOfMemory.message());
      }
      Throwable cause = wrong.getCause() == null ? wrong : wrong.getCause();
      throw new InputException(
          SourceText.printable(name + ": this is not CSV: " + cause.getMessage()));
    }
  }

  /** Whether the last row leaves empty a column that all others fill, and sums another column. */
  private boolean endsInUnlabelledTotals(List<Row> body) {
    if (body.size() < 3) {
      return false;
    }
    Row last = body.get(body.size() - 1);
    List<Row> above = body.subList(0, body.size() - 1);
    boolean unlabelled = false;
    boolean sums = false;
    for (int i = 0; i < above.get(0).cells().size(); i++) {
      int column = i;
      if (above.stream().anyMatch(row -> row.cell(column).isEmpty())) {
        continue;
      }
      double sum = above.stream().mapToDouble(row -> approximate(row, column)).sum();
      unlabelled |= last.cell(column).isEmpty();
      sums |= Math.abs(approximate(last, column) - sum) < 1e-6 * Math.abs(sum);
    }
    return unlabelled && sums;
  }

  private double approximate(Row row, int column) {
    return numbers.read(row.cell(column)).map(Double::parseDouble).orElse(Double.NaN);
  }
}
