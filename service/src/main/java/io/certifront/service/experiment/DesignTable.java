package io.certifront.service.experiment;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads designs as pandas, NumPy, jMetal and spreadsheets save them. A header picks the columns by
 * the variables' names; without one, the columns are just the variables, in order.
 */
final class DesignTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Path file;
  private final List<String> variables;
  private final List<Row> rows = new ArrayList<>();
  private final char separator;

  private record Row(long line, List<String> cells) {}

  private DesignTable(Path file, List<String> variables) {
    this.file = file;
    this.variables = variables;
    // NumPy starts its header with a '#'.
    String text = SourceText.read(file).text().replaceFirst("^# *", "");
    String first = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    separator =
        ";\t,"
            .chars()
            .filter(c -> first.indexOf(c) >= 0)
            .mapToObj(c -> (char) c)
            .findFirst()
            .orElse(' ');
    try {
      for (CsvRecord row :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(text)) {
        List<String> cells = new ArrayList<>(row.getFields().stream().map(String::strip).toList());
        cells.removeIf(cell -> separator == ' ' && cell.isEmpty());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          rows.add(new Row(row.getStartingLineNumber(), cells));
        }
      }
    } catch (CsvParseException wrong) {
      throw new InputException(
          SourceText.printable(file + ": this is not CSV: " + wrong.getMessage()));
    }
  }

  static List<double[]> read(Path file, List<String> variables) {
    return new DesignTable(file, variables).designs();
  }

  private List<double[]> designs() {
    if (rows.isEmpty()) {
      throw new InputException(file + ": the file is empty. Expected a row for each design.");
    }
    Row first = rows.get(0);
    boolean named = !NUMBER.matcher(plain(first.cells().get(0))).matches();
    int[] columns =
        IntStream.range(0, variables.size())
            .map(i -> named ? column(first, variables.get(i)) : i)
            .toArray();
    int width = named ? first.cells().size() : variables.size();
    List<double[]> designs = new ArrayList<>();
    for (Row row : rows.subList(named ? 1 : 0, rows.size())) {
      if (row.cells().size() > width) {
        String mend =
            named
                ? "the header has " + width + ". Write decimals with a point."
                : "the problem has " + width + " variables. Name the columns in a header.";
        throw error(row, "there are " + row.cells().size() + " values, and " + mend);
      }
      designs.add(
          IntStream.range(0, columns.length)
              .mapToDouble(i -> number(row, columns[i], i))
              .toArray());
    }
    return designs;
  }

  /** The column of just this name; failing that, the one where x[1] is spelt x1 or X_1. */
  private int column(Row header, String variable) {
    UnaryOperator<String> loose =
        name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]_ ]", "");
    for (UnaryOperator<String> form : List.of(UnaryOperator.<String>identity(), loose)) {
      List<String> names = header.cells().stream().map(form).toList();
      String name = form.apply(variable);
      long namesakes = variables.stream().map(form).filter(name::equals).count();
      if (names.contains(name) && namesakes == 1) {
        if (names.indexOf(name) != names.lastIndexOf(name)) {
          throw error(
              header, "two columns are called " + Spelling.quote(variable) + ". Rename one.");
        }
        return names.indexOf(name);
      }
    }
    throw error(
        header,
        "no column is called "
            + Spelling.quote(variable)
            + ". Name a column after each variable, with indices from 1, or leave out the header.");
  }

  private double number(Row row, int column, int variable) {
    String cell = column < row.cells().size() ? row.cells().get(column) : "";
    if (!NUMBER.matcher(plain(cell)).matches()
        || Double.isInfinite(Double.parseDouble(plain(cell)))) {
      String found = cell.isEmpty() ? "nothing" : Spelling.quote(cell);
      throw error(
          row, "expected a finite number for " + variables.get(variable) + ", not " + found + ".");
    }
    return Double.parseDouble(plain(cell));
  }

  /** Spreadsheets separate by semicolons just where the comma is decimal. */
  private String plain(String cell) {
    return (separator == ';' ? cell.replace(',', '.') : cell).replace('−', '-');
  }

  private InputException error(Row row, String cause) {
    return new InputException(SourceText.printable(file + ":" + row.line() + ": " + cause));
  }
}
