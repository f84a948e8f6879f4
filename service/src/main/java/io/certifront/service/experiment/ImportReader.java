package io.certifront.service.experiment;

import static java.util.Objects.requireNonNull;

import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads a solver that is another tool's files, as in {@code {csv: "out/{problem}-{seed}.csv"}}. */
final class ImportReader {
  private final Path experiment;
  private final String solver;
  private final Yaml files;

  ImportReader(Path experiment, Yaml.Entry solver, List<ExperimentProblem> instances) {
    this.experiment = experiment;
    this.solver = solver.key().text();
    files = requireNonNull(solver.value().fields(List.of("csv"), "a file").get("csv"));
    List<String> names = instances.stream().map(ExperimentProblem::name).toList();
    for (Yaml.Entry entry :
        files instanceof Yaml.Mapping each ? each.pairs() : List.<Yaml.Entry>of()) {
      String name = entry.key().text();
      if (!names.contains(name)) {
        String mend = Spelling.suggest(name, names, " They are " + String.join(", ", names) + ".");
        throw entry.key().error("no problem is called " + Spelling.quote(name) + "." + mend);
      }
    }
    if (!(files instanceof Yaml.Mapping)
        && names.size() > 1
        && !pattern(files).contains("{problem}")) {
      throw files.error(
          "one file cannot serve all problems. Put {problem} in its name, or list them.");
    }
  }

  static boolean describes(Yaml.Entry solver) {
    return SolverSectionMerger.find(solver.value(), "csv") != null;
  }

  List<ImportedDesigns> read(
      ExperimentProblem instance, List<Long> seeds, double equalityTolerance) {
    Yaml place = placeOf(instance);
    List<ImportedDesigns> imports = new ArrayList<>();
    if (place == null) {
      return imports;
    }
    boolean seeded = pattern(place).contains("{seed}");
    for (long seed : seeded ? seeds : seeds.subList(0, 1)) {
      String name =
          pattern(place)
              .replace("{seed}", Long.toString(seed))
              .replace("{problem}", instance.name());
      Path file = ExperimentProblemReader.resolve(experiment, name, place);
      imports.add(
          new ImportedDesigns(
              instance,
              solver,
              seeded ? OptionalLong.of(seed) : OptionalLong.empty(),
              file,
              DesignTable.read(file, instance.problem().variables()),
              equalityTolerance));
    }
    return imports;
  }

  private @Nullable Yaml placeOf(ExperimentProblem instance) {
    if (!(files instanceof Yaml.Mapping each)) {
      return files;
    }
    return each.pairs().stream()
        .filter(entry -> entry.key().text().equals(instance.name()))
        .map(Yaml.Entry::value)
        .findAny()
        .orElse(null);
  }

  private static String pattern(Yaml place) {
    return place.scalar("the name of a CSV file, in quotes if it holds braces").text();
  }
}
