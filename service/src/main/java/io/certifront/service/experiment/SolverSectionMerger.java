package io.certifront.service.experiment;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lays {@code solver} sections over each other. Each value keeps its place, for errors. */
final class SolverSectionMerger {
  /** Without any limit, one hard problem would hold up all the others. */
  private static final Duration DEFAULT_LIMIT = Duration.ofMinutes(1);

  private static final String EXPECTED = "settings with values, as in {without: [evolution]}";

  private SolverSectionMerger() {}

  /** The settings of both; where they differ, those of the later. */
  static Yaml merge(@Nullable Yaml earlier, Yaml later) {
    List<Yaml.Entry> kept =
        new ArrayList<>(earlier == null ? List.of() : earlier.entries(EXPECTED));
    List<Yaml.Entry> added = new ArrayList<>();
    for (Yaml.Entry entry : later.entries(EXPECTED)) {
      Yaml value = entry.value();
      for (Yaml.Entry old : kept) {
        if (key(old).equals(key(entry))
            && old.value() instanceof Yaml.Mapping
            && value instanceof Yaml.Mapping) {
          value = merge(old.value(), value);
        }
      }
      kept.removeIf(old -> key(old).equals(key(entry)));
      added.add(new Yaml.Entry(entry.key(), value));
    }
    kept.addAll(added);
    return new Yaml.Mapping(later.source(), later.start(), later.end(), kept);
  }

  static Yaml.@Nullable Entry find(Yaml section, String key) {
    return section.entries(EXPECTED).stream()
        .filter(e -> key(e).equals(key))
        .findAny()
        .orElse(null);
  }

  /** The options of a problem whose own section is replaced by this one. */
  static Options options(Model model, Yaml section, Overrides overrides) {
    Options options = Options.of(model, section, overrides);
    return options.timeLimit() == null
        ? options.toBuilder().timeLimit(DEFAULT_LIMIT).build()
        : options;
  }

  private static String key(Yaml.Entry entry) {
    return entry.key().text().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
