package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.checker.proof.RefusedException;
import io.certifront.cooperation.check.CertificateCheck;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Check a result against its certificate, with no part of the solver's search.",
    footer = {
      "",
      "Exit status: 0 all of it holds, 3 a step does not, 2 a file cannot be read.",
      "",
      "Examples:",
      "  certifront solve configs/kim.yaml --output kim.json --certificate kim.cert.gz",
      "  certifront verify kim.json kim.cert.gz --problem configs/kim.yaml"
    })
final class VerifyCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Parameters(index = "0", paramLabel = "RESULT", description = "What solve --output wrote.")
  Path result = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "CERTIFICATE",
      description = "What solve --certificate wrote in the same run.")
  Path certificate = Path.of("");

  @Option(
      names = "--problem",
      paramLabel = "FILE",
      description = "Also check that the proof is about this file, with the result's parameters.")
  @Nullable Path problem;

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    try {
      CertificateCheck check = CertificateCheck.of(result, certificate);
      String about = problem == null ? "" : check.requireProblem(problem) + "\n";
      out.print(check.describe() + about);
      return 0;
    } catch (RefusedException refusal) {
      spec.commandLine().getErr().println("Refused: " + refusal.getMessage());
      return Main.UNFINISHED;
    }
  }
}
