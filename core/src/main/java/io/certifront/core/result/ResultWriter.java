package io.certifront.core.result;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Writes the result file, as docs/results.md describes it. */
final class ResultWriter {
  private static final int FORMAT = 1;

  private ResultWriter() {}

  static void write(RunResult result, Writer out) throws IOException {
    Model model = Model.of(result.problem());
    List<Point> points = result.points();
    try (JsonOutput json = new JsonOutput(out)) {
      json.field("format", FORMAT);
      json.field("status", result.status().label());
      json.field("reason", result.reason());
      json.field("name", model.name());
      json.field("parameters", model.parameters());
      json.field("variables", result.problem().variables());
      json.field("objectives", result.problem().objectives(), ResultWriter::objective);
      json.field("equalityTolerance", result.equalityTolerance());
      json.field("tolerance", result.tolerance());
      json.field("gap", result.gap());
      result.diagnosis().write(json);
      json.field("statistics", statistics(result.statistics(), points, model.objectives()));
      json.field("settings", result.settings());
      json.field("problem", model.source().text());
      json.field("points", points, ResultWriter::point);
      json.field("bound", result.bound());
      json.field("curves", result.curves(), ResultWriter::curve);
      List<double[]> boxes = result.boxes();
      if (boxes != null) {
        json.field("paving", boxes, model::boxToUser);
      }
    }
  }

  private static Map<String, Object> curve(Curve curve) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("ends", curve.ends().stream().map(Curve.End::label).toList());
    fields.put("arcs", curve.arcs().stream().map(ResultWriter::arc).toList());
    return fields;
  }

  private static Map<String, Object> arc(Curve.Arc arc) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("active", arc.active());
    fields.put("parallelotopes", arc.parallelotopes());
    fields.put("x", arc.x());
    fields.put("f", arc.f());
    return fields;
  }

  private static Map<String, Object> objective(Objective objective) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", objective.name());
    fields.put("sense", objective.sense().name().toLowerCase(Locale.ROOT));
    return fields;
  }

  private static Map<String, Object> point(Point point) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("x", point.x());
    fields.put("f", point.objectives());
    List<Range> box = point.box();
    if (!box.isEmpty()) {
      fields.put("box", box);
    }
    if (!point.tight().isEmpty()) {
      fields.put("tight", point.tight());
    }
    if (!point.show().isEmpty()) {
      fields.put("show", point.show());
    }
    fields.put("source", point.source().label());
    return fields;
  }

  private static Map<String, Object> statistics(
      RunStatistics statistics, List<Point> points, List<MinimizedObjective> objectives) {
    Map<String, Integer> sources = new LinkedHashMap<>();
    for (Source source : Source.values()) {
      sources.put(source.label(), 0);
    }
    for (Point point : points) {
      sources.merge(point.source().label(), 1, Integer::sum);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("seconds", statistics.seconds());
    fields.put("nodes", statistics.nodes());
    fields.put("generations", statistics.generations());
    fields.put("parallelotopes", statistics.parallelotopes());
    fields.put("messages", statistics.messages());
    fields.put("points", sources);
    fields.put("parts", parts(statistics.parts()));
    CumulativeCost earlier = statistics.earlier();
    if (earlier.runs() > 0) {
      fields.put(
          "earlier",
          new TreeMap<String, Object>(
              Map.of(
                  "runs", earlier.runs(), "seconds", earlier.seconds(), "nodes", earlier.nodes())));
    }
    fields.put("history", statistics.history().stream().map(at -> moment(at, objectives)).toList());
    return fields;
  }

  private static Map<String, Object> parts(List<PartStatistics> parts) {
    Map<String, Object> byName = new LinkedHashMap<>();
    for (PartStatistics part : parts) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("calls", part.calls());
      fields.put("seconds", part.seconds());
      fields.put("gain", part.gain());
      byName.put(part.name(), fields);
    }
    return byName;
  }

  private static Map<String, Object> moment(
      GapHistory.Moment moment, List<MinimizedObjective> objectives) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("seconds", moment.seconds());
    fields.put("nodes", moment.nodes());
    fields.put("points", moment.points());
    fields.put("gap", moment.gap());
    if (objectives.size() == 1) {
      fields.put("best", objectives.get(0).sign() * moment.best() + 0.0);
      fields.put("bound", objectives.get(0).sign() * moment.bound() + 0.0);
    }
    return fields;
  }
}
