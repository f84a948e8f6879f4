package io.certifront.cooperation.check;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import io.certifront.core.work.StopSignal;
import org.jspecify.annotations.Nullable;

/**
 * A saved result that does not contradict itself, and how much of it has been checked again.
 *
 * @param model the problem that it carries; null if it carries none
 * @param unconfirmed how many of its designs were neither refuted nor proved feasible again
 * @param independent whether the checker has accepted it with a certificate
 */
public record CheckedResult(
    SavedResult result, @Nullable Model model, int unconfirmed, boolean independent) {

  /**
   * Checks the designs against the problem that the result carries. Its reader has checked the gap.
   *
   * @param file the name that a fault is blamed on
   * @throws InputException if the result is proved to state something false
   */
  public static CheckedResult of(SavedResult result, String file, StopSignal stop) {
    return result.statement().text().isEmpty()
        ? new CheckedResult(result, null, result.points().size(), false)
        : of(result, carriedProblem(result, file), file, stop);
  }

  /** The same, where the problem has been read already. */
  public static CheckedResult of(SavedResult result, Model model, String file, StopSignal stop) {
    PointCheck check = new PointCheck(result, model, stop);
    int confirmed = 0;
    for (int p = 0; p < result.points().size() && (p == 0 || !stop.isStopped()); p++) {
      PointCheck.Finding finding = check.check(result.points().get(p));
      if (finding.fault() != null) {
        throw damaged(file, "points[" + p + "] " + finding.fault());
      }
      confirmed += finding.confirmed() ? 1 : 0;
    }
    return new CheckedResult(result, model, result.points().size() - confirmed, false);
  }

  static Problem parse(SavedResult saved, String file) {
    try {
      return saved.statement().parse();
    } catch (InputException wrong) {
      throw new InputException(
          file
              + ": the file is damaged, as the problem that it carries does not read:\n"
              + wrong.getMessage());
    }
  }

  private static Model carriedProblem(SavedResult saved, String file) {
    Problem problem = parse(saved, file);
    if (!problem.variables().equals(saved.variables())) {
      throw damaged(file, "the problem that it carries has other variables");
    }
    if (!problem.objectives().equals(saved.objectives())) {
      throw damaged(file, "the problem that it carries has other objectives");
    }
    return Model.of(problem);
  }

  /** What has been checked, and what is taken on trust, in a sentence or two. */
  public String describe() {
    if (independent) {
      return "The designs, the bound and the gap were independently checked, with a certificate.";
    }
    String trusted = "The bound is the solver's word, since no certificate was checked.";
    if (result.points().isEmpty()) {
      return trusted;
    }
    if (model == null) {
      return "The result does not carry its problem, so its designs and its bound are the solver's word.";
    }
    return (unconfirmed == 0
            ? "The designs and the gap were checked again. "
            : "The gap was checked again, but "
                + unconfirmed
                + " of "
                + Numbers.count(result.points().size(), "design")
                + " could not be proved feasible again. ")
        + trusted;
  }

  private static InputException damaged(String file, String cause) {
    return new InputException(
        SourceText.printable(
            file + ": " + cause + ". The file is damaged: solve the problem again."));
  }
}
