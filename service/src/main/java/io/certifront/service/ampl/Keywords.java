package io.certifront.service.ampl;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns options as AMPL's solvers take them, {@code time_limit=60} or {@code time_limit 60}, into
 * arguments of {@code solve}. The last value of a keyword wins.
 */
public final class Keywords {
  /** A quoted value, a value after an equals sign, or any other word. */
  private static final Pattern WORD =
      Pattern.compile("\"[^\"]*\"?|'[^']*'?|(?<==)[^\\s=]\\S*|[^\\s=]+");

  private static final Map<String, String> ALIASES =
      Map.of("timelim", "time_limit", "timelimit", "time_limit", "nodelim", "node_limit");

  private static final Set<String> YES = Set.of("1", "true", "yes", "on");
  private static final Set<String> NO = Set.of("0", "false", "no", "off");

  private final Map<String, Boolean> isFlag;
  private final Map<String, String> values = new LinkedHashMap<>();

  /** The map has each known keyword, and whether it may stand without a value. */
  public Keywords(Map<String, Boolean> isFlag) {
    this.isFlag = isFlag;
  }

  /** The keyword for an option such as {@code --time-limit}. */
  public static String of(String option) {
    return option.toLowerCase(Locale.ROOT).replaceFirst("^--", "").replace('-', '_');
  }

  /** Reads an environment variable, in which a value with spaces is quoted. */
  public void addText(String text) {
    Deque<String> words = new ArrayDeque<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      words.add(unquoted(word.group()));
    }
    add(words);
  }

  /** Reads command-line arguments, in which a value stands as it is. */
  public void addArguments(List<String> arguments) {
    Deque<String> words = new ArrayDeque<>();
    for (String argument : arguments) {
      words.addAll(List.of(argument.split("=", 2)));
    }
    add(words);
  }

  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    values.forEach((key, value) -> arguments.add("--" + key.replace('_', '-') + "=" + value));
    return arguments;
  }

  private void add(Deque<String> words) {
    while (!words.isEmpty()) {
      String written = words.remove();
      String keyword = ALIASES.getOrDefault(of(written), of(written));
      if (keyword.equals("outlev")) {
        values.put("quiet", String.valueOf(value(written, words).equals("0")));
      } else if (keyword.equals("wantsol")) {
        // Callers ask for the .sol file with this, and it is always written.
        value(written, words);
      } else if (isFlag.containsKey(keyword)) {
        values.put(keyword, isFlag.get(keyword) ? flag(words) : value(written, words));
      } else {
        throw new InputException(
            "unknown option "
                + Spelling.quote(written)
                + "."
                + Spelling.suggest(keyword, isFlag.keySet(), " 'certifront -=' lists them."));
      }
    }
  }

  private static String unquoted(String word) {
    char first = word.charAt(0);
    if (first != '"' && first != '\'') {
      return word;
    }
    if (word.indexOf(first, 1) < 0) {
      throw new InputException("a quote is not closed in the option " + Spelling.quote(word) + ".");
    }
    return word.substring(1, word.length() - 1);
  }

  private static String value(String keyword, Deque<String> words) {
    if (words.isEmpty()) {
      throw new InputException("the option " + Spelling.quote(keyword) + " needs a value.");
    }
    return words.remove();
  }

  private static String flag(Deque<String> words) {
    String next = words.isEmpty() ? "" : words.element().toLowerCase(Locale.ROOT);
    if (YES.contains(next) || NO.contains(next)) {
      words.remove();
    }
    return String.valueOf(!NO.contains(next));
  }
}
