package io.certifront.service.experiment;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code problems} of an experiment. */
final class ExperimentProblemReader {
  private static final List<String> KEYS = List.of("file", "set", "name", "solver");

  private ExperimentProblemReader() {}

  static List<ExperimentProblem> read(Yaml list, Path experiment) {
    List<ExperimentProblem> instances = new ArrayList<>();
    for (Yaml item : list instanceof Yaml.Sequence items ? items.items() : List.of(list)) {
      ExperimentProblem instance = instance(item, experiment);
      if (instances.stream().anyMatch(other -> other.name().equals(instance.name()))) {
        throw item.error(
            "two problems are called "
                + Spelling.quote(instance.name())
                + ". Give one another, as in {file: ..., name: other}.");
      }
      instances.add(instance);
    }
    if (instances.isEmpty()) {
      throw list.error("list at least one problem file.");
    }
    return instances;
  }

  /** A file that the experiment names at this place. It must exist. */
  static Path resolve(Path experiment, String name, Yaml place) {
    try {
      Path file = experiment.resolveSibling(name.replace('\\', '/'));
      if (!Files.isRegularFile(file)) {
        throw place.error("there is no file " + file + ". Paths start at the experiment's folder.");
      }
      return file;
    } catch (InvalidPathException wrong) {
      throw place.error("this is no name of a file: " + wrong.getReason() + ".");
    }
  }

  private static ExperimentProblem instance(Yaml item, Path experiment) {
    Map<String, Yaml> fields =
        item instanceof Yaml.Mapping ? item.fields(KEYS, "a problem") : Map.of("file", item);
    Yaml absent = new Yaml.Scalar(item.source(), item.start(), item.end(), "", false);
    Yaml.Scalar path =
        fields.getOrDefault("file", absent).scalar("a problem, as in file: kim.yaml");
    Path file = resolve(experiment, path.text(), path);
    Map<String, String> parameters = new LinkedHashMap<>();
    for (Yaml.Entry entry : fields.getOrDefault("set", absent).entries("values, as in {n: 10}")) {
      if (entry.value().isBlank()) {
        throw entry.key().error("this parameter needs a value.");
      }
      parameters.put(entry.key().text(), written(entry.value()));
    }
    Problem problem;
    try {
      problem = Problem.read(file, parameters);
    } catch (InputException wrong) {
      InputException place = item.error("this problem cannot be read.");
      throw new InputException(place.getMessage() + "\n" + wrong.getMessage());
    }
    if (!Model.of(problem).hasObjective()) {
      throw path.error("this problem has no objective, so there is nothing to compare.");
    }
    StringBuilder name = new StringBuilder(problem.name());
    parameters.forEach((parameter, value) -> name.append(' ').append(parameter + "=" + value));
    Yaml given = fields.get("name");
    return new ExperimentProblem(
        given == null ? name.toString() : given.scalar("a name").text(),
        file,
        parameters,
        fields.getOrDefault("solver", absent),
        problem);
  }

  /** A value as {@code --set} takes it. A list on lines of its own keeps its indentation. */
  private static String written(Yaml value) {
    if (value instanceof Yaml.Scalar scalar) {
      return scalar.text();
    }
    String text = value.source().text();
    int column = value.start() - text.lastIndexOf('\n', value.start()) - 1;
    String indentation = text.charAt(value.start()) == '-' ? " ".repeat(column) : "";
    return indentation + text.substring(value.start(), value.end());
  }
}
