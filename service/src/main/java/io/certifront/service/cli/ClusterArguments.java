package io.certifront.service.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that sends work to a cluster. */
final class ClusterArguments {
  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      order = 24,
      description = "Let the workers of this cluster do the work. See 'certifront worker'.")
  @Nullable String address;

  Backend open() {
    return Backend.at(address);
  }
}
