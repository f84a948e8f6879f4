package io.certifront.cooperation.check;

import io.certifront.checker.CheckedClaim;
import io.certifront.checker.Checker;
import io.certifront.checker.proof.RefusedException;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ProblemStatement;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.prover.ProblemTranslation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A result that the checker has accepted with its certificate. The checker cannot read problem
 * files, so this adds the one step that needs the solver's reader: that a file states the
 * certificate's problem.
 */
public final class CertificateCheck {
  private final CheckedClaim claim;
  private final SavedResult result;
  private final @Nullable Model model;

  private CertificateCheck(CheckedClaim claim, SavedResult result, String file) {
    this.claim = claim;
    this.result = result;
    if (result.statement().text().isEmpty()) {
      model = null;
      return;
    }
    model = Model.of(CheckedResult.parse(result, file));
    requireSame(model, "the problem that the result carries");
  }

  /**
   * Checks the result, and that the problem which it carries is the certificate's.
   *
   * @throws RefusedException at the first step or claim that does not hold
   * @throws InputException if a file is damaged, or cannot be read
   */
  public static CertificateCheck of(Path result, Path certificate) {
    try {
      CheckedClaim claim = Checker.check(result, certificate);
      return new CertificateCheck(claim, ResultReader.readSolve(result), result.toString());
    } catch (IOException unreadable) {
      throw new InputException(String.valueOf(unreadable.getMessage()));
    }
  }

  public CheckedResult result() {
    return new CheckedResult(result, model, 0, true);
  }

  /** The problem and the claim that were checked, in words. */
  public String describe() {
    return claim.describe()
        + (model == null
            ? "The result carries no problem's text.\n"
            : "As the solver's reader takes it, that text is the problem above.\n");
  }

  /** Throws a {@link RefusedException} unless the certificate is about this very problem. */
  public void requireProblem(Problem problem) {
    requireSame(Model.of(problem), problem.name());
  }

  /**
   * Checks that the certificate is about this file, with the parameters that the result was solved
   * for. Returns a sentence that says so, and names those that differ from the file's.
   *
   * @throws RefusedException if it is not
   * @throws InputException if the file is wrong, or cannot be read
   */
  public String requireProblem(Path file) {
    Model own = Model.of(Problem.read(file));
    Map<String, String> written = ProblemStatement.of(own).parameters();
    Map<String, String> changed = new LinkedHashMap<>(result.statement().parameters());
    changed
        .entrySet()
        .removeIf(p -> p.getValue().equals(written.getOrDefault(p.getKey(), p.getValue())));
    if (changed.isEmpty()) {
      requireSame(own, file.toString());
      return "It is also the problem of " + file + ".";
    }
    try {
      requireSame(Model.of(Problem.read(file, changed)), file.toString());
    } catch (InputException unfit) {
      throw new RefusedException(
          file + " does not take the result's parameters: " + unfit.getMessage());
    }
    StringJoiner values = new StringJoiner(", ");
    changed.forEach((name, value) -> values.add(name + " = " + Spelling.quote(value)));
    return SourceText.printable(
        "It is also the problem of "
            + file
            + ", once these have the result's values and not the file's: "
            + values
            + ".");
  }

  /** The first line holds only the problem's name, which may come from its file's. */
  private void requireSame(Model other, String what) {
    List<String> proved = claim.problemText().lines().toList();
    List<String> given =
        ProblemTranslation.text(other, result.equalityTolerance()).lines().toList();
    // Both end in the same kind of line, so texts of different lengths differ before either ends.
    for (int line = 1; line < Math.min(proved.size(), given.size()); line++) {
      if (!proved.get(line).equals(given.get(line))) {
        throw new RefusedException(
            SourceText.printable(
                "the certificate is not about "
                    + what
                    + ". Its line "
                    + (line + 2)
                    + " is "
                    + Spelling.quote(proved.get(line))
                    + ", and would have to be "
                    + Spelling.quote(given.get(line))
                    + "."));
      }
    }
  }
}
