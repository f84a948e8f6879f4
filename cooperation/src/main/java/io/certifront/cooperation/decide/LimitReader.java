package io.certifront.cooperation.decide;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Objective;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the limits and the objective that a user picks by. */
public final class LimitReader {
  private static final String NUMBER = "[-+−]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+−]?\\d{1,6})?";
  private static final String RELATION = "<=|>=|==|=|≤|≥|<|>";

  /** The name may hold any character, so it is what the numbers and relations leave. */
  private static final Pattern LIMIT =
      Pattern.compile(
          String.format("(?:(%1$s) *(%2$s) *)?(.+?)(?: *(%2$s) *(%1$s))?", NUMBER, RELATION));

  private final List<String> objectives;
  private final List<String> variables;

  public LimitReader(SavedResult result) {
    objectives = result.objectives().stream().map(Objective::name).toList();
    variables = result.variables();
  }

  /** The objective of this name. */
  public int objective(String name) {
    if (!objectives.contains(name)) {
      String all = " The objectives are " + String.join(", ", objectives) + ".";
      String mend = Spelling.suggest(name, objectives, all);
      throw new InputException(
          SourceText.printable(
              "--best: there is no objective " + Spelling.quote(name) + "." + mend));
    }
    return objectives.indexOf(name);
  }

  /** Reads {@code a <= 1}, {@code 1 >= a}, {@code 0 <= a <= 1} or {@code a = 1}. */
  public List<PickLimit> limits(String written) {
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
    boolean onObjective = objectives.contains(name);
    int index = (onObjective ? objectives : variables).indexOf(name);
    if (index < 0) {
      List<String> names = new ArrayList<>(objectives);
      names.addAll(variables);
      String fallback = " Give one objective or variable to each --where.";
      throw wrong(
          text,
          "unknown name " + Spelling.quote(name) + "." + Spelling.suggest(name, names, fallback));
    }
    BigDecimal value = new BigDecimal(number.replace('−', '-'));
    List<PickLimit> sides = new ArrayList<>();
    if (!relation.equals("<=")) {
      sides.add(
          new PickLimit(name + " >= " + number, onObjective, index, false, -floor(value.negate())));
    }
    if (!relation.equals(">=")) {
      sides.add(new PickLimit(name + " <= " + number, onObjective, index, true, floor(value)));
    }
    return sides;
  }

  private static String relation(String text, String written) {
    return switch (written) {
      case "<=", "≤" -> "<=";
      case ">=", "≥" -> ">=";
      case "=", "==" -> "=";
      default -> throw wrong(text, "a limit cannot be strict. Write " + written + "= instead.");
    };
  }

  /** The greatest double that is at most the value. */
  private static double floor(BigDecimal value) {
    double near = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value.doubleValue()));
    return new BigDecimal(near).compareTo(value) > 0 ? Math.nextDown(near) : near;
  }

  private static InputException wrong(String text, String cause) {
    return new InputException(
        SourceText.printable("--where " + Spelling.quote(text) + ": " + cause));
  }
}
