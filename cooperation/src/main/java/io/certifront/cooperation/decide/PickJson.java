package io.certifront.cooperation.decide;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.result.JsonOutput;
import io.certifront.core.saved.SavedResult;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Writes a pick for scripts, as docs/deciding.md describes it. */
public final class PickJson {
  private final SavedResult result;
  private final List<String> objectives;

  private PickJson(SavedResult result) {
    this.result = result;
    objectives = result.objectives().stream().map(Objective::name).toList();
  }

  public static void write(PickOutcome outcome, Writer out) throws IOException {
    try (JsonOutput json = new JsonOutput(out)) {
      for (Map.Entry<String, Object> field :
          new PickJson(outcome.pick().result()).fields(outcome).entrySet()) {
        json.field(field.getKey(), field.getValue());
      }
    }
  }

  private Map<String, Object> fields(PickOutcome outcome) {
    Pick pick = outcome.pick();
    Point design = pick.design();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("status", design != null ? "picked" : pick.impossible() ? "infeasible" : "unknown");
    fields.put("candidates", pick.candidates());
    fields.put("equalityTolerance", result.equalityTolerance());
    fields.put("independentlyChecked", outcome.checked().independent());
    fields.put("unconfirmed", outcome.checked().unconfirmed());
    if (outcome.refined() != null) {
      fields.put("refined", outcome.refined());
    }
    if (design == null) {
      return fields;
    }
    fields.putAll(design(design, outcome.decimals()));
    List<Pick.Margin> margins = pick.margins();
    List<String> names = margins.stream().map(m -> objectives.get(m.objective())).toList();
    fields.put("bound", byName(names, margins.stream().map(Pick.Margin::bound).toList()));
    fields.put("gain", byName(names, margins.stream().map(Pick.Margin::gain).toList()));
    if (outcome.request().digits() != null) {
      fields.put("rounded", outcome.decimals() != null);
      fields.put("roundingCost", byName(objectives, outcome.roundingCost()));
    }
    Sensitivity sensitivity = outcome.sensitivity();
    if (sensitivity != null) {
      Map<String, Object> estimates = new LinkedHashMap<>();
      estimates.put("objective", sensitivity.objective());
      estimates.put("prices", sensitivity.prices());
      estimates.put("tradeOffs", sensitivity.tradeOffs());
      fields.put("estimates", estimates);
    }
    if (outcome.worstCase() != null) {
      fields.putAll(robustness(outcome.worstCase(), outcome.alternative()));
    }
    return fields;
  }

  private Map<String, Object> robustness(WorstCase worst, PickOutcome.@Nullable Alternative other) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("worst", worst.worst());
    fields.put("robust", Optional.ofNullable(worst.robust()));
    worst
        .failure()
        .ifPresent(
            failure ->
                fields.put(
                    "failure",
                    new TreeMap<>(Map.of("name", failure.name(), "offsets", failure.offsets()))));
    if (other != null) {
      Map<String, Object> design = design(other.design(), other.decimals());
      design.put("worst", other.worstCase().worst());
      fields.put("robustDesign", design);
    }
    return fields;
  }

  private Map<String, Object> design(Point design, PickOutcome.@Nullable Decimals decimals) {
    Map<String, Object> fields = new LinkedHashMap<>();
    List<?> values =
        decimals == null ? DoubleStream.of(design.x()).boxed().toList() : decimals.values();
    fields.put("x", byName(result.variables(), values));
    if (decimals != null) {
      fields.put("unrounded", decimals.unrounded());
    }
    if (decimals == null ? !design.box().isEmpty() : !decimals.unrounded().isEmpty()) {
      fields.put("box", byName(result.variables(), design.box()));
    }
    fields.put("f", byName(objectives, design.objectives()));
    if (!design.tight().isEmpty()) {
      fields.put("tight", design.tight());
    }
    if (!design.show().isEmpty()) {
      fields.put("show", design.show());
    }
    return fields;
  }

  private static Map<String, Object> byName(List<String> names, List<?> values) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      fields.put(names.get(i), values.get(i));
    }
    return fields;
  }
}
