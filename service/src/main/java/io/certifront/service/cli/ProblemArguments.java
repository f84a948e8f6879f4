package io.certifront.service.cli;

import io.certifront.core.api.Problem;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a problem. */
final class ProblemArguments {
  @Parameters(paramLabel = "FILE", description = "The problem, as a YAML or Minibex file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 3,
      description = "Give a parameter of the file another value. May be repeated.")
  Map<String, String> parameters = new LinkedHashMap<>();

  Problem read() {
    return Problem.read(file, parameters);
  }
}
