package io.certifront.cooperation.decide;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a YAML problem again, with some parameters made functions of new variables. The reader
 * folds constants, so no graph that it has built still knows where a parameter stood.
 */
final class UncertainParameters {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*");

  private final Model model;
  private final StringJoiner parameters = new StringJoiner(", ");
  private final StringJoiner definitions = new StringJoiner(", ");
  private final StringJoiner shares = new StringJoiner(", ");

  /** The parameters that are no longer constants. */
  private final Set<String> moved = new HashSet<>();

  private UncertainParameters(Model model) {
    this.model = model;
  }

  /** The new variables follow the old, in the order of the allowances, and lie in [-1, 1]. */
  static Model read(Model model, List<Allowance> allowances) {
    String names = String.join(", ", allowances.stream().map(Allowance::name).toList());
    try {
      return Model.of(Problem.parse(new UncertainParameters(model).text(allowances)));
    } catch (InputException wrong) {
      String cause = String.valueOf(wrong.getMessage()).lines().findFirst().orElse("");
      throw Allowance.wrong(
          "--vary",
          names,
          "only a single number of a YAML file can vary, and not one that a bound, a list or an index"
              + " depends on ("
              + cause.replaceFirst("^\\S*:\\d+:\\d+: ", "")
              + ")");
    }
  }

  private String text(List<Allowance> allowances) {
    String prefix = "share";
    while (model.source().text().contains(prefix)) {
      prefix += "_";
    }
    Map<String, String> deviated = new HashMap<>();
    for (Allowance allowance : allowances) {
      String share = prefix + deviated.size();
      String value =
          requireNonNull(model.parameters().get(allowance.name())).scalar("one number").text();
      String change = allowance.factor().toPlainString() + "*" + share;
      shares.add(share + ": [-1, 1]");
      deviated.put(
          allowance.name(),
          "(" + value + ")" + (allowance.relative() ? "*(1 + " + change + ")" : " + " + change));
    }
    model.parameters().forEach((name, value) -> place(name, value, deviated.get(name)));
    return document();
  }

  /** A parameter that deviates, or is computed from one that does, becomes a definition. */
  private void place(String name, Yaml value, @Nullable String deviated) {
    boolean follows =
        value instanceof Yaml.Scalar scalar
            && NAME.matcher(scalar.text()).results().anyMatch(word -> moved.contains(word.group()));
    if (deviated != null || follows) {
      moved.add(name);
      definitions.add(quoted(name) + ": " + (deviated == null ? flow(value) : quoted(deviated)));
    } else {
      parameters.add(quoted(name) + ": " + flow(value));
    }
  }

  private String document() {
    StringBuilder text = new StringBuilder("parameters: {" + parameters + "}\n");
    for (Yaml.Entry section : YamlReader.read(model.source()).entries("a YAML problem")) {
      switch (section.key().text().toLowerCase(Locale.ROOT)) {
        case "parameters", "start", "solver" -> {}
        case "define" ->
            section.value().entries("names").forEach(each -> definitions.add(flow(each)));
        case "variables" -> {
          StringJoiner variables = new StringJoiner(", ", "variables: {", "}\n");
          section.value().entries("names").forEach(each -> variables.add(flow(each)));
          text.append(variables.merge(shares));
        }
        default -> text.append(flow(section)).append('\n');
      }
    }
    return text + "define: {" + definitions + "}\n";
  }

  private static String flow(Yaml.Entry entry) {
    return quoted(entry.key().text()) + ": " + flow(entry.value());
  }

  private static String flow(Yaml value) {
    if (value instanceof Yaml.Mapping mapping) {
      return mapping.pairs().stream()
          .map(UncertainParameters::flow)
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof Yaml.Sequence list) {
      return list.items().stream()
          .map(UncertainParameters::flow)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return quoted(((Yaml.Scalar) value).text());
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''").replace('\n', ' ') + "'";
  }
}
