package io.certifront.cooperation.checkpoint;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Curve;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Fingerprint;
import io.certifront.core.model.Model;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.GapHistory;
import io.certifront.core.saved.ProblemStatement;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.interval.search.SearchState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a run. It is immutable.
 *
 * @param proof null if only the points are kept
 * @param earlier what it has cost, over all the runs that led to it
 */
public record Checkpoint(
    ProblemStatement problem,
    List<StoredPoint> points,
    @Nullable Proof proof,
    CumulativeCost earlier,
    List<GapHistory.Moment> history) {

  /**
   * What has been proved, and on which terms.
   *
   * @param earlierBound a bound from before the search last started over; null if it has not
   * @param paving the finished paving; null if there is none, or the search is still at it
   */
  public record Proof(
      Terms terms,
      SearchState search,
      @Nullable List<double[]> earlierBound,
      @Nullable List<double[]> paving,
      List<Curve> curves) {}

  /** The settings that decide what a search may drop. */
  public record Terms(
      double equalityTolerance, double relative, List<Double> absolute, double pave) {
    public static Terms of(Options options) {
      return new Terms(
          options.equalityTolerance(), options.relative(), options.absolute(), options.pave());
    }

    public boolean isTighterThan(Terms other) {
      return relative < other.relative
          || IntStream.range(0, absolute.size())
              .anyMatch(f -> absolute.get(f) < other.absolute.get(f));
    }
  }

  /** A start for any problem with as many variables, since designs are certified again. */
  public Checkpoint pointsOnly() {
    return new Checkpoint(problem, points, null, CumulativeCost.NONE, List.of());
  }

  /** For a run at another tolerance, in which the earlier gaps would mislead. */
  public Checkpoint withoutHistory() {
    return new Checkpoint(problem, points, proof, earlier, List.of());
  }

  /** Throws an {@link InputException} unless what it has proved holds for this problem too. */
  public void requireFit(Problem other, Options options) {
    if (proof == null) {
      return;
    }
    ProblemStatement given = ProblemStatement.of(Model.of(other));
    boolean identical =
        given.text().equals(problem.text()) && given.parameters().equals(problem.parameters());
    if (!identical && !meansTheSame(other)) {
      throw new InputException(
          SourceText.printable("this is a checkpoint of another problem: " + difference(given)));
    }
    double stored = proof.terms().equalityTolerance();
    if (stored != options.equalityTolerance()
        && Model.of(other).constraints().stream().anyMatch(Constraint::equality)) {
      throw new InputException(
          "this is a checkpoint of another problem: its equality tolerance is "
              + stored
              + ", not "
              + options.equalityTolerance()
              + ". Resume with that one.");
    }
  }

  /**
   * The options to go on with, for a problem that fits. Unless the settings say otherwise, it keeps
   * a paving, and a tolerance that is tighter than the file's: leaving those out would lose work.
   */
  public Options optionsFor(Model model, Overrides overrides) {
    if (proof == null) {
      return Options.of(model, overrides);
    }
    Terms saved = proof.terms();
    Options own = Options.of(model, Overrides.NONE);
    double relative = Math.min(own.relative(), saved.relative());
    double[] absolute = own.absoluteArray();
    Arrays.setAll(absolute, f -> Math.min(absolute[f], saved.absolute().get(f)));
    Overrides kept = Overrides.NONE.with(options -> options.relative(relative).absolute(absolute));
    if (own.pave() == 0 && saved.pave() > 0) {
      kept = kept.with(options -> options.pave(saved.pave()));
    }
    return Options.of(model, kept.then(overrides));
  }

  private boolean meansTheSame(Problem other) {
    try {
      return Fingerprint.of(Model.of(problem.parse())) == Fingerprint.of(Model.of(other));
    } catch (InputException unreadable) {
      return false;
    }
  }

  private String difference(ProblemStatement given) {
    String name = "'" + problem.name() + "'";
    if (!given.name().equals(problem.name())) {
      return name + ", not '" + given.name() + "'. Resume with that one, or start afresh.";
    }
    for (Map.Entry<String, String> parameter : problem.parameters().entrySet()) {
      String value = given.parameters().get(parameter.getKey());
      if (value != null && !value.equals(parameter.getValue())) {
        return name
            + " with "
            + parameter.getKey()
            + " = "
            + Spelling.quote(parameter.getValue())
            + ", not "
            + Spelling.quote(value)
            + ". Set that value, or start afresh.";
      }
    }
    return name
        + " with other variables, objectives or constraints. Undo the change, or start afresh.";
  }
}
