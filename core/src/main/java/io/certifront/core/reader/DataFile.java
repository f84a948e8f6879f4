package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.CsvTable;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a parameter's list or table from a CSV file. A hole in the data is refused. */
final class DataFile {
  private static final List<String> KEYS = List.of("file", "column", "header");
  private static final Pattern CELL_BOUNDARY = Pattern.compile("[;,\t]");

  /** What spreadsheets, R and pandas write for a missing value or an error. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)n/?a|nan|null|none|[-?]|#[\\w/]+[!?]?");

  /** The entry of the problem file, where a fault in a value is shown. */
  private final Yaml entry;

  private final Path file;

  private DataFile(Yaml entry, Path file) {
    this.entry = entry;
    this.file = file;
  }

  /** The values of {@code {file: ..., column: ...}}, as if they had been written out. */
  static Yaml read(Yaml.Mapping entry, @Nullable Path folder) {
    Map<String, Yaml> fields = entry.fields(KEYS, "a file and a column");
    Yaml.Scalar name = fields.getOrDefault("file", entry).scalar("a file, as in {file: items.csv}");
    if (folder == null) {
      throw name.error(
          "no file is read for a problem that is given as text, such as a job of the daemon."
              + " Write the values as a list.");
    }
    DataFile data;
    try {
      data = new DataFile(entry, folder.resolve(name.text()));
    } catch (InvalidPathException wrong) {
      throw name.error("this is not the name of a file: " + wrong.getReason() + ".");
    }
    Yaml column = fields.get("column");
    Yaml header = fields.get("header");
    if (column != null && header != null) {
      throw header.error("a column is found by its header. Remove this key.");
    }
    return column == null ? data.table(header) : data.column(column.scalar("a column's name"));
  }

  private Yaml column(Yaml.Scalar wanted) {
    String name = normalized(wanted.text());
    CsvTable csv = CsvTable.read(file, lines -> headerLine(lines, name));
    List<String> header = csv.firstRow().cells();
    int column = header.indexOf(wanted.text().strip());
    List<String> alike = header.stream().map(DataFile::normalized).toList();
    List<String> searched = column >= 0 ? header : alike;
    column = column >= 0 ? column : alike.indexOf(name);
    if (column < 0) {
      throw noColumn(wanted, header);
    }
    if (searched.lastIndexOf(searched.get(column)) != column) {
      throw csv.error(
          csv.firstRow(),
          "two columns are named " + Spelling.quote(wanted.text()) + ". Rename one.");
    }
    List<Yaml> values = new ArrayList<>();
    for (CsvTable.Row row : csv.body(true)) {
      if (row.cells().size() > header.size()) {
        throw csv.error(
            row, "this row has more cells than the header. Is a decimal comma not in quotes?");
      }
      values.add(value(csv.number(row, column, Spelling.quote(header.get(column)))));
    }
    if (values.isEmpty()) {
      throw csv.error(csv.firstRow(), "there are no rows below this header.");
    }
    return list(values);
  }

  /** The first line that has the name as a whole cell. What stands above it is a title. */
  private static int headerLine(List<String> lines, String name) {
    String cell = Pattern.quote(name.replace("\"", "\"\""));
    Pattern separated = Pattern.compile("(^|[;,\t|]) ?\"? ?" + cell + " ?\"? ?($|[;,\t|])");
    for (int i = 0; i < lines.size(); i++) {
      // A title may repeat the name, as "Cost" above a header "item;cost" does.
      if (separated.matcher(normalized(lines.get(i))).find()
          && (i + 1 == lines.size() || !separated.matcher(normalized(lines.get(i + 1))).find())) {
        return i;
      }
    }
    return Math.max(0, firstLineOfNumbers(lines) - 1);
  }

  private InputException noColumn(Yaml.Scalar wanted, List<String> header) {
    String all = " Its header has " + Spelling.quote(String.join(", ", header)) + ".";
    return wanted.error(
        file
            + " has no column "
            + Spelling.quote(wanted.text())
            + "."
            + Spelling.suggest(wanted.text(), header, all));
  }

  /** Titles, a header and a first column of names are left out. One row or column is a list. */
  private Yaml table(@Nullable Yaml headerKey) {
    CsvTable csv = CsvTable.read(file, DataFile::tableLine);
    CsvTable.Row first = csv.firstRow();
    boolean hasHeader = headerKey == null ? hasHeader(csv) : isTrue(headerKey);
    List<CsvTable.Row> body = csv.body(hasHeader);
    if (body.isEmpty()) {
      throw csv.error(first, "there are no rows of numbers in this file.");
    }
    int width = hasHeader ? first.cells().size() : 0;
    boolean named = true;
    for (CsvTable.Row row : body) {
      width = Math.max(width, row.cells().size());
      named &= isName(row.cell(0));
    }
    int from = width > 1 && (named || (hasHeader && first.cell(0).isEmpty())) ? 1 : 0;
    List<Yaml> rows = new ArrayList<>();
    for (CsvTable.Row row : body) {
      List<Yaml> values = new ArrayList<>();
      for (int column = from; column < width; column++) {
        values.add(value(csv.number(row, column, "column " + (column + 1))));
      }
      rows.add(width - from == 1 ? values.get(0) : list(values));
    }
    return rows.size() == 1 && width - from > 1 ? rows.get(0) : list(rows);
  }

  private static boolean hasHeader(CsvTable csv) {
    List<String> cells = csv.firstRow().cells();
    if (cells.stream().noneMatch(CsvTable::isNumber)) {
      return cells.stream().noneMatch(cell -> MISSING.matcher(cell).matches());
    }
    // Pandas numbers the columns from 0, after an empty cell if it numbers the rows too.
    if (cells.size() > 1 && cells.get(0).isEmpty()) {
      return counts(cells, 1, 0) || counts(cells, 1, 1);
    }
    if (cells.size() > 1
        && (counts(cells, 0, 0) || (isName(cells.get(0)) && counts(cells, 1, 1)))) {
      throw csv.error(
          csv.firstRow(),
          "this row may be a header or data. Add header: true or header: false beside the file.");
    }
    return false;
  }

  /** Whether the cells from one on are consecutive whole numbers. */
  private static boolean counts(List<String> cells, int from, int firstNumber) {
    return IntStream.range(from, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(firstNumber + i - from)));
  }

  /** The first line of numbers, or the one before if that is split in the same way. */
  private static int tableLine(List<String> lines) {
    int numbers = firstLineOfNumbers(lines);
    for (int i = 0; i < numbers; i++) {
      if (cells(lines.get(i)).anyMatch(cell -> MISSING.matcher(cell).matches())) {
        return i > 0 && isHeaderOf(lines.get(i - 1), lines.get(i)) ? i - 1 : i;
      }
    }
    int above = numbers - 1;
    while (above >= 0 && cells(lines.get(above)).allMatch(String::isEmpty)) {
      above--;
    }
    if (above < 0 || !isHeaderOf(lines.get(above), lines.get(numbers))) {
      return numbers;
    }
    // Of two like rows of words, the second may be a row of holes. It is kept, to be refused.
    boolean isSecond =
        above > 0
            && isHeaderOf(lines.get(above - 1), lines.get(numbers))
            && cells(lines.get(above - 1)).count() == cells(lines.get(above)).count();
    return isSecond ? above - 1 : above;
  }

  private static boolean isHeaderOf(String line, String data) {
    // Spreadsheets fill a title's line with separators.
    long names = cells(line).filter(cell -> !cell.isEmpty()).count();
    return names > 1
        || (names == 1
            && (CsvTable.isNumber(data.strip()) || cells(line).findFirst().orElse("").isEmpty()));
  }

  /** 0 if there is none. */
  private static int firstLineOfNumbers(List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (cells(line).anyMatch(CsvTable::isNumber)
          || Arrays.stream(line.split(" +")).allMatch(CsvTable::isNumber)) {
        return i;
      }
    }
    return 0;
  }

  private static Stream<String> cells(String line) {
    return CELL_BOUNDARY.splitAsStream(line).map(cell -> cell.replace("\"", "").strip());
  }

  private static boolean isName(String cell) {
    return !cell.isEmpty() && !CsvTable.isNumber(cell) && !MISSING.matcher(cell).matches();
  }

  private static boolean isTrue(Yaml flag) {
    String text = flag.scalar("true or false").text().toLowerCase(Locale.ROOT);
    if (!text.equals("true") && !text.equals("false")) {
      throw flag.error("expected true or false.");
    }
    return text.equals("true");
  }

  private static String normalized(String text) {
    return text.replaceAll("[ \u00A0]+", " ").toLowerCase(Locale.ROOT).strip();
  }

  private Yaml value(String number) {
    return new Yaml.Scalar(entry.source(), entry.start(), entry.end(), number, false);
  }

  private Yaml list(List<Yaml> items) {
    return new Yaml.Sequence(entry.source(), entry.start(), entry.end(), items);
  }
}
