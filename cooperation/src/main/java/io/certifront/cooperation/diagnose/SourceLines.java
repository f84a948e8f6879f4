package io.certifront.cooperation.diagnose;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the line on which a YAML problem file states a restriction. */
final class SourceLines {
  /** A longer file would take too long to read again. */
  private static final int MAX_CHARACTERS = 1_000_000;

  /** What the reader appends to the name of a family's member, or of a chain's link. */
  private static final Pattern SUFFIX = Pattern.compile("(\\[[^\\[]*]|\\.\\d+)$");

  private final int[] lineEnds;
  private final Map<String, Integer> constraints = new HashMap<>();
  private final Map<String, Integer> objectives = new HashMap<>();

  /** The offsets of each variable's declarations. A vector may have several. */
  private final Map<String, List<Integer>> variables = new HashMap<>();

  SourceLines(SourceText source) {
    String text = source.text();
    lineEnds = IntStream.range(0, text.length()).filter(at -> text.charAt(at) == '\n').toArray();
    for (Yaml.Entry section : sections(source)) {
      String key = section.key().text().toLowerCase(Locale.ROOT);
      if (key.equals("constraints")) {
        addItems(section.value(), "c", 0, constraints);
      } else if (key.startsWith("minimi") || key.startsWith("maximi")) {
        addItems(section.value(), "f", objectives.size(), objectives);
      } else if (key.equals("variables") && section.value() instanceof Yaml.Mapping declared) {
        for (Yaml.Entry entry : declared.pairs()) {
          variables
              .computeIfAbsent(withoutIndices(entry.key().text()), name -> new ArrayList<>())
              .add(entry.key().start());
        }
      }
    }
  }

  /** Counted from 1; 0 if it is not known. */
  int of(Restriction restriction) {
    String name = restriction.name();
    if (restriction.isBound()) {
      String variable = withoutIndices(name.substring(0, name.lastIndexOf('.')));
      List<Integer> declarations = variables.getOrDefault(variable, List.of());
      return declarations.size() == 1 ? lineAt(declarations.get(0)) : 0;
    }
    Map<String, Integer> offsets =
        restriction.kind() == Restriction.Kind.DOMAIN ? objectives : constraints;
    for (int suffixes = 0; suffixes < 2 && !offsets.containsKey(name); suffixes++) {
      name = SUFFIX.matcher(name).replaceFirst("");
    }
    Integer offset = offsets.get(name);
    return offset == null ? 0 : lineAt(offset);
  }

  /** None for a file in another format. */
  private static List<Yaml.Entry> sections(SourceText source) {
    try {
      return source.text().length() <= MAX_CHARACTERS
              && YamlReader.read(source) instanceof Yaml.Mapping root
          ? root.pairs()
          : List.of();
    } catch (InputException notYaml) {
      return List.of();
    }
  }

  /** An item without a name is called by a prefix and its position. */
  private static void addItems(
      Yaml section, String prefix, int before, Map<String, Integer> offsets) {
    List<Yaml> items = section instanceof Yaml.Sequence list ? list.items() : List.of(section);
    for (int k = 0; k < items.size(); k++) {
      if (items.get(k) instanceof Yaml.Mapping named) {
        named.pairs().forEach(entry -> offsets.put(entry.key().text(), entry.key().start()));
      } else {
        offsets.put(prefix + (before + k + 1), items.get(k).start());
      }
    }
  }

  private static String withoutIndices(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket).strip();
  }

  private int lineAt(int offset) {
    int found = Arrays.binarySearch(lineEnds, offset);
    return found >= 0 ? found + 1 : -found;
  }
}
