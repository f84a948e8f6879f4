package io.certifront.core.saved;

import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The problem that a result or a checkpoint belongs to.
 *
 * @param text the problem file; empty if the result does not carry it
 * @param parameters the values in force, as {@code --set} would give them
 */
public record ProblemStatement(String name, String text, Map<String, String> parameters) {
  public static ProblemStatement of(Model model) {
    Map<String, String> parameters = new LinkedHashMap<>();
    model.parameters().forEach((name, value) -> parameters.put(name, flow(value)));
    return new ProblemStatement(model.name(), model.source().text(), parameters);
  }

  /** A value as YAML. The quotes keep an expression's commas and brackets from splitting it. */
  static String quoted(String text) {
    return text.matches("-?[\\w.][\\w.+*/^-]*") ? text : "'" + text.replace("'", "''") + "'";
  }

  private static String flow(Yaml value) {
    return value instanceof Yaml.Sequence list
        ? "[" + String.join(", ", list.items().stream().map(ProblemStatement::flow).toList()) + "]"
        : quoted(value.scalar("text").text());
  }

  public Problem parse() {
    return Problem.parse(text, parameters);
  }
}
