package io.certifront.cooperation.settings;

import static java.util.Objects.requireNonNull;

import io.certifront.interval.search.SearchOptions;
import io.certifront.interval.search.SearchOptions.Cid;
import io.certifront.interval.search.SearchOptions.Method;
import io.certifront.interval.search.SearchOptions.Order;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Split;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Reads and writes the {@code search} settings of a {@code solver} section. */
final class SearchSection {
  /** The keys that every digest of a stored run holds, in their order. Never add to them. */
  private static final List<String> DIGEST_KEYS =
      List.of(
          "method",
          "order",
          "split",
          "cid",
          "peeler",
          "monotonicity",
          "mean-value",
          "relaxation",
          "log-relaxation",
          "local-solver",
          "convexity",
          "blocks",
          "chains",
          "sign-test",
          "pair-monotonicity",
          "rank-test",
          "multiplier-test",
          "exact-ranges",
          "slicing",
          "baumann",
          "stationarity",
          "newton",
          "mohc",
          "box-consistency",
          "x-newton",
          "shaving");

  private SearchSection() {}

  static List<String> keys() {
    return List.copyOf(describe(SearchOptions.DEFAULT).keySet());
  }

  /** The change that a value makes, for one of the {@link #keys}. */
  static UnaryOperator<SearchOptions> change(String key, String text) {
    switch (key) {
      case "method" -> {
        Method method = choice(text, Method.values());
        return options -> options.with(method);
      }
      case "order" -> {
        Order order = choice(text, Order.values());
        return options -> options.with(order);
      }
      case "split" -> {
        Split split = choice(text, Split.values());
        return options -> options.with(split);
      }
      case "cid" -> {
        Cid cid = choice(text, Cid.values());
        return options -> options.with(cid);
      }
      default -> {
        Use use = choice(text, Use.values());
        return options -> options.with(choice(key, Part.values()), use);
      }
    }
  }

  static Map<String, String> describe(SearchOptions options) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("method", label(options.method()));
    fields.put("order", label(options.order()));
    fields.put("split", label(options.split()));
    fields.put("cid", label(options.cid()));
    for (Part part : Part.values()) {
      fields.put(label(part), label(options.use(part)));
    }
    return fields;
  }

  /** The {@link #DIGEST_KEYS}, and then by name the other settings that differ from the preset. */
  static Map<String, String> identity(SearchOptions options, SearchOptions preset) {
    Map<String, String> others = new TreeMap<>(describe(options));
    Map<String, String> fields = new LinkedHashMap<>();
    for (String key : DIGEST_KEYS) {
      fields.put(key, requireNonNull(others.remove(key), key));
    }
    others.entrySet().removeAll(describe(preset).entrySet());
    fields.putAll(others);
    return fields;
  }

  static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E choice(String text, E[] choices) {
    String given =
        switch (text.strip().toLowerCase(Locale.ROOT)) {
          case "true", "yes" -> "on";
          case "false", "no" -> "off";
          default -> text.strip();
        };
    StringJoiner labels = new StringJoiner(", ");
    for (E choice : choices) {
      if (label(choice).equalsIgnoreCase(given)) {
        return choice;
      }
      labels.add(label(choice));
    }
    throw Values.wrong(text, "one of " + labels);
  }
}
