package io.certifront.cooperation.run;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.agent.ResultCollector;
import io.certifront.cooperation.agent.SearchDriver;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.diagnose.ConflictFinder;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.RunResult;
import io.certifront.core.work.StopSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of a run. On a thread of its own it compiles the problem, runs the agents in passes
 * over the domain, and makes the result. Any thread may call its methods.
 */
public final class RunCoordinator {
  /** The search for a conflict gets this long, and a multiple of the time that the proof took. */
  private static final Duration CONFLICT_TIME = Duration.ofSeconds(10);

  private static final int CONFLICT_TIME_FACTOR = 3;

  private final Problem problem;
  private final Options options;
  private final List<double[]> starts;

  /** Whether it only serves another piece of work, and so need not explain its result. */
  private final boolean auxiliary;

  private final RunLimits limits;
  private final PauseLock lock = new PauseLock();
  private final PendingResult result = new PendingResult();

  /** Dropped once it is loaded, since it may be as large as the search. */
  private @Nullable Checkpoint from;

  /** Null until the problem is compiled, and after a failure. */
  private volatile @Nullable RunState state;

  private volatile @Nullable IOException certificateFailure;
  private volatile boolean certifying;
  private volatile boolean forgoesCertificate;
  private volatile boolean hasCertificate;

  private RunCoordinator(
      Problem problem,
      Options options,
      @Nullable Checkpoint from,
      List<double[]> starts,
      @Nullable StopSignal outer) {
    this.starts = starts;
    auxiliary = outer != null;
    this.problem = problem;
    this.options = options;
    this.from = from;
    limits =
        new RunLimits(
            Model.of(problem),
            CertificatePass.ofSearch(options),
            outer == null ? StopSignal.NEVER : outer);
  }

  /** Starts a run afresh, on this machine. */
  public static RunCoordinator start(Problem problem, Options options) {
    return start(problem, options, null, null);
  }

  /** Starts a run on this machine, from the checkpoint if there is one. */
  public static RunCoordinator start(Problem problem, Options options, @Nullable Checkpoint from) {
    return start(problem, options, from, null);
  }

  /**
   * Starts a run. Its limits count from now, also if it goes on from a checkpoint.
   *
   * @param from null to start afresh
   * @param remote null to search on this machine
   * @throws InputException if the checkpoint is of another problem
   */
  public static RunCoordinator start(
      Problem problem,
      Options options,
      @Nullable Checkpoint from,
      SearchDriver.@Nullable Factory remote) {
    if (from != null) {
      from.requireFit(problem, options);
    }
    return new RunCoordinator(problem, options, from, List.of(), null).launch(remote);
  }

  /**
   * Starts a run from the designs of a similar problem, each repaired if it is not feasible here.
   */
  public static RunCoordinator startNear(Problem problem, Options options, Result similar) {
    Model model = Model.of(problem);
    List<double[]> starts =
        similar.problem().variables().equals(problem.variables())
            ? similar.points().stream().map(point -> model.fromUser(point.x())).toList()
            : List.of();
    return new RunCoordinator(problem, options, null, starts, null).launch(null);
  }

  /** A solver for derived problems, whose runs all end at one signal. */
  public static AuxiliarySolver auxiliary(double equalityTolerance, StopSignal stop) {
    return new AuxiliaryRuns(equalityTolerance, stop);
  }

  static RunResult solveAuxiliary(
      Problem problem, Options options, List<double[]> starts, StopSignal stop) {
    RunCoordinator run = new RunCoordinator(problem, options, null, starts, stop);
    run.lock.hold(() -> run.execute(null));
    return (RunResult) run.await();
  }

  private RunCoordinator launch(SearchDriver.@Nullable Factory remote) {
    Thread thread = new Thread(() -> lock.hold(() -> execute(remote)), "certifront-solver-0");
    thread.setDaemon(true);
    thread.start();
    return this;
  }

  public RunProgress progress() {
    Duration elapsed = Duration.ofNanos(limits.elapsedNanos());
    RunState now = state;
    if (now == null) {
      return new RunProgress(elapsed, 0, 0, POSITIVE_INFINITY, false);
    }
    ResultCollector found = now.agents().collector;
    return new RunProgress(
        elapsed, now.agents().tree.nodes(), found.points(), found.gap(), certifying);
  }

  /** Asks the run to end soon. Its result is then what has been found and proved so far. */
  public void cancel() {
    stop("The run was cancelled.");
  }

  /** As {@link #cancel}, with the sentence that the result will give. */
  public void stop(String reason) {
    limits.stop(reason);
  }

  /**
   * As {@link #stop}, for a run that will go on from its checkpoint. Its result has the search's
   * own bound, and any certificate that it leaves is of no use.
   */
  public void suspend(String reason) {
    forgoesCertificate = true;
    stop(reason);
  }

  /**
   * Halts the run after its current turns, until it is resumed or stopped. Its clock stands still
   * meanwhile, and it still gives its progress and snapshots. A deterministic run stays so.
   */
  public void pause() {
    limits.setPaused(true);
  }

  public void resume() {
    limits.setPaused(false);
  }

  /**
   * The run as it stands, for which it pauses between two turns; or as it ended. The pause changes
   * nothing in a deterministic run.
   *
   * @throws IllegalStateException if the solver failed
   */
  public RunSnapshot snapshot() {
    return lock.whilePaused(
        () -> {
          RunResult finished = result.isDone() ? (RunResult) await() : null;
          return requireNonNull(state).results().snapshot(finished);
        });
  }

  /**
   * Waits for the result. An interrupt cancels the run, and is passed on once it has ended.
   *
   * @throws IllegalStateException if the solver failed
   */
  public Result await() {
    return result.await(this::cancel);
  }

  /** Waits for the result for a while; empty if the run still goes on. */
  public Optional<Result> await(Duration timeout) throws InterruptedException {
    return result.await(timeout);
  }

  /**
   * Why the certificate could not be written, once the run has ended. The result is then the
   * search's own.
   */
  public Optional<IOException> certificateFailure() {
    return Optional.ofNullable(certificateFailure);
  }

  /** Whether the run has written a certificate of its result, once it has ended. */
  public boolean hasCertificate() {
    return hasCertificate;
  }

  private void execute(SearchDriver.@Nullable Factory remote) {
    try {
      RunState ready = RunState.of(problem, options, limits, from, starts, remote, !auxiliary);
      from = null;
      state = ready;
      RunResult finished;
      try {
        FrontEnclosure enclosure = new PassLoop(ready.agents(), ready.proof(), limits, lock).run();
        if (!auxiliary) {
          enclosure =
              EndPolisher.polish(
                  Model.of(problem),
                  ready.agents().context,
                  enclosure,
                  ready.agents().tree.nodes(),
                  ready.agents().collector.curves());
        }
        Conflict conflict =
            enclosure.isInfeasible() && !auxiliary
                ? findConflict(ready.agents().tree.nodes())
                : null;
        finished = ready.results().result(enclosure, limits.reason(), conflict);
      } finally {
        ready.agents().close();
      }
      Path certificate = options.certificate();
      result.complete(certificate == null ? finished : certify(certificate, finished));
    } catch (RuntimeException | Error fault) {
      state = null;
      result.fail(fault);
    }
  }

  /** Readers get the search's state meanwhile. */
  private RunResult certify(Path file, RunResult search) {
    CertificatePass pass = new CertificatePass(options, limits);
    List<RunResult> certified = new ArrayList<>();
    certifying = true;
    lock.admitDuring(
        () -> {
          try {
            RunResult proved = forgoesCertificate ? search : pass.run(file, search);
            hasCertificate = !forgoesCertificate;
            certified.add(hasCertificate ? proved : pass.withoutCertificate(search));
          } catch (IOException failure) {
            certificateFailure = failure;
            certified.add(pass.withoutCertificate(search));
          }
        });
    return certified.get(0);
  }

  /** The proof is complete, so readers need not wait for its explanation. */
  private Conflict findConflict(long nodes) {
    long end = limits.elapsedNanos() * (1 + CONFLICT_TIME_FACTOR) + CONFLICT_TIME.toNanos();
    AuxiliarySolver solver =
        auxiliary(
            options.equalityTolerance(), () -> limits.isStopped() || limits.elapsedNanos() > end);
    List<Conflict> found = new ArrayList<>();
    lock.admitDuring(() -> found.add(ConflictFinder.find(Model.of(problem), solver, nodes)));
    return found.get(0);
  }
}
