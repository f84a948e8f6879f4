package io.certifront.service.terminal;

import io.certifront.cooperation.decide.Knee;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.text.Numbers;
import io.certifront.service.files.ShownColumns;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The designs that a summary shows: the best in each objective, and the knee between them. */
final class RepresentativeDesigns {
  private static final int MAX_VARIABLES = 30;

  private RepresentativeDesigns() {}

  static void print(Problem problem, List<Point> points, PrintWriter out) {
    List<Objective> objectives = problem.objectives();
    Map<String, Point> shown = choose(objectives, points);
    int digits = objectives.size() == 1 ? 10 : 6;
    Table table = new Table();
    table.add("", List.copyOf(shown.keySet()));
    for (int f = 0; f < objectives.size(); f++) {
      List<String> cells = new ArrayList<>();
      for (double[] values : values(List.copyOf(shown.values()))) {
        cells.add(Numbers.near(values[f], digits));
      }
      table.add(objectives.get(f).name(), cells);
    }
    for (String name : ShownColumns.names(shown.values())) {
      List<String> cells = new ArrayList<>();
      for (Point point : shown.values()) {
        double value = ShownColumns.value(point, name);
        cells.add(Double.isNaN(value) ? "undefined" : Numbers.near(value, digits));
      }
      table.add(name, cells);
    }
    table.add("", List.of());
    List<String> variables = problem.variables();
    for (int i = 0; i < Math.min(variables.size(), MAX_VARIABLES); i++) {
      List<String> cells = new ArrayList<>();
      for (Point point : shown.values()) {
        cells.add(Numbers.near(point.x()[i], digits));
      }
      table.add(variables.get(i), cells);
    }
    table.print(out);
    if (variables.size() > MAX_VARIABLES) {
      out.println("  ... and " + Numbers.count(variables.size() - MAX_VARIABLES, "more variable"));
    }
    out.println("  (Rounded. --output writes the exact designs.)");
  }

  /** The objective values of each point, as new arrays. */
  static List<double[]> values(List<Point> points) {
    List<double[]> rows = new ArrayList<>();
    for (Point point : points) {
      List<Range> ranges = point.objectives();
      double[] row = new double[ranges.size()];
      Arrays.setAll(row, f -> Interval.middle(ranges.get(f).low(), ranges.get(f).high()));
      rows.add(row);
    }
    return rows;
  }

  private static Map<String, Point> choose(List<Objective> objectives, List<Point> points) {
    if (points.size() == 1) {
      return Map.of("best design", points.get(0));
    }
    Knee front = new Knee(new ObjectiveSigns(objectives), points);
    Map<String, Point> shown = new LinkedHashMap<>();
    for (int f = 0; f < objectives.size(); f++) {
      shown.put("best " + objectives.get(f).name(), points.get(front.bestIn(f)));
    }
    if (points.size() > 2) {
      shown.put("knee", points.get(front.knee()));
    }
    return shown;
  }
}
