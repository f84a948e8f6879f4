package io.certifront.benchmarks.suite;

import io.certifront.benchmarks.solver.Case;
import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file of cases in groups. */
final class Catalogue {
  /** The group that runs only when it is named. */
  private static final String HARD = "hard";

  private static final String CASE = "a case, such as {file: kim.yaml, relative: 1e-4}";

  private final Map<String, List<Case>> byName = new LinkedHashMap<>();
  private final List<String> groups = new ArrayList<>();

  Catalogue(Path file) {
    for (Yaml.Entry group : YamlReader.read(SourceText.read(file)).entries("groups of cases")) {
      List<Case> members = new ArrayList<>();
      claim(group, members);
      groups.add(group.key().text());
      for (Yaml.Entry entry : group.value().entries("names with cases")) {
        Case work = read(file, entry);
        claim(entry, List.of(work));
        members.add(work);
      }
    }
  }

  /** The cases that these groups, names and problem files stand for, each once. */
  List<Case> choose(List<String> names) {
    List<String> chosen =
        names.isEmpty() ? groups.stream().filter(group -> !group.equals(HARD)).toList() : names;
    return chosen.stream().flatMap(name -> find(name).stream()).distinct().toList();
  }

  private List<Case> find(String name) {
    List<Case> known = byName.get(name);
    if (known != null) {
      return known;
    }
    Path file = Path.of(name);
    if (Files.isRegularFile(file)) {
      return List.of(new Case(SourceText.of(name, "").stem(), file, Map.of(), null, null));
    }
    String all = " The groups are " + String.join(", ", groups) + ".";
    throw new InputException(
        Spelling.quote(name)
            + " is no case, group or file."
            + Spelling.suggest(name, List.copyOf(byName.keySet()), all));
  }

  private void claim(Yaml.Entry entry, List<Case> cases) {
    if (byName.put(entry.key().text(), cases) != null) {
      throw entry.key().error("this name is taken. Rename one.");
    }
  }

  private static Case read(Path list, Yaml.Entry entry) {
    Map<String, Yaml> fields =
        entry.value().fields(List.of("file", "set", "relative", "absolute"), CASE);
    Yaml file = fields.get("file");
    if (file == null) {
      throw entry.key().error("this case needs a file.");
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    Yaml set = fields.get("set");
    for (Yaml.Entry pair : set == null ? List.<Yaml.Entry>of() : set.entries("parameters")) {
      parameters.put(pair.key().text(), pair.value().scalar("a value").text());
    }
    return new Case(
        entry.key().text(),
        list.resolveSibling(file.scalar("a path").text()).normalize(),
        parameters,
        tolerance(fields.get("relative")),
        tolerance(fields.get("absolute")));
  }

  private static @Nullable Double tolerance(@Nullable Yaml value) {
    if (value == null) {
      return null;
    }
    String text = value.scalar("a number").text();
    if (!text.matches("[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?")) {
      throw value.error("expected a tolerance, such as 0 or 1e-4.");
    }
    return Double.valueOf(text);
  }
}
