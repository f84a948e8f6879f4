package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.service.terminal.ProblemListing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Read a problem, and print it as it was understood.",
    footer = {"", "Example:", "  certifront check configs/mop.yaml --set n=3"})
final class CheckCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;
  @Mixin final ProblemArguments problemArguments = new ProblemArguments();

  @Override
  public void run() {
    Problem problem = problemArguments.read(requireNonNull(spec).commandLine().getErr());
    Options.of(Model.of(problem), Overrides.NONE);
    ProblemListing.print(problem, requireNonNull(spec).commandLine().getOut());
  }
}
