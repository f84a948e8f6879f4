package io.certifront.service.sweep;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.result.JsonOutput;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import io.certifront.service.document.Page;
import io.certifront.service.files.Csv;
import io.certifront.service.files.PointsCsv;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a sweep as a table of designs, as a report, and as JSON. */
public final class SweepOutput {
  private final String name;
  private final String parameter;
  private final List<SweepEntry> entries;

  /** No parameter can change them, so they are the same for each value. */
  private final List<Objective> objectives;

  /** The name is the problem's. */
  public SweepOutput(String name, String parameter, List<SweepEntry> entries) {
    this.name = name;
    this.parameter = parameter;
    this.entries = entries;
    objectives = entries.stream().flatMap(entry -> entry.objectives().stream()).distinct().toList();
  }

  /**
   * A row for each value: how its run ended, and the best value that it reached in each objective.
   */
  public Block.Table overview() {
    List<String> header = new ArrayList<>(List.of(parameter, "status", "designs"));
    objectives.forEach(objective -> header.add("best " + objective.name()));
    List<List<String>> rows = new ArrayList<>();
    for (SweepEntry entry : entries) {
      List<String> row =
          new ArrayList<>(
              List.of(entry.value(), entry.status(), Numbers.grouped(entry.points().size())));
      for (int f = 0; f < objectives.size(); f++) {
        double best = entry.best(f);
        boolean minimised = objectives.get(f).sense() == Objective.Sense.MINIMIZE;
        row.add(Double.isNaN(best) ? "" : minimised ? Numbers.up(best, 7) : Numbers.down(best, 7));
      }
      rows.add(row);
    }
    return new Block.Table(header, rows);
  }

  /** Why each value that has no proof has none. */
  public List<String> notes() {
    return entries.stream()
        .filter(entry -> !entry.isSettled())
        .map(entry -> parameter + " = " + entry.value() + ": " + entry.reason())
        .toList();
  }

  /** A row for each design, and one for a value that has none. */
  public void writeCsv(Writer out) throws IOException {
    List<String> variables =
        entries.stream().flatMap(entry -> entry.variables().stream()).distinct().toList();
    List<String> names = new ArrayList<>(List.of(parameter, "status", "gap", "file"));
    objectives.forEach(objective -> names.add(objective.name()));
    names.addAll(variables);
    Csv csv = PointsCsv.start(names, out);
    for (SweepEntry entry : entries) {
      List<Object> lead =
          List.of(numberOrText(entry.value()), entry.status(), entry.gap(), entry.file());
      Map<String, Integer> places = new HashMap<>();
      entry.variables().forEach(variable -> places.put(variable, places.size()));
      for (Point point : entry.points()) {
        List<Object> row = new ArrayList<>(lead);
        Arrays.stream(entry.reached(point)).forEach(row::add);
        double[] x = point.x();
        for (String variable : variables) {
          Integer place = places.get(variable);
          row.add(place == null ? Double.NaN : x[place]);
        }
        csv.row(row);
      }
      if (entry.points().isEmpty()) {
        List<Object> row = new ArrayList<>(lead);
        row.addAll(Collections.nCopies(names.size() - lead.size(), Double.NaN));
        csv.row(row);
      }
    }
    csv.finish();
  }

  public void writeJson(Writer out) throws IOException {
    try (JsonOutput json = new JsonOutput(out)) {
      json.field("parameter", parameter);
      json.field(
          "runs",
          entries,
          entry ->
              new TreeMap<>(
                  Map.of(
                      "value",
                      entry.value(),
                      "status",
                      entry.status(),
                      "reason",
                      entry.reason(),
                      "file",
                      entry.file())));
    }
  }

  public void writeReport(Writer out) throws IOException {
    String title = name + " over " + parameter;
    List<Block> body = new ArrayList<>(List.of(new Block.Heading(1, title)));
    if (entries.stream().anyMatch(entry -> !entry.points().isEmpty())) {
      body.add(new Block.Figure("sweep"));
    }
    body.add(overview());
    if (!notes().isEmpty()) {
      body.add(new Block.Items(notes()));
    }
    new Page(title, body, figure(), List.of("sweep.js")).write(out);
  }

  /** The fronts in the first two objectives. With one objective, its optimum against the value. */
  private Map<String, Object> figure() {
    ObjectiveSigns signs = new ObjectiveSigns(objectives);
    boolean numeric =
        entries.stream().allMatch(entry -> numberOrText(entry.value()) instanceof Number);
    List<Object> axes = new ArrayList<>();
    if (objectives.size() == 1) {
      axes.add(Map.of("name", numeric ? parameter : "the place of the value of " + parameter));
    }
    for (int f = 0; f < objectives.size() && axes.size() < 2; f++) {
      axes.add(Map.of("name", objectives.get(f).name(), "sign", signs.flip(f, 1)));
    }
    List<Object> series = new ArrayList<>();
    for (int e = 0; e < entries.size(); e++) {
      SweepEntry entry = entries.get(e);
      double place = numeric ? Double.parseDouble(entry.value()) : e + 1;
      List<double[]> rows =
          entry.points().stream()
              .map(entry::reached)
              .map(reached -> reached.length == 1 ? new double[] {place, reached[0]} : reached)
              .toList();
      if (!rows.isEmpty()) {
        String label = parameter + " = " + entry.value() + (entry.isSettled() ? "" : " (no proof)");
        series.add(Map.of("label", label, "x", Page.pack(rows, 0), "y", Page.pack(rows, 1)));
      }
    }
    return Map.of("axes", axes, "series", series, "objectives", objectives.size());
  }

  private static Object numberOrText(String value) {
    return value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")
        ? new BigDecimal(value)
        : value;
  }
}
