package io.certifront.core.reader;

import io.certifront.core.api.Objective;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the {@code minimize} and {@code maximize} sections. */
final class ObjectiveReader {
  private final ExpressionBuilder builder;
  private final Expander expander;
  private final List<String> warnings;
  private final List<MinimizedObjective> objectives = new ArrayList<>();

  ObjectiveReader(ExpressionBuilder builder, Expander expander, List<String> warnings) {
    this.builder = builder;
    this.expander = expander;
    this.warnings = warnings;
  }

  /** The objectives in the file's order, or the constant 0 if it has none. */
  List<MinimizedObjective> read(Map<String, Yaml> sections) {
    for (Map.Entry<String, Yaml> section : sections.entrySet()) {
      if (section.getKey().equals("minimize")) {
        readSection(section.getValue(), Objective.Sense.MINIMIZE);
      } else if (section.getKey().equals("maximize")) {
        readSection(section.getValue(), Objective.Sense.MAXIMIZE);
      }
    }
    return objectives.isEmpty()
        ? List.of(new MinimizedObjective(MinimizedObjective.FEASIBILITY, builder.number(0)))
        : List.copyOf(objectives);
  }

  private void readSection(Yaml section, Objective.Sense sense) {
    if (section instanceof Yaml.Mapping named) {
      for (Yaml.Entry entry : named.pairs()) {
        add(entry.key().text(), entry.key(), entry.value(), sense);
      }
      return;
    }
    for (Yaml item : section instanceof Yaml.Sequence list ? list.items() : List.of(section)) {
      if (section instanceof Yaml.Sequence) {
        warnOfFoldedItem(item);
      }
      if (item instanceof Yaml.Mapping) {
        readSection(item, sense);
      } else {
        add("f" + (objectives.size() + 1), item, item, sense);
      }
    }
  }

  private void warnOfFoldedItem(Yaml item) {
    FoldedItem folded = FoldedItem.of(item);
    int mark = folded.nextMark(0);
    if (mark >= 0) {
      warnings.add(
          folded
              .error(
                  mark,
                  "this line is subtracted from the objective above. For a new objective, indent it"
                      + " like that one; for a minus, put the whole expression in quotes.")
              .getMessage());
    }
  }

  private void add(String name, Yaml place, Yaml text, Objective.Sense sense) {
    if (objectives.size() == SizeLimits.OBJECTIVES) {
      throw place.error("this passes the limit of " + SizeLimits.OBJECTIVES + " objectives.");
    }
    for (MinimizedObjective minimized : objectives) {
      if (minimized.objective().name().equals(name)) {
        throw place.error("the objective " + Spelling.quote(name) + " is repeated. Rename one.");
      }
    }
    if (text.isBlank() || place.source().isDecimalComma(place.start() - 1)) {
      throw place.error("this objective needs an expression.");
    }
    int node = expander.finite(ExpressionParser.expression(text), Scope.EMPTY).node();
    objectives.add(
        new MinimizedObjective(
            new Objective(name, sense),
            sense == Objective.Sense.MINIMIZE ? node : builder.neg(node)));
  }
}
