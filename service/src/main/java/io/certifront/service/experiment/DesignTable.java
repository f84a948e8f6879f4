package io.certifront.service.experiment;

import io.certifront.core.text.CsvTable;
import io.certifront.core.text.CsvTable.Row;
import io.certifront.core.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads designs as pandas, NumPy, jMetal and spreadsheets save them. A header picks the columns by
 * the variables' names; without one, the columns are just the variables, in order.
 */
final class DesignTable {
  private final CsvTable table;
  private final List<String> variables;

  private DesignTable(CsvTable table, List<String> variables) {
    this.table = table;
    this.variables = variables;
  }

  static List<double[]> read(Path file, List<String> variables) {
    return new DesignTable(CsvTable.read(file), variables).designs();
  }

  private List<double[]> designs() {
    Row first = table.firstRow();
    int count = variables.size();
    List<String> numbered = IntStream.range(0, count).mapToObj(Integer::toString).toList();
    if (first.cells().equals(numbered)) {
      throw table.error(
          first,
          "this row may be a design, or the header that pandas gives unnamed columns. Name the"
              + " columns after the variables, in a header.");
    }
    boolean hasHeader = !CsvTable.isNumber(first.cell(0));
    // pandas heads its index with nothing, and unnamed columns with their numbers.
    boolean indexed =
        first.cell(0).isEmpty() && first.cells().subList(1, first.cells().size()).equals(numbered);
    int[] columns =
        hasHeader && !indexed
            ? columnsByName(first)
            : IntStream.range(0, count).map(i -> indexed ? i + 1 : i).toArray();
    int width = hasHeader ? first.cells().size() : count;
    List<double[]> designs = new ArrayList<>();
    for (Row row : table.body(hasHeader)) {
      if (row.cells().size() > width) {
        String mend =
            hasHeader
                ? "the header has " + width + ". Write decimals with a point."
                : "the problem has " + width + " variables. Name the columns in a header.";
        throw table.error(row, "there are " + row.cells().size() + " values, and " + mend);
      }
      designs.add(IntStream.range(0, count).mapToDouble(i -> value(row, columns[i], i)).toArray());
    }
    return designs;
  }

  /** The column of just a variable's name; failing that, the one where x[1] is spelt x1 or X_1. */
  private int[] columnsByName(Row header) {
    Map<String, List<Integer>> exact = positions(header.cells());
    Map<String, List<Integer>> loose = positions(loosely(header.cells()));
    List<String> looseVariables = loosely(variables);
    Map<String, List<Integer>> namesakes = positions(looseVariables);
    int[] columns = new int[variables.size()];
    for (int i = 0; i < columns.length; i++) {
      List<Integer> found = exact.get(variables.get(i));
      if (found == null && List.of(i).equals(namesakes.get(looseVariables.get(i)))) {
        found = loose.get(looseVariables.get(i));
      }
      String name = Spelling.quote(variables.get(i));
      if (found == null) {
        throw table.error(
            header,
            "no column is called "
                + name
                + ". Name a column after each variable, with indices from 1, or leave out the"
                + " header.");
      }
      if (found.size() > 1) {
        throw table.error(header, "two columns are called " + name + ". Rename one.");
      }
      columns[i] = found.get(0);
    }
    return columns;
  }

  private static List<String> loosely(List<String> names) {
    return names.stream()
        .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]()_ ]", ""))
        .toList();
  }

  private static Map<String, List<Integer>> positions(List<String> names) {
    Map<String, List<Integer>> positions = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      positions.computeIfAbsent(names.get(i), name -> new ArrayList<>()).add(i);
    }
    return positions;
  }

  private double value(Row row, int column, int variable) {
    double value = Double.parseDouble(table.number(row, column, variables.get(variable)));
    if (Double.isInfinite(value)) {
      throw table.error(row, "the value of " + variables.get(variable) + " is too large.");
    }
    return value;
  }
}
