package io.certifront.cooperation.decide;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Objective;
import io.certifront.core.model.Catalogue;
import io.certifront.core.model.Model;
import io.certifront.core.model.ShownValue;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the limits and the objective that a user picks by. */
final class LimitReader {
  private static final String NUMBER = "[-+−]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+−]?\\d{1,6})?";
  private static final String RELATION = "<=|>=|==|=|≤|≥|<|>";

  /** The name may hold any character, so it is what the numbers and relations leave. */
  private static final Pattern LIMIT =
      Pattern.compile(
          String.format("(?:(%1$s) *(%2$s) *)?(.+?)(?: *(%2$s) *(%1$s))?", NUMBER, RELATION));

  private final List<String> objectives;
  private final List<String> variables;
  private final List<String> shown;
  private final @Nullable Model model;

  /** The model is null if the result does not carry its problem. */
  LimitReader(SavedResult result, @Nullable Model model) {
    this.model = model;
    shown =
        model == null
            ? result.points().stream()
                .flatMap(point -> point.show().keySet().stream())
                .distinct()
                .toList()
            : model.shown().stream().map(ShownValue::name).toList();
    objectives = result.objectives().stream().map(Objective::name).toList();
    variables = result.variables();
  }

  /** Reads {@code a}, which gives up nothing, {@code a=0.5} or {@code a=2%}. */
  Allowance priority(String written) {
    return objectives.contains(written) || !written.contains("=")
        ? new Allowance(written, BigDecimal.ZERO, false)
        : Allowance.read("--priority", written);
  }

  /** The objective of this name. */
  int objective(String option, String name) {
    if (!objectives.contains(name)) {
      String all = " The objectives are " + String.join(", ", objectives) + ".";
      String mend = Spelling.suggest(name, objectives, all);
      throw new InputException(
          SourceText.printable(
              option + ": there is no objective " + Spelling.quote(name) + "." + mend));
    }
    return objectives.indexOf(name);
  }

  /** Reads {@code a <= 1}, {@code 1 >= a}, {@code 0 <= a <= 1} or {@code a = 1}. */
  List<PickLimit> limits(String written) {
    String text = SourceText.printable(SourceText.of("--where", written).text()).strip();
    Matcher parts = LIMIT.matcher(text);
    if (!parts.matches() || (parts.group(1) == null && parts.group(5) == null)) {
      throw wrong(
          text,
          text.matches(".*\\d,\\d.*")
              ? "a decimal comma, or a comma in a number? Write it as in 1500.5."
              : "expected a name, <= or >=, and a number, as in \""
                  + objectives.get(0)
                  + " <= 10\".");
    }
    List<PickLimit> limits = new ArrayList<>();
    if (parts.group(1) != null) {
      String relation = relation(text, parts.group(2));
      String mirrored = relation.equals("=") ? "=" : relation.equals("<=") ? ">=" : "<=";
      limits.addAll(sides(text, parts.group(3), mirrored, parts.group(1)));
    }
    if (parts.group(5) != null) {
      limits.addAll(sides(text, parts.group(3), relation(text, parts.group(4)), parts.group(5)));
    }
    return limits;
  }

  private List<PickLimit> sides(String text, String name, String relation, String number) {
    List<PickLimit> sides = new ArrayList<>();
    if (!relation.equals("<=")) {
      sides.add(side(text, name, false, number));
    }
    if (!relation.equals(">=")) {
      sides.add(side(text, name, true, number));
    }
    return sides;
  }

  private PickLimit side(String text, String name, boolean upper, String number) {
    if (objectives.contains(name)) {
      return PickLimit.of(
          PickLimit.Target.OBJECTIVE, name, objectives.indexOf(name), upper, number);
    }
    int index = variables.indexOf(name);
    if (index >= 0) {
      PickLimit limit = PickLimit.of(PickLimit.Target.VARIABLE, name, index, upper, number);
      Catalogue catalogue = model == null ? null : model.variables().get(index).catalogue();
      return catalogue == null ? limit : limit.onCatalogue(catalogue);
    }
    if (shown.contains(name)) {
      return PickLimit.of(PickLimit.Target.SHOWN, name, shown.indexOf(name), upper, number);
    }
    List<String> names = Stream.of(objectives, variables, shown).flatMap(List::stream).toList();
    String fallback = " Give one objective or variable to each --where.";
    throw wrong(
        text,
        "unknown name " + Spelling.quote(name) + "." + Spelling.suggest(name, names, fallback));
  }

  private static String relation(String text, String written) {
    return switch (written) {
      case "<=", "≤" -> "<=";
      case ">=", "≥" -> ">=";
      case "=", "==" -> "=";
      default -> throw wrong(text, "a limit cannot be strict. Write " + written + "= instead.");
    };
  }

  private static InputException wrong(String text, String cause) {
    return new InputException(
        SourceText.printable("--where " + Spelling.quote(text) + ": " + cause));
  }
}
