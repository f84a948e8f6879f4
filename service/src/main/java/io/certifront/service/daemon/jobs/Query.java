package io.certifront.service.daemon.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The fields of a URL's query, by name. {@code set=n=5} is the field {@code set.n}. */
public final class Query {
  private static final String SET = "set.";
  private static final String NAME = "name";
  private static final String CERTIFICATE = "certificate";
  private static final Set<String> FLAGS =
      Set.of(CERTIFICATE, "deterministic", "tight-points", "quiet");

  private final Map<String, String> fields = new LinkedHashMap<>();

  private Query() {}

  /** A later field overrides an earlier one, as on the command line. */
  public static Query parse(@Nullable String text) {
    Query query = new Query();
    forEachField(Objects.requireNonNullElse(text, ""), query::add);
    return query;
  }

  static void forEachField(String text, BiConsumer<String, String> action) {
    for (String field : text.split("&", -1)) {
      if (!field.isEmpty()) {
        String[] sides = field.split("=", 2);
        action.accept(decode(sides[0]), sides.length == 2 ? decode(sides[1]) : "");
      }
    }
  }

  /** A key in the one spelling that all its others stand for. */
  static String canonical(String key) {
    return key.strip().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Map<String, String> fields() {
    return Collections.unmodifiableMap(fields);
  }

  /** These fields over some earlier ones. An empty value takes the earlier one back. */
  Query over(Query earlier) {
    Query merged = new Query();
    merged.fields.putAll(earlier.fields);
    merged.fields.putAll(fields);
    merged.fields.entrySet().removeIf(f -> f.getValue().isEmpty() && earlier.has(f.getKey()));
    return merged;
  }

  Optional<String> name() {
    return Optional.ofNullable(fields.get(NAME)).filter(name -> !name.isBlank());
  }

  boolean asksForCertificate() {
    String value = fields.getOrDefault(CERTIFICATE, "false");
    if (!value.matches("(?i)true|false")) {
      throw new InputException(
          "certificate: expected true or false, not "
              + Spelling.quote(value)
              + ". A job can name no file.");
    }
    return value.equalsIgnoreCase("true");
  }

  Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    fields.forEach(
        (key, value) -> {
          if (key.startsWith(SET)) {
            parameters.put(key.substring(SET.length()), value);
          }
        });
    return parameters;
  }

  /** The fields that stand for keys of a {@code solver} section. */
  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>(fields);
    settings
        .keySet()
        .removeIf(key -> key.equals(NAME) || key.equals(CERTIFICATE) || key.startsWith(SET));
    return settings;
  }

  String encoded() {
    StringJoiner text = new StringJoiner("&");
    fields.forEach(
        (key, value) ->
            text.add(URLEncoder.encode(key, UTF_8) + "=" + URLEncoder.encode(value, UTF_8)));
    return text.toString();
  }

  private boolean has(String key) {
    return fields.containsKey(key);
  }

  private void add(String written, String value) {
    String key = canonical(written);
    if (key.startsWith(SET)) {
      fields.put(SET + written.strip().substring(SET.length()), value);
    } else if (key.equals("set")) {
      String[] sides = value.split("=", 2);
      if (sides.length < 2) {
        throw new InputException(
            "set: expected NAME=VALUE, as in set=n=5, not " + Spelling.quote(value) + ".");
      }
      fields.put(SET + sides[0].strip(), sides[1]);
    } else if (key.equals("without")) {
      fields.merge(key, value, (earlier, later) -> earlier + "," + later);
    } else {
      fields.put(key, value.isEmpty() && FLAGS.contains(key) ? "true" : value);
    }
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException malformed) {
      throw new InputException(
          "query: " + Spelling.quote(text) + " is not URL-encoded. Write a % as %25.");
    }
  }
}
