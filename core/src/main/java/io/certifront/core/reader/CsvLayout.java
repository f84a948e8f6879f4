package io.certifront.core.reader;

import io.certifront.core.text.CsvTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the title, the header and the names of rows in a CSV file from its numbers. */
final class CsvLayout {
  private static final Pattern CELL_BOUNDARY = Pattern.compile("[;,\t]");

  /** What spreadsheets, R and pandas write for a missing value or an error. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)n/?a|nan|null|none|[-?]|#[\\w/]+[!?]?");

  private CsvLayout() {}

  /** The first line that has the name as a whole cell. What stands above it is a title. */
  static int headerLine(List<String> lines, String name) {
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

  static boolean hasHeader(CsvTable csv) {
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
  static int tableLine(List<String> lines) {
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

  static boolean isName(String cell) {
    return !cell.isEmpty() && !CsvTable.isNumber(cell) && !MISSING.matcher(cell).matches();
  }

  static String normalized(String text) {
    return text.replaceAll("[ \u00A0]+", " ").toLowerCase(Locale.ROOT).strip();
  }
}
