package io.certifront.cooperation.decide;

import io.certifront.core.api.Point;
import io.certifront.core.result.JsonOutput;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Writes a pick for scripts, as docs/reports.md describes it. */
public final class PickJson {
  private PickJson() {}

  public static void write(Pick pick, Writer out) throws IOException {
    SavedResult result = pick.result();
    Point design = pick.design();
    try (JsonOutput json = new JsonOutput(out)) {
      json.field(
          "status", design != null ? "picked" : pick.impossible() ? "infeasible" : "unknown");
      json.field("candidates", pick.candidates());
      json.field("equalityTolerance", result.equalityTolerance());
      if (design == null) {
        return;
      }
      List<String> objectives = result.objectives().stream().map(o -> o.name()).toList();
      json.field("x", byName(result.variables(), DoubleStream.of(design.x()).boxed().toList()));
      if (!design.box().isEmpty()) {
        json.field("box", byName(result.variables(), design.box()));
      }
      json.field("f", byName(objectives, design.objectives()));
      if (!design.show().isEmpty()) {
        json.field("show", design.show());
      }
      List<Pick.Margin> margins = pick.margins();
      List<String> names = margins.stream().map(m -> objectives.get(m.objective())).toList();
      json.field("bound", byName(names, margins.stream().map(Pick.Margin::bound).toList()));
      json.field("gain", byName(names, margins.stream().map(Pick.Margin::gain).toList()));
    }
  }

  private static Map<String, Object> byName(List<String> names, List<?> values) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      fields.put(names.get(i), values.get(i));
    }
    return fields;
  }
}
