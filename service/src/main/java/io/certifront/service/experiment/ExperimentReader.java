package io.certifront.service.experiment;

import io.certifront.cooperation.settings.Overrides;
import io.certifront.cooperation.settings.Values;
import io.certifront.core.api.InputException;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * Reads an experiment and all the files that it names, so that mistakes are found before any run.
 */
public final class ExperimentReader {
  private static final List<String> KEYS =
      List.of(
          "name", "problems", "solvers", "seeds", "time-limit", "node-limit", "solver", "warm-up");
  private static final int MAX_SEEDS = 1000;
  private static final Duration WARM_UP = Duration.ofSeconds(5);

  private final Path file;
  private final Yaml root;
  private final Map<String, Yaml> fields;

  private ExperimentReader(Path file) {
    this.file = file;
    root = YamlReader.read(SourceText.read(file));
    fields = root.fields(KEYS, "keys such as 'problems:' and 'solvers:'");
  }

  public static Experiment read(Path file) {
    return new ExperimentReader(file).experiment();
  }

  private Experiment experiment() {
    List<ExperimentProblem> instances = ExperimentProblemReader.read(required("problems"), file);
    List<Yaml.Entry> solvers = required("solvers").entries("names with settings, as in hybrid: {}");
    if (solvers.isEmpty()) {
      throw required("solvers").error("name at least one solver, as in hybrid: {}.");
    }
    List<Long> seeds = seeds();
    List<Yaml.Entry> own = solvers.stream().filter(s -> !ImportReader.describes(s)).toList();
    List<ImportedDesigns> imports = new ArrayList<>();
    for (ExperimentProblem instance : instances) {
      double tolerance = equalityTolerance(instance, own);
      for (Yaml.Entry solver : solvers) {
        if (ImportReader.describes(solver)) {
          imports.addAll(
              new ImportReader(file, solver, instances).read(instance, seeds, tolerance));
        }
      }
    }
    Yaml name = fields.get("name");
    Yaml warmUp = fields.get("warm-up");
    return new Experiment(
        name == null ? root.source().stem() : name.scalar("a name").text(),
        instances,
        solvers.stream().map(solver -> solver.key().text()).toList(),
        interleave(instances, own, seeds),
        imports,
        warmUp == null ? WARM_UP : value(warmUp, Values::duration));
  }

  /** The solvers take turns, and each time another goes first. */
  private List<Trial> interleave(
      List<ExperimentProblem> instances, List<Yaml.Entry> solvers, List<Long> seeds) {
    List<Trial> trials = new ArrayList<>();
    for (int s = 0; s < seeds.size(); s++) {
      for (int p = 0; p < instances.size(); p++) {
        List<Yaml.Entry> turns = new ArrayList<>(solvers);
        Collections.rotate(turns, -(s + p));
        for (Yaml.Entry solver : turns) {
          trials.add(trial(instances.get(p), solver, seeds.get(s)));
        }
      }
    }
    return trials;
  }

  private Trial trial(ExperimentProblem instance, Yaml.Entry solver, long seed) {
    Yaml section = SolverSectionMerger.merge(common(instance), seedless(solver.value()));
    return new Trial(instance, solver.key().text(), seed, section);
  }

  /** The problem file's settings, under the experiment's, under those of its entry there. */
  private Yaml common(ExperimentProblem instance) {
    List<Yaml.Entry> limits = new ArrayList<>();
    for (String key : List.of("time-limit", "node-limit")) {
      Yaml.Entry limit = SolverSectionMerger.find(root, key);
      if (limit != null) {
        limits.add(limit);
      }
    }
    Yaml section = new Yaml.Mapping(root.source(), 0, 0, limits);
    Yaml shared = fields.get("solver");
    section = shared == null ? section : SolverSectionMerger.merge(seedless(shared), section);
    section = SolverSectionMerger.merge(Model.of(instance.problem()).solver(), section);
    return SolverSectionMerger.merge(section, seedless(instance.section()));
  }

  /** Checks each solver's settings. One run's bound judges another's points, so this must agree. */
  private double equalityTolerance(ExperimentProblem instance, List<Yaml.Entry> solvers) {
    Model model = Model.of(instance.problem());
    boolean matters = model.constraints().stream().anyMatch(Constraint::equality);
    double agreed =
        SolverSectionMerger.options(model, common(instance), Overrides.NONE).equalityTolerance();
    for (int s = 0; s < solvers.size(); s++) {
      double tolerance = trial(instance, solvers.get(s), 1).options().equalityTolerance();
      if (matters && s > 0 && tolerance != agreed) {
        throw solvers
            .get(s)
            .key()
            .error(
                "this solver's equality tolerance differs from the first one's, so "
                    + instance.name()
                    + " would be another problem. Set it for all, under 'solver:'.");
      }
      agreed = tolerance;
    }
    return agreed;
  }

  private List<Long> seeds() {
    Yaml seeds = fields.get("seeds");
    if (seeds instanceof Yaml.Sequence list) {
      List<Long> given = list.items().stream().map(seed -> value(seed, Values::whole)).toList();
      if (given.isEmpty() || given.stream().distinct().count() < given.size()) {
        throw seeds.error("list one seed or more, and each only once.");
      }
      return given;
    }
    long count = seeds == null ? 1 : value(seeds, Values::whole);
    if (seeds != null && (count < 1 || count > MAX_SEEDS)) {
      throw seeds.error("give the number of seeds, from 1 to 1000, or list them as in [7, 42].");
    }
    return LongStream.rangeClosed(1, count).boxed().toList();
  }

  private Yaml required(String key) {
    Yaml value = fields.get(key);
    if (value == null || value.isBlank()) {
      throw root.source()
          .errorAtKey(key, "the experiment needs '" + key + ":', with at least one.");
    }
    return value;
  }

  private static Yaml seedless(Yaml section) {
    Yaml.Entry seed = SolverSectionMerger.find(section, "seed");
    if (seed != null) {
      throw seed.key().error("all solvers share the seeds. List them as in 'seeds: [7, 42]'.");
    }
    return section;
  }

  private static <T> T value(Yaml place, Function<String, T> reader) {
    String text = place.scalar("a value").text();
    try {
      return reader.apply(text);
    } catch (InputException wrong) {
      throw place.error(String.valueOf(wrong.getMessage()));
    }
  }
}
