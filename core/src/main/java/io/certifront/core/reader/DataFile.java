package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.CsvTable;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a parameter's list or table from a CSV file. A hole in the data is refused. */
final class DataFile {
  private static final List<String> KEYS = List.of("file", "column", "header");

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
    String name = CsvLayout.normalized(wanted.text());
    CsvTable csv = CsvTable.read(file, lines -> CsvLayout.headerLine(lines, name));
    List<String> header = csv.firstRow().cells();
    int column = header.indexOf(wanted.text().strip());
    List<String> alike = header.stream().map(CsvLayout::normalized).toList();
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
    CsvTable csv = CsvTable.read(file, CsvLayout::tableLine);
    CsvTable.Row first = csv.firstRow();
    boolean hasHeader = headerKey == null ? CsvLayout.hasHeader(csv) : isTrue(headerKey);
    List<CsvTable.Row> body = csv.body(hasHeader);
    if (body.isEmpty()) {
      throw csv.error(first, "there are no rows of numbers in this file.");
    }
    int width = hasHeader ? first.cells().size() : 0;
    boolean named = true;
    for (CsvTable.Row row : body) {
      width = Math.max(width, row.cells().size());
      named &= CsvLayout.isName(row.cell(0));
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

  private static boolean isTrue(Yaml flag) {
    String text = flag.scalar("true or false").text().toLowerCase(Locale.ROOT);
    if (!text.equals("true") && !text.equals("false")) {
      throw flag.error("expected true or false.");
    }
    return text.equals("true");
  }

  private Yaml value(String number) {
    return new Yaml.Scalar(entry.source(), entry.start(), entry.end(), number, false);
  }

  private Yaml list(List<Yaml> items) {
    return new Yaml.Sequence(entry.source(), entry.start(), entry.end(), items);
  }
}
