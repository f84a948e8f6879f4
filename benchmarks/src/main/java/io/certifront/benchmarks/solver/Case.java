package io.certifront.benchmarks.solver;

import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem, with the parameters and tolerances to solve it at. Null leaves the default. */
public record Case(
    String name,
    Path file,
    Map<String, String> parameters,
    @Nullable Double relative,
    @Nullable Double absolute) {

  public Model read() {
    return Model.of(Problem.read(file, parameters));
  }
}
