package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.model.Model;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lays a query over a problem's {@code solver} section. The file's reader then checks it, so a
 * query can set all that a file can, and nothing else: no file and no host.
 */
final class QuerySection {
  private static final Set<String> LOCAL_ONLY =
      Set.of("output", "csv", "report", "checkpoint", "resume", "cluster");

  /** A query has no lines and columns, so a mistake in it is placed by its key. */
  private static final Pattern IN_SETTING = Pattern.compile("query (.*?):\\d+:\\d+: (.*)");

  private QuerySection() {}

  /**
   * The options of the model's section, with the defaults under it and the settings over it.
   *
   * @throws InputException that begins with the setting's key, if the mistake is in a setting
   */
  static Options options(Model model, Map<String, String> defaults, Map<String, String> settings) {
    try {
      return Options.of(model, merge(model, defaults, settings), Overrides.NONE);
    } catch (InputException wrong) {
      Matcher place = IN_SETTING.matcher(String.valueOf(wrong.getMessage()));
      throw place.lookingAt() ? new InputException(place.group(1) + ": " + place.group(2)) : wrong;
    }
  }

  private static Yaml merge(
      Model model, Map<String, String> defaults, Map<String, String> settings) {
    List<Yaml.Entry> entries = new ArrayList<>();
    defaults.forEach((key, value) -> put(entries, entry(key, value)));
    Yaml own = model.solver();
    if (own != null) {
      List<Yaml.Entry> written = own.entries("settings with values, as in relative: 1e-4");
      written.forEach(entry -> remove(entries, entry.key().text()));
      entries.addAll(written);
    }
    settings.forEach((key, value) -> put(entries, entry(key, value)));
    return new Yaml.Mapping(model.source(), 0, 0, entries);
  }

  /** {@code search.order=oc2} stands for {@code search: {order: oc2}}. */
  private static Yaml.Entry entry(String key, String value) {
    if (LOCAL_ONLY.contains(key)) {
      throw new InputException(key + ": a job can name no file and no host. Leave this out.");
    }
    SourceText source = SourceText.of("query " + key, key + "=" + value);
    int split = source.text().indexOf('=');
    int end = source.text().length();
    Yaml given =
        key.equals("without") && value.isEmpty()
            ? new Yaml.Sequence(source, end, end, List.of())
            : scalar(source, split + 1, end);
    int dot = source.text().lastIndexOf('.', split);
    if (dot < 0) {
      return new Yaml.Entry(scalar(source, 0, split), given);
    }
    Yaml.Entry inner = new Yaml.Entry(scalar(source, dot + 1, split), given);
    return new Yaml.Entry(
        scalar(source, 0, dot), new Yaml.Mapping(source, dot + 1, end, List.of(inner)));
  }

  private static Yaml.Scalar scalar(SourceText source, int from, int to) {
    return new Yaml.Scalar(source, from, to, source.text().substring(from, to), false);
  }

  /** Replaces the entry of that key, or adds to it if both are an engine's settings. */
  private static void put(List<Yaml.Entry> entries, Yaml.Entry entry) {
    Yaml value = entry.value();
    if (remove(entries, entry.key().text()) instanceof Yaml.Mapping earlier
        && value instanceof Yaml.Mapping later) {
      List<Yaml.Entry> pairs = new ArrayList<>(earlier.pairs());
      later.pairs().forEach(pair -> put(pairs, pair));
      value = new Yaml.Mapping(later.source(), later.start(), later.end(), pairs);
    }
    entries.add(new Yaml.Entry(entry.key(), value));
  }

  private static @Nullable Yaml remove(List<Yaml.Entry> entries, String key) {
    for (int i = 0; i < entries.size(); i++) {
      if (Query.canonical(entries.get(i).key().text()).equals(Query.canonical(key))) {
        return entries.remove(i).value();
      }
    }
    return null;
  }
}
