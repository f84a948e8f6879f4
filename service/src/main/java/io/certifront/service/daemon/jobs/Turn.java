package io.certifront.service.daemon.jobs;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.certifront.cooperation.api.Progress;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.Capture;
import io.certifront.cooperation.run.Run;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Result;
import io.certifront.core.result.Totals;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.State;
import io.certifront.service.daemon.store.StorageException;
import io.certifront.service.daemon.store.Submission;
import io.certifront.service.daemon.store.Tally;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stretch of a job's running: from its last checkpoint to its end, or to an interruption. */
final class Turn {
  private static final Logger LOG = LoggerFactory.getLogger("certifront");
  private static final String UNFINISHED = "The job had not ended when this result was taken.";

  /** A job runs this many times as long as its last checkpoint took, before the next one. */
  private static final int RUNNING_PER_SAVING = 10;

  /** Likewise, before it gives way. Another job is waiting then. */
  private static final int RUNNING_PER_GIVING_WAY = 4;

  private final Workshop workshop;
  private final int threads;
  private final long startedAt = System.nanoTime();
  private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
  private final CountDownLatch over = new CountDownLatch(1);
  private volatile JobRecord job;
  private volatile @Nullable Interruption interruption;
  private volatile @Nullable Live live;
  private volatile long overheadNanos;

  private record Live(Plan plan, Totals spent, Run run, Captures captures) {}

  Turn(JobRecord job, int threads, Workshop workshop) {
    this.job = job;
    this.threads = threads;
    this.workshop = workshop;
  }

  int threads() {
    return threads;
  }

  boolean isDeterministic() {
    return job.ticket().deterministic();
  }

  /** The job with its progress at this moment. */
  JobRecord job() {
    Live now = live;
    JobRecord saved = job;
    if (now == null) {
      return saved;
    }
    Progress progress = now.run().progress();
    // A run knows of its inherited points and bound only after its first report.
    return saved.with(
        new Tally(
            now.spent().seconds() + progress.elapsed().toNanos() / 1e9,
            now.spent().nodes() + progress.nodes(),
            progress.points() > 0 ? progress.points() : saved.tally().points(),
            Double.isFinite(progress.gap()) ? progress.gap() : saved.tally().gap()));
  }

  Optional<Result> resultSoFar() {
    return look(now -> now.plan().restate(now.captures().recent(), UNFINISHED));
  }

  Optional<Checkpoint> checkpoint() {
    return look(now -> now.captures().fresh().checkpoint());
  }

  /** Whether the turn has been long enough to be worth its start and its checkpoint. */
  boolean hasHadItsTime() {
    long least = NANOSECONDS.convert(workshop.policy().turn());
    return live != null
        && System.nanoTime() - startedAt >= Math.max(least, RUNNING_PER_GIVING_WAY * overheadNanos);
  }

  @Nullable Interruption interruption() {
    return interruption;
  }

  synchronized void interrupt(Interruption why) {
    Interruption earlier = interruption;
    interruption = earlier != null && earlier.compareTo(why) > 0 ? earlier : why;
    Live now = live;
    if (now != null) {
      now.run().stop(UNFINISHED);
    }
  }

  void markOver() {
    over.countDown();
  }

  /** Waits until the scheduler has recorded the turn's end, or for this long. */
  boolean awaitOver(Duration patience) throws InterruptedException {
    return over.await(patience.toNanos(), NANOSECONDS);
  }

  /** Runs the turn on this thread, and returns the job as it is afterwards. */
  JobRecord take() {
    try {
      return follow(start());
    } catch (StorageException | InputException failure) {
      return fail(String.valueOf(failure.getMessage()));
    } catch (RuntimeException | InterruptedException | Error fault) {
      LOG.error("job={} met a fault", job.id(), fault);
      return fail(explain(fault));
    }
  }

  /** Waits for the run to start. Empty if it has failed, so that only what it saved is left. */
  private <T> Optional<T> look(Function<Live, T> view) {
    begun.join();
    try {
      return Optional.ofNullable(live).map(view);
    } catch (IllegalStateException failed) {
      return Optional.empty();
    }
  }

  private Live start() {
    String id = job.id();
    Submission submission =
        workshop
            .table()
            .submission(id)
            .orElseThrow(() -> new InputException(Interruption.DELETE.message));
    Plan plan = new Plan(submission, workshop.policy());
    workshop.files().removeDrafts(id);
    Live started = launch(plan, workshop.files().checkpoint(id).orElse(null));
    overheadNanos = System.nanoTime() - startedAt;

    synchronized (this) {
      live = started;
      if (interruption != null) {
        started.run().stop(UNFINISHED);
      }
    }
    begun.complete(true);
    return started;
  }

  private Live launch(Plan plan, @Nullable Checkpoint from) {
    Totals spent = from == null ? Totals.NONE : from.earlier();
    Run run = workshop.launcher().start(plan.problem(), plan.turn(threads, spent), from);
    return new Live(plan, spent, run, new Captures(run));
  }

  private JobRecord follow(Live now) throws InterruptedException {
    long interval = NANOSECONDS.convert(workshop.policy().checkpointInterval());
    while (now.run()
        .await(Duration.ofNanos(Math.max(interval, RUNNING_PER_SAVING * overheadNanos)))
        .isEmpty()) {
      save(now, UNFINISHED);
      workshop.ledger().advance(job);
    }
    Interruption why = interruption;
    if (why == Interruption.DELETE) {
      return job;
    }
    Result last = now.run().await();
    // Even with a proof, a job that was only paused may have curves left to trace.
    if (why == null || (why == Interruption.CANCEL && !last.reason().equals(UNFINISHED))) {
      save(now, last.reason());
      return job.in(State.FINISHED, last.reason());
    }
    save(now, why == Interruption.CANCEL ? why.message : UNFINISHED);
    return job.in(State.QUEUED, why.message);
  }

  private void save(Live now, String reasonIfStopped) {
    long before = System.nanoTime();
    Capture capture = now.captures().fresh();
    workshop.files().save(job.id(), capture.checkpoint());
    Result result = now.plan().restate(capture.result(), reasonIfStopped);
    workshop.files().save(job.id(), result);
    job = job.saved(result);
    overheadNanos = System.nanoTime() - before;
  }

  /** The run's threads are handed on only once they have stopped. */
  private JobRecord fail(String message) {
    Live now = live;
    live = null;
    begun.complete(false);
    if (now != null) {
      now.run().cancel();
      try {
        now.run().await();
      } catch (IllegalStateException alreadyTold) {
        LOG.debug("job={} has no last result", job.id(), alreadyTold);
      }
    }
    return job.in(State.FAILED, message);
  }

  private static String explain(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "The daemon ran out of memory. A larger Java heap (-Xmx) would let the job go on.";
      }
    }
    return "The solver failed, by a fault of its own. The daemon's log has the details.";
  }
}
