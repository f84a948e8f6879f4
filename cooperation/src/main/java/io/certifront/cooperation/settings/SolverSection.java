package io.certifront.cooperation.settings;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads the {@code solver} section of a problem file. */
final class SolverSection {

  private static final List<String> KEYS =
      List.of(
          "relative",
          "absolute",
          "equality-tolerance",
          "time-limit",
          "node-limit",
          "threads",
          "seed",
          "deterministic",
          "tight-points",
          "without",
          "preset",
          "pave",
          "quiet",
          "evolution",
          "search");

  private SolverSection() {}

  /** Sets one of the options that a file and the command line share, by its name. */
  static OptionsBuilder set(OptionsBuilder options, String option, String text) {
    return switch (option) {
      case "relative" -> options.relative(Values.number(text));
      case "absolute" -> options.absolute(Values.numbers(text));
      case "equality-tolerance" -> options.equalityTolerance(Values.number(text));
      case "time-limit" -> options.timeLimit(Values.duration(text));
      case "node-limit" -> options.nodeLimit(Values.whole(text));
      case "threads" -> options.threads(Values.count(text));
      case "seed" -> options.seed(Values.whole(text));
      case "deterministic" -> options.deterministic(Values.flag(text));
      case "tight-points" -> options.tightPoints(Values.flag(text));
      case "without" -> options.without(Values.sources(text));
      case "preset" -> options.preset(text);
      case "pave" -> options.pave(Values.number(text));
      default -> throw new IllegalArgumentException(option);
    };
  }

  static void apply(Yaml section, OptionsBuilder options) {
    for (Map.Entry<String, Yaml> field : fields(section, KEYS)) {
      String key = field.getKey();
      Yaml value = field.getValue();
      switch (key) {
        case "evolution" -> applyEvolution(value, options);
        case "search" -> {
          for (Map.Entry<String, Yaml> part : fields(value, SearchSection.keys())) {
            options.searchChanges.add(
                read(part.getValue(), text -> SearchSection.change(part.getKey(), text)));
          }
        }
        case "quiet" -> options.quiet = read(value, Values::flag);
        default -> read(value, text -> set(options, key, text));
      }
    }
  }

  private static void applyEvolution(Yaml section, OptionsBuilder options) {
    for (Map.Entry<String, Yaml> field : fields(section, List.of("population", "generations"))) {
      long value = read(field.getValue(), Values::whole);
      if (field.getKey().equals("generations")) {
        if (value < 1) {
          throw field.getValue().error("there must be at least 1 generation.");
        }
        options.generations = value;
      } else if (value < 4 || value > 100_000) {
        throw field.getValue().error("the population must be from 4 to 100,000.");
      } else {
        options.population = (int) value;
      }
    }
  }

  private static Set<Map.Entry<String, Yaml>> fields(Yaml section, List<String> keys) {
    return section.fields(keys, "settings with values, as in " + keys.get(0) + ": ...").entrySet();
  }

  /** Reads a value, or a list as its items with commas between, and blames its place. */
  private static <T> T read(Yaml value, Function<String, T> reader) {
    StringBuilder text = new StringBuilder();
    for (Yaml item : value instanceof Yaml.Sequence list ? list.items() : List.of(value)) {
      if (!text.isEmpty()) {
        // [1,2] is plainly a list, but [0,5] keeps the look of a decimal comma.
        boolean tight = value.source().isDecimalComma(item.start() - 1);
        text.append(tight && "0".contentEquals(text) ? "," : ", ");
      }
      text.append(item.scalar("a value").text());
    }
    try {
      return reader.apply(text.toString());
    } catch (InputException wrong) {
      throw value.error(String.valueOf(wrong.getMessage()));
    }
  }
}
