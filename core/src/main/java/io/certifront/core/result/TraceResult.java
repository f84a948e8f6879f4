package io.certifront.core.result;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a trace found: points in order along a curve, and why it ends where it does. */
public record TraceResult(
    Problem problem,
    List<Curve.End> ends,
    List<double[]> points,
    double seconds,
    long parallelotopes) {
  private static final int FORMAT = 1;

  public void writeJson(Writer out) throws IOException {
    Map<String, Object> statistics = new LinkedHashMap<>();
    statistics.put("seconds", seconds);
    statistics.put("parallelotopes", parallelotopes);
    try (JsonOutput json = new JsonOutput(out)) {
      json.field("format", FORMAT);
      json.field("name", problem.name());
      json.field("parameters", Model.of(problem).parameters());
      json.field("variables", problem.variables());
      json.field("ends", ends, Curve.End::label);
      json.field("statistics", statistics);
      json.field("problem", Model.of(problem).source().text());
      json.field("points", points);
    }
  }
}
