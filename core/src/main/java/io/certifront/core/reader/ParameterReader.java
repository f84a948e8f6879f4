package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code parameters} section: constants, lists and tables. */
public final class ParameterReader {
  private final SymbolTable names;
  private final Expander expander;
  private final ExpansionBudget budget;

  ParameterReader(SymbolTable names, Expander expander, ExpansionBudget budget) {
    this.names = names;
    this.expander = expander;
    this.budget = budget;
  }

  /** Declares the parameters, and returns the values in force. */
  Map<String, Yaml> read(Yaml section, Map<String, String> overrides) {
    Map<String, Yaml> values = new LinkedHashMap<>();
    for (Yaml.Entry entry : section.entries("names with values, such as n: 5")) {
      if (!(ExpressionParser.head(entry.key()) instanceof Syntax.Name head)
          || !head.indices().isEmpty()) {
        throw entry.key().error("a parameter has a plain name. Write a list as a: [1, 2].");
      }
      names.claim(head.name(), head.place());
      String override = overrides.get(head.name());
      Yaml value =
          override == null
              ? entry.value()
              : YamlReader.read(SourceText.of("--set " + head.name(), override));
      if (value instanceof Yaml.Mapping file) {
        value = DataFile.read(file, section.source().folder());
      }
      Table table = new Table(head.name(), true);
      fill(table, List.of(), value, head.place());
      names.add(table);
      values.put(head.name(), value);
    }
    refuseUnknown(overrides, values);
    return values;
  }

  /** Refuses a new value for a parameter that the problem does not have. */
  public static void refuseUnknown(Map<String, String> overrides, Map<String, Yaml> values) {
    for (String name : overrides.keySet()) {
      if (!values.containsKey(name)) {
        String all = values.isEmpty() ? " It has none." : " It has " + values.keySet() + ".";
        throw new InputException(
            "--set: the problem has no parameter "
                + Spelling.quote(name)
                + "."
                + Spelling.suggest(name, values.keySet(), all));
      }
    }
  }

  private void fill(Table table, List<Integer> indices, Yaml value, Syntax.Place head) {
    // Aliases can repeat a list without end, so a long index costs its length.
    for (int i = 0; i <= indices.size(); i++) {
      budget.step(head);
    }
    if (!(value instanceof Yaml.Sequence list)) {
      budget.foresee(table.size(), head);
      table.put(indices, expander.constant(ExpressionParser.expression(value), Scope.EMPTY));
      return;
    }
    refuseDecimalCommas(list);
    for (int i = 0; i < list.items().size(); i++) {
      fill(table, Table.extended(indices, i + 1), list.items().get(i), head);
    }
  }

  /** [0,5, 1,5] would read as four numbers; its mix of two kinds of comma gives it away. */
  static void refuseDecimalCommas(Yaml.Sequence list) {
    Yaml suspect = null;
    boolean spaced = false;
    boolean lastWasTight = false;
    for (Yaml item : list.items().subList(Math.min(1, list.items().size()), list.items().size())) {
      boolean tight = list.source().isDecimalComma(item.start() - 1);
      if (tight && (lastWasTight || ((Yaml.Scalar) item).text().contains("."))) {
        return;
      }
      suspect = tight && suspect == null ? item : suspect;
      spaced |= list.source().text().startsWith(", ", item.start() - 2);
      lastWasTight = tight;
    }
    if (suspect != null && spaced) {
      throw suspect.error(Yaml.DECIMAL_COMMA);
    }
  }
}
