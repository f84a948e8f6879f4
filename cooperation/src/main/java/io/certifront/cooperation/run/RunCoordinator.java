package io.certifront.cooperation.run;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.agent.ResultCollector;
import io.certifront.cooperation.agent.RunContext;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of a run. On a thread of its own it compiles the problem, runs the agents in passes
 * over the domain, and makes the result. Any thread may call its methods.
 */
public final class RunCoordinator {
  private static final int MAX_PASSES = 20;

  /** Within one pass the tolerance may have widened and come back, but hardly within two. */
  private static final int MAX_STALLED_PASSES = 2;

  /** A run that is stopped at once still spends this long on the points of its checkpoint. */
  private static final Duration INHERITING_GRACE = Duration.ofMillis(500);

  /** The search for a conflict gets this long, and a multiple of the time that the proof took. */
  private static final Duration CONFLICT_TIME = Duration.ofSeconds(10);

  private static final int CONFLICT_TIME_FACTOR = 3;

  private final Problem problem;
  private final Options options;
  private final List<double[]> starts;

  /** Whether it only serves another piece of work, and so need not explain its result. */
  private final boolean auxiliary;

  private final RunLimits limits;
  private final PauseLock pause = new PauseLock();
  private final PendingResult result = new PendingResult();

  /** Dropped once it is loaded, since it may be as large as the search. */
  private @Nullable Checkpoint from;

  /** Null until the problem is compiled, and after a failure. */
  private volatile @Nullable State state;

  private record State(RunAgents agents, ProofState proof, ResultBuilder results) {}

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
    limits = new RunLimits(Model.of(problem), options, outer == null ? StopSignal.NEVER : outer);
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
    run.pause.hold(() -> run.execute(null));
    return (RunResult) run.await();
  }

  private RunCoordinator launch(SearchDriver.@Nullable Factory remote) {
    Thread thread = new Thread(() -> pause.hold(() -> execute(remote)), "certifront-solver-0");
    thread.setDaemon(true);
    thread.start();
    return this;
  }

  public RunProgress progress() {
    Duration elapsed = Duration.ofNanos(limits.elapsedNanos());
    State now = state;
    if (now == null) {
      return new RunProgress(elapsed, 0, 0, POSITIVE_INFINITY);
    }
    ResultCollector found = now.agents.collector;
    return new RunProgress(elapsed, now.agents.tree.nodes(), found.points(), found.gap());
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
   * Halts the run after its current turns, until it is resumed or stopped. Its clock stands still
   * meanwhile, and it still gives its progress and snapshots. A deterministic run stays so.
   */
  public void pause() {
    limits.setSuspended(true);
  }

  public void resume() {
    limits.setSuspended(false);
  }

  /**
   * The run as it stands, for which it pauses between two turns; or as it ended. The pause changes
   * nothing in a deterministic run.
   *
   * @throws IllegalStateException if the solver failed
   */
  public RunSnapshot snapshot() {
    return pause.whilePaused(
        () -> {
          RunResult finished = result.isDone() ? (RunResult) await() : null;
          return requireNonNull(state).results.snapshot(finished);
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

  private void execute(SearchDriver.@Nullable Factory remote) {
    try {
      State ready = setUp(remote);
      state = ready;
      RunResult finished;
      try {
        FrontEnclosure enclosure = runPasses(ready.agents, ready.proof);
        Conflict conflict =
            enclosure.isInfeasible() && !auxiliary ? findConflict(ready.agents.tree.nodes()) : null;
        finished = ready.results.result(enclosure, limits.reason(), conflict);
      } finally {
        ready.agents.close();
      }
      result.complete(finished);
    } catch (RuntimeException | Error fault) {
      state = null;
      result.fail(fault);
    }
  }

  /** The proof is complete, so readers need not wait for its explanation. */
  private Conflict findConflict(long nodes) {
    long end = limits.elapsedNanos() * (1 + CONFLICT_TIME_FACTOR) + CONFLICT_TIME.toNanos();
    AuxiliarySolver solver =
        auxiliary(
            options.equalityTolerance(), () -> limits.isStopped() || limits.elapsedNanos() > end);
    List<Conflict> found = new ArrayList<>();
    pause.admitDuring(() -> found.add(ConflictFinder.find(Model.of(problem), solver, nodes)));
    return found.get(0);
  }

  private State setUp(SearchDriver.@Nullable Factory remote) {
    RunContext context = RunContext.of(Model.of(problem), options, limits);
    RunHistory history = new RunHistory(limits, from);
    RunAgents agents = new RunAgents(context, remote, limits::stop, history);
    ProofState proof = new ProofState(agents, remote != null);
    ResultBuilder results = new ResultBuilder(problem, agents, proof, history, !auxiliary);
    if (!starts.isEmpty()) {
      agents.inherit(InheritedPoints.repaired(starts, context.problem(), limits));
    }
    if (from != null) {
      InheritedPoints points =
          InheritedPoints.of(
              from.points(), context.problem(), () -> limits.isStoppedSince(INHERITING_GRACE));
      agents.inherit(points.certified());
      results.keep(points.untried());
      Checkpoint.Proof saved = from.proof();
      if (saved != null) {
        results.inherit(saved.curves());
        proof.resume(saved);
      }
      from = null;
    }
    if (options.memoryLimit() < Long.MAX_VALUE) {
      limits.watchMemory(() -> agents.estimateMemory() > options.memoryLimit());
    }
    return new State(agents, proof, results);
  }

  /**
   * The tolerance follows the front, and what a looser one closed is open again under a tighter
   * one. So the search may have to start over, as it must after a paving too coarse for a proof.
   */
  private FrontEnclosure runPasses(RunAgents agents, ProofState proof) {
    runPass(agents);
    FrontEnclosure enclosure = proof.enclosure(agents.collector.archive());
    int stalled = 0;
    for (int pass = 1; pass < MAX_PASSES && stalled < MAX_STALLED_PASSES; pass++) {
      if (enclosure.isProof() || limits.reason() != null || !proof.mayGainFromAnotherPass()) {
        break;
      }
      double[] tolerance = enclosure.tolerance();
      boolean paved = agents.tree.options().paves();
      proof.startOver(enclosure.bound());
      runPass(agents);
      enclosure = proof.enclosure(agents.collector.archive());
      stalled = !paved && Arrays.equals(tolerance, enclosure.tolerance()) ? stalled + 1 : 0;
    }
    return enclosure;
  }

  /** Runs the agents until they have no more to do or must stop, with pauses for snapshots. */
  private void runPass(RunAgents agents) {
    BooleanSupplier over = () -> limits.isStopped() || agents.isFinished();
    // The last points may reach continuation only as the threads end, and each may be a seed.
    do {
      while (!over.getAsBoolean()) {
        agents.scheduler.takeTurns(
            () -> over.getAsBoolean() || pause.isRequested() || limits.isSuspended());
        if (limits.isSuspended()) {
          pause.admitDuring(limits::awaitResumption);
        } else if (pause.isRequested()) {
          pause.admitWaiting();
        }
      }
      agents.scheduler.flush();
    } while (!over.getAsBoolean());
  }
}
