package io.certifront.cooperation.api;

import io.certifront.checker.proof.RefusedException;
import io.certifront.cooperation.check.CertificateCheck;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Finds the Pareto front of a problem, with a proof.
 *
 * <pre>{@code
 * Problem problem = Problem.read(Path.of("configs/speed-reducer.yaml"));
 * Result result = Solver.solve(problem, Settings.defaults().withTimeLimit(Duration.ofMinutes(1)));
 * }</pre>
 *
 * <p>Runs share nothing, so any number may go on at once.
 */
public final class Solver {
  private Solver() {}

  /** Solves with the problem's own settings, and waits for the result. */
  public static Result solve(Problem problem) {
    return solve(problem, Settings.defaults());
  }

  /** As {@link #start}, followed by {@link Job#await()}. */
  public static Result solve(Problem problem, Settings settings) {
    return start(problem, settings).await();
  }

  /**
   * Starts a run on threads of its own, and returns at once.
   *
   * @throws InputException if the problem has no objective, or the settings do not fit it
   */
  public static Job start(Problem problem, Settings settings) {
    Options options = Options.of(Model.of(problem), settings.overrides());
    return new RunJob(RunCoordinator.start(problem, options));
  }

  /**
   * As {@link #start}, but it begins from the designs of a similar problem, such as the same one
   * with another value of a parameter. They are ignored unless that problem has the same variables.
   */
  public static Job startNear(Problem problem, Settings settings, Result similar) {
    Options options = Options.of(Model.of(problem), settings.overrides());
    return new RunJob(RunCoordinator.startNear(problem, options, similar));
  }

  /**
   * Picks one design from a result, on the caller's thread. An interrupt ends any solving.
   *
   * @throws InputException if the choice is wrong, or does not fit the problem
   */
  public static Decision pick(Result result, Choice choice) {
    return PickDecision.of(result, choice);
  }

  /**
   * As {@link #start}, but it goes on from what {@link Job#save} wrote. The settings may differ,
   * all but the equality tolerance, and their limits count from now. Where they are silent, a
   * paving or a tighter tolerance is kept.
   *
   * @throws InputException also if the checkpoint is damaged, or of another problem
   */
  public static Job resume(Problem problem, Settings settings, Path checkpoint) {
    Model model = Model.of(problem);
    Overrides overrides = settings.overrides();
    Checkpoint from = CheckpointFile.readFor(checkpoint, problem, Options.of(model, overrides));
    return new RunJob(RunCoordinator.start(problem, from.optionsFor(model, overrides), from));
  }

  /**
   * Checks a saved result against the certificate that {@link Settings#withCertificate} wrote, with
   * the independent checker. It returns only if all of the result's promise holds.
   *
   * @return the problem and the claim that were checked, in words
   * @throws VerificationException at the first step that does not hold
   * @throws InputException if a file is damaged, or cannot be read
   */
  public static String verify(Path result, Path certificate) {
    return verify(result, certificate, Optional.empty());
  }

  /** As {@link #verify(Path, Path)}, and checks that the certificate is about this very problem. */
  public static String verify(Path result, Path certificate, Problem problem) {
    return verify(result, certificate, Optional.of(problem));
  }

  private static String verify(Path result, Path certificate, Optional<Problem> problem) {
    try {
      CertificateCheck check = CertificateCheck.of(result, certificate);
      problem.ifPresent(check::requireProblem);
      return check.describe();
    } catch (RefusedException refusal) {
      throw new VerificationException(refusal);
    }
  }
}
