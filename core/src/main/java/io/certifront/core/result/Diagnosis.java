package io.certifront.core.result;

import io.certifront.core.api.Advice;
import io.certifront.core.api.Conflict;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a run found no design, or no proof.
 *
 * @param conflict null unless the problem is infeasible
 */
public record Diagnosis(@Nullable Conflict conflict, List<Advice> advice) {
  public static final Diagnosis NONE = new Diagnosis(null, List.of());

  void write(JsonOutput json) throws IOException {
    if (conflict != null) {
      json.field("conflict", conflict.members().stream().map(Conflict.Member::name).toList());
      json.field("conflictMinimal", conflict.minimal());
      json.field("relaxations", conflict.members(), Diagnosis::relaxation);
    }
    if (!advice.isEmpty()) {
      json.field("advice", advice, Diagnosis::advice);
    }
  }

  private static Map<String, Object> relaxation(Conflict.Member member) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", member.name());
    if (member.line() > 0) {
      fields.put("line", member.line());
    }
    fields.put("needed", member.needed());
    fields.put("enough", member.enough());
    if (!member.x().isEmpty()) {
      fields.put("x", member.x());
    }
    if (!member.box().isEmpty()) {
      fields.put("box", member.box());
    }
    return fields;
  }

  private static Map<String, Object> advice(Advice advice) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("about", advice.about());
    fields.put("text", advice.text());
    return fields;
  }
}
