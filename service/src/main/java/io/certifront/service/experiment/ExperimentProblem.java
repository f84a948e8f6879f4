package io.certifront.service.experiment;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import java.nio.file.Path;
import java.util.Map;

/**
 * A problem of an experiment.
 *
 * @param section settings for every solver on this problem
 */
public record ExperimentProblem(
    String name, Path file, Map<String, String> parameters, Yaml section, Problem problem) {

  /** A run's time includes the reading, which at the start of the experiment was slow and cold. */
  Problem readAgain() {
    Problem fresh = Problem.read(file, parameters);
    if (!Model.of(fresh).source().text().equals(Model.of(problem).source().text())) {
      throw new InputException(file + ": the file was changed during the experiment.");
    }
    return fresh;
  }
}
