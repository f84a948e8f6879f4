package io.certifront.service.experiment;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.text.Numbers;
import io.certifront.service.files.OutputFile;
import io.certifront.service.terminal.ProgressBar;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;

/** Makes the runs of an experiment that its folder lacks, one at a time, and saves each at once. */
public final class ExperimentRunner {
  private static final Duration REFRESH = Duration.ofMillis(200);
  private static final Duration MIN_WARM_UP = Duration.ofMillis(100);

  private final Experiment experiment;
  private final ExperimentFolder folder;
  private final ProgressBar bar;
  private final BiFunction<Problem, Options, RunCoordinator> solver;
  private final IdentityHashMap<Trial, String> failures = new IdentityHashMap<>();
  private final Set<Trial> finished = Collections.newSetFromMap(new IdentityHashMap<>());
  private volatile boolean cancelled;

  public ExperimentRunner(
      Experiment experiment,
      ExperimentFolder folder,
      ProgressBar bar,
      BiFunction<Problem, Options, RunCoordinator> solver) {
    this.experiment = experiment;
    this.folder = folder;
    this.bar = bar;
    this.solver = solver;
  }

  /** Starts a run that does not pay for the garbage of the one before. */
  public static RunCoordinator startClean(Problem problem, Options options) {
    System.gc();
    return RunCoordinator.start(problem, options);
  }

  /** From any thread. The run in progress is dropped, since it was not given its time. */
  public void cancel() {
    cancelled = true;
  }

  public boolean isFinished(Trial trial) {
    return finished.contains(trial);
  }

  /** Why the run failed. A failure is not saved, so the next time it is tried again. */
  public Optional<String> failure(Trial trial) {
    return Optional.ofNullable(failures.get(trial));
  }

  public void run() throws InterruptedException {
    List<Trial> waiting = waiting();
    int total = experiment.trials().size();
    warmUp(waiting);
    RemainingTimeEstimator estimator = new RemainingTimeEstimator(waiting);
    for (int t = 0; t < waiting.size() && !cancelled; t++) {
      Trial trial = waiting.get(t);
      int done = total - waiting.size() + t;
      double left = estimator.secondsLeft();
      long startedAt = System.nanoTime();
      attempt(trial, spent -> bar.show(done, total, left - spent, trial.label()));
      estimator.finished(trial, (System.nanoTime() - startedAt) / 1e9);
    }
    bar.clear();
  }

  boolean isCancelled() {
    return cancelled;
  }

  void keep(Trial trial, OutputFile.Content result) {
    folder.output(ExperimentFolder.nameOf(trial)).write(result);
    finished.add(trial);
  }

  void fail(Trial trial, String cause) {
    failures.put(trial, cause);
    bar.say("Failed: " + trial.label() + ": " + cause);
  }

  /** The first run of each solver on each problem. */
  static List<Trial> kinds(List<Trial> trials) {
    Set<List<String>> seen = new HashSet<>();
    return trials.stream().filter(trial -> seen.add(trial.kind())).toList();
  }

  /** Each kind's share of the time for warming up. */
  static Duration warmUpSlice(Duration budget, int kinds) {
    return budget.compareTo(Duration.ZERO) <= 0 || kinds == 0
        ? Duration.ZERO
        : Collections.max(List.of(MIN_WARM_UP, budget.dividedBy(kinds)));
  }

  /** Takes stock of the folder, and returns the runs that it lacks. */
  List<Trial> waiting() {
    List<Trial> trials = experiment.trials();
    trials.stream().filter(folder::holds).forEach(finished::add);
    List<Trial> waiting = trials.stream().filter(trial -> !isFinished(trial)).toList();
    if (!finished.isEmpty()) {
      bar.say(
          "Keeping "
              + Numbers.count(finished.size(), "finished run")
              + " of "
              + trials.size()
              + ".");
    }
    return waiting;
  }

  /** Lets the JIT compile what each solver does on each problem, before anything is timed. */
  private void warmUp(List<Trial> waiting) throws InterruptedException {
    Duration budget = experiment.warmUp();
    List<Trial> kinds = kinds(waiting);
    Duration slice = warmUpSlice(budget, kinds.size());
    if (slice.isZero()) {
      return;
    }
    bar.say("Warming up the JVM.");

    long startedAt = System.nanoTime();
    for (int t = 0;
        !cancelled && (t < kinds.size() || System.nanoTime() - startedAt < budget.toNanos());
        t++) {
      Trial trial = kinds.get(t % kinds.size());
      Options options = trial.options();
      Duration limit = Collections.min(List.of(slice, requireNonNull(options.timeLimit())));
      try {
        solve(trial, options.toBuilder().timeLimit(limit).build(), spent -> {});
      } catch (IllegalStateException | InputException failure) {
        // The timed run will meet this too, and report it.
      }
    }
  }

  private void attempt(Trial trial, DoubleConsumer progress) throws InterruptedException {
    progress.accept(0);
    try {
      Result result = solve(trial, trial.options(), progress);
      if (!cancelled) {
        keep(trial, result::writeJson);
      }
    } catch (RuntimeException | OutOfMemoryError fault) {
      String cause =
          fault instanceof InputException
              ? String.valueOf(fault.getMessage())
              : fault.getCause() == null
                  ? fault.toString()
                  : fault.getMessage() + ": " + fault.getCause();
      fail(trial, cause);
    }
  }

  private Result solve(Trial trial, Options options, DoubleConsumer progress)
      throws InterruptedException {
    RunCoordinator run = solver.apply(trial.instance().readAgain(), options);
    while (true) {
      Optional<Result> result = run.await(REFRESH);
      if (result.isPresent()) {
        return result.get();
      }
      if (cancelled) {
        run.cancel();
      }
      progress.accept(run.progress().elapsed().toMillis() / 1e3);
    }
  }
}
