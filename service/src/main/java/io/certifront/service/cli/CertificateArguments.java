package io.certifront.service.cli;

import io.certifront.checker.proof.RefusedException;
import io.certifront.cooperation.check.CertificateCheck;
import io.certifront.cooperation.check.CheckedResult;
import io.certifront.core.api.InputException;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.work.StopSignal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that has a saved result checked independently. */
final class CertificateArguments {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Check the result against this certificate first, as verify does.")
  @Nullable Path certificate;

  /** Checks the result that was read from a file. It is bad input if it does not hold. */
  CheckedResult check(SavedResult saved, Path file, StopSignal stop) {
    if (certificate == null) {
      return CheckedResult.of(saved, file.toString(), stop);
    }
    try {
      return CertificateCheck.of(file, certificate).result();
    } catch (RefusedException refusal) {
      throw new InputException(
          certificate + " does not prove " + file + ": " + refusal.getMessage());
    }
  }
}
