package io.certifront.service.daemon.jobs;

import static io.certifront.service.daemon.jobs.LiveRun.UNFINISHED;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunSnapshot;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.text.OutOfMemory;
import io.certifront.core.work.StoppedException;
import io.certifront.service.daemon.store.JobFiles;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import io.certifront.service.daemon.store.StorageException;
import io.certifront.service.daemon.store.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stretch of a job's running: from its last checkpoint to its end, or to an interruption. */
final class TimeSlice {
  private static final Logger LOG = LoggerFactory.getLogger("certifront");

  /** A job runs this many times as long as its last checkpoint took, before the next one. */
  private static final int RUNNING_PER_SAVING = 10;

  /** Likewise, before it gives way. Another job is waiting then. */
  private static final int RUNNING_PER_PREEMPTION = 4;

  private final TimeSliceContext context;
  private final int threads;
  private volatile long startedAt = System.nanoTime();
  private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
  private final CountDownLatch over = new CountDownLatch(1);
  private volatile JobRecord job;
  private volatile @Nullable InterruptionReason interruption;
  private volatile @Nullable Computation live;
  private volatile long overheadNanos;
  private volatile boolean paused;

  TimeSlice(JobRecord job, int threads, TimeSliceContext context) {
    this.job = job;
    this.threads = threads;
    this.context = context;
  }

  int threads() {
    return threads;
  }

  /** The job with its progress at this moment. */
  JobRecord job() {
    Computation now = live;
    JobRecord saved = job;
    return now == null ? saved : saved.with(now.progress(saved.progress()));
  }

  Optional<Result> resultSoFar() {
    return look(LiveRun::recentResult);
  }

  Optional<Checkpoint> checkpoint() {
    return look(now -> now.capture(UNFINISHED).checkpoint());
  }

  /** Whether the time slice has been long enough to be worth its start and its checkpoint. */
  boolean hasRunLongEnough() {
    long least = NANOSECONDS.convert(context.policy().turn());
    return live != null
        && System.nanoTime() - startedAt >= Math.max(least, RUNNING_PER_PREEMPTION * overheadNanos);
  }

  @Nullable InterruptionReason interruption() {
    return interruption;
  }

  synchronized void interrupt(InterruptionReason why) {
    InterruptionReason earlier = interruption;
    InterruptionReason strongest = earlier != null && earlier.compareTo(why) > 0 ? earlier : why;
    interruption = strongest;
    Optional.ofNullable(live).ifPresent(now -> now.stop(strongest));
  }

  /**
   * From a checkpoint, a deterministic job would not repeat, and a certificate would start over.
   */
  boolean needsPause() {
    Computation now = live;
    return job.metadata().deterministic() || (now != null && now.needsPause());
  }

  boolean isPaused() {
    return paused;
  }

  /** Frees the threads and keeps the run in memory. Returns the job, which is queued again. */
  synchronized JobRecord pause() {
    Optional.ofNullable(live).ifPresent(Computation::pause);
    paused = true;
    job = job().in(JobState.QUEUED, "The job gave way to another, and goes on at its next turn.");
    return job;
  }

  synchronized void resume(JobRecord running) {
    job = running;
    paused = false;
    startedAt = System.nanoTime();
    Optional.ofNullable(live).ifPresent(Computation::resume);
  }

  void markEnded() {
    over.countDown();
  }

  /** Waits until the scheduler has recorded the time slice's end, or for this long. */
  boolean awaitEnd(Duration timeout) throws InterruptedException {
    return over.await(timeout.toNanos(), NANOSECONDS);
  }

  /** Runs the time slice on this thread, and returns the job as it is afterwards. */
  JobRecord take() {
    try {
      ParsedSubmission parsed = parse();
      context.files().removeDrafts(job.id());
      Optional<String> pick = context.files().read(job.id(), JobFiles.Text.PICK_QUERY);
      if (pick.isPresent()) {
        return pick(begin(new PickRun(parsed.timeLimit())), pick.get());
      }
      return solve(parsed);
    } catch (StoppedException whileReading) {
      begun.complete(false);
      return job.in(JobState.QUEUED, requireNonNull(interruption).message);
    } catch (StorageException | InputException failure) {
      return fail(String.valueOf(failure.getMessage()));
    } catch (RuntimeException | IOException | InterruptedException | Error fault) {
      LOG.error("job={} met a fault", job.id(), fault);
      return fail(explain(fault));
    }
  }

  /** Waits for the run to start. Empty if it has failed, so that only what it saved is left. */
  private <T> Optional<T> look(Function<LiveRun, T> view) {
    begun.join();
    try {
      return live instanceof LiveRun solve ? Optional.of(view.apply(solve)) : Optional.empty();
    } catch (IllegalStateException failed) {
      return Optional.empty();
    }
  }

  private ParsedSubmission parse() {
    Submission submission =
        context
            .table()
            .submission(job.id())
            .orElseThrow(() -> new InputException(InterruptionReason.DELETE.message));
    return new ParsedSubmission(submission, context.policy(), () -> interruption != null);
  }

  private <T extends Computation> T begin(T started) {
    overheadNanos = live == null ? System.nanoTime() - startedAt : overheadNanos;

    synchronized (this) {
      live = started;
      InterruptionReason why = interruption;
      if (why != null) {
        started.stop(why);
      } else if (paused) {
        started.pause();
      }
    }
    begun.complete(true);
    return started;
  }

  private JobRecord pick(PickRun run, String query) throws IOException {
    boolean complete = run.run(job.id(), query, context.files());
    InterruptionReason why = interruption;
    if (complete || why == null) {
      return job()
          .in(JobState.FINISHED, complete ? "The pick is made." : "The pick left a question open.");
    }
    return job().in(JobState.QUEUED, why.message);
  }

  private JobRecord solve(ParsedSubmission parsed) throws InterruptedException {
    Checkpoint from = context.files().checkpoint(job.id()).orElse(null);
    LooseStart loose = parsed.looseStart(from);
    if (loose != null) {
      LiveRun first = begin(new LiveRun(context.launcher(), parsed, threads, from, loose, null));
      Status status = follow(first).status();
      if (interruption != null || status == Status.STOPPED || status == Status.INFEASIBLE) {
        return conclude(first, interruption == null);
      }
      from = save(first, UNFINISHED);
    }
    Path certificate = parsed.certifies() ? context.files().certificateDraft(job.id()) : null;
    LiveRun run = begin(new LiveRun(context.launcher(), parsed, threads, from, null, certificate));
    Result last = follow(run);
    InterruptionReason why = interruption;
    // Even with a proof, a job that was only paused may have curves left to trace.
    boolean cutShort =
        last.reason().equals(UNFINISHED)
            || (certificate != null && last.status() == Status.STOPPED);
    boolean cancelled = why == InterruptionReason.CANCEL;
    JobRecord after = conclude(run, why == null || (cancelled && !cutShort));
    return why == null || cancelled ? withCertificate(after, run) : after;
  }

  /** Waits for the run's end, and saves it at intervals. */
  private Result follow(LiveRun now) throws InterruptedException {
    long interval = NANOSECONDS.convert(context.policy().checkpointInterval());
    while (now.run
        .await(Duration.ofNanos(Math.max(interval, RUNNING_PER_SAVING * overheadNanos)))
        .isEmpty()) {
      if (!paused) {
        save(now, UNFINISHED);
        synchronized (this) {
          context.registry().advance(job);
        }
      }
    }
    return now.run.await();
  }

  /** Saves a run that has ended. Unless the job is finished, it was interrupted. */
  private JobRecord conclude(LiveRun now, boolean finished) {
    InterruptionReason why = interruption;
    if (why == InterruptionReason.DELETE) {
      return job;
    }
    if (finished) {
      String reason = now.run.await().reason();
      save(now, reason);
      return job.in(JobState.FINISHED, now.explain(reason));
    }
    save(now, why == InterruptionReason.CANCEL ? why.message : UNFINISHED);
    return job.in(JobState.QUEUED, requireNonNull(why).message);
  }

  private JobRecord withCertificate(JobRecord ended, LiveRun now) {
    if (now.run.hasCertificate()) {
      context.files().keepCertificate(job.id());
    }
    IOException failure = now.run.certificateFailure().orElse(null);
    if (failure == null) {
      return ended;
    }
    LOG.warn("job={} has no certificate: {}", job.id(), failure.toString());
    return ended.in(
        ended.state(),
        ended.message() + " The certificate could not be written; the daemon's disk may be full.");
  }

  private Checkpoint save(LiveRun now, String reasonIfStopped) {
    long before = System.nanoTime();
    RunSnapshot capture = now.capture(reasonIfStopped);
    context.files().save(job.id(), capture.checkpoint());
    context.files().save(job.id(), capture.result());
    synchronized (this) {
      job = job.saved(capture.result());
    }
    overheadNanos = System.nanoTime() - before;
    return capture.checkpoint();
  }

  /** The run's threads are handed on only once they have stopped. */
  private JobRecord fail(String message) {
    Computation failed = live;
    live = null;
    begun.complete(false);
    if (failed instanceof LiveRun now) {
      now.run.cancel();
      try {
        now.run.await();
      } catch (IllegalStateException alreadyTold) {
        LOG.debug("job={} has no last result", job.id(), alreadyTold);
      }
    }
    return job.in(JobState.FAILED, message);
  }

  private static String explain(Throwable fault) {
    return OutOfMemory.caused(fault)
        ? OutOfMemory.message()
        : "The solver failed, by a fault of its own. The daemon's log has the details.";
  }
}
