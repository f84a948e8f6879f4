package io.certifront.service.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.certifront.core.api.InputException;
import io.certifront.core.model.Model;
import io.certifront.core.result.JsonOutput;
import io.certifront.core.saved.ResultReader;
import io.certifront.service.files.OutputFile;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * Where an experiment keeps its runs. A file's name holds a digest of the problem and the settings,
 * so a run is reused just when it is the same run, and a changed one overwrites nothing.
 */
public final class ExperimentFolder {
  private static final int MAX_NAME_LENGTH = 40;

  private final Path root;
  private final Path experiment;

  public ExperimentFolder(Path root, Path experiment) {
    this.root = root;
    this.experiment = experiment;
    create(root.resolve("runs"));
  }

  /** A file to write, by its path within the folder. */
  public OutputFile output(String name) {
    Path file = root.resolve(name);
    create(requireNonNull(file.toAbsolutePath().getParent()));
    return OutputFile.check(file, experiment);
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  public static String nameOf(Trial trial) {
    String solver = trial.solver();
    return name(trial.instance(), solver, "-seed" + trial.seed(), trial.options().identity())
        + ".json";
  }

  public static String nameOf(ImportedDesigns found) {
    String seed = found.seed().isPresent() ? "-seed" + found.seed().getAsLong() : "";
    return name(found.instance(), found.solver(), seed, found.equalityTolerance()) + ".csv";
  }

  /** Whether the run's result is there, and whole. */
  boolean holds(Trial trial) {
    try {
      ResultReader.readSolve(resolve(nameOf(trial)));
      return true;
    } catch (InputException missingOrDamaged) {
      return false;
    }
  }

  private static String name(
      ExperimentProblem instance, String solver, String seed, Object settings) {
    StringWriter identity = new StringWriter();
    try (JsonOutput json = new JsonOutput(identity)) {
      json.field("name", instance.name());
      json.field("solver", solver);
      json.field("problem", Model.of(instance.problem()).source().text());
      json.field("parameters", instance.parameters());
      json.field("settings", settings);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    String digest =
        UUID.nameUUIDFromBytes(identity.toString().getBytes(UTF_8)).toString().substring(24);
    return "runs/" + safe(instance.name()) + "/" + safe(solver) + seed + "-" + digest;
  }

  private static String safe(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
    return plain.isEmpty()
        ? "unnamed"
        : plain.substring(0, Math.min(plain.length(), MAX_NAME_LENGTH));
  }

  private static void create(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (FileAlreadyExistsException file) {
      throw new InputException(file.getFile() + ": this is a file. Name a folder to write in.");
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot make this folder: " + failure.getMessage());
    }
  }
}
