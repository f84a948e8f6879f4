package io.certifront.service.files;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.saved.ObjectiveSigns;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The points of a result as a table, with a row for each. */
public final class PointsCsv {
  private PointsCsv() {}

  /**
   * The variables, then the value that each objective is proved to reach, the shown values and the
   * source.
   */
  public static void write(
      List<String> variables, List<Objective> objectives, List<Point> points, Writer out)
      throws IOException {
    List<String> names = new ArrayList<>(variables);
    objectives.forEach(objective -> names.add(objective.name()));
    List<String> shown = ShownColumns.names(points);
    names.addAll(shown);
    names.add("source");
    Csv csv = start(names, out);
    ObjectiveSigns senses = new ObjectiveSigns(objectives);
    for (Point point : points) {
      List<Object> cells = new ArrayList<>(boxed(point.x()));
      cells.addAll(boxed(senses.flip(senses.worst(point))));
      for (String name : shown) {
        double value = ShownColumns.value(point, name);
        cells.add(Double.isNaN(value) ? "" : value);
      }
      cells.add(point.source().label());
      csv.row(cells);
    }
    csv.finish();
  }

  public static void writeRows(List<String> names, List<double[]> rows, Writer out)
      throws IOException {
    Csv csv = start(names, out);
    for (double[] row : rows) {
      csv.row(boxed(row));
    }
    csv.finish();
  }

  /** Writes the header. An objective may share a variable's name, which columns must not. */
  public static Csv start(List<String> names, Writer out) throws IOException {
    Set<String> header = new LinkedHashSet<>();
    for (String name : names) {
      String free = name;
      while (!header.add(free)) {
        free += "_";
      }
    }
    Csv csv = new Csv(out, names);
    csv.row(List.copyOf(header));
    return csv;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
