package io.certifront.service.daemon.jobs;

import io.certifront.core.text.Numbers;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import io.certifront.service.daemon.store.StorageException;
import io.certifront.service.daemon.store.Submission;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Moves jobs between the queue and the threads. Every change happens under this object's lock, and
 * no reader takes it.
 */
final class JobScheduler {
  private static final String NO_ROOM = "The job waits for room on the daemon's disk.";

  /** A paused job keeps its memory, so there cannot be any number of them. */
  private static final int MAX_PAUSED = 8;

  private final TimeSliceContext context;
  private final JobRegistry registry;
  private final int budget;
  private final CrashLoopGuard crashGuard = new CrashLoopGuard();

  /** In order of arrival. */
  private final Map<String, JobRecord> waiting = new LinkedHashMap<>();

  /** The time slices that have not ended. The job of one that is paused is also waiting. */
  private final Map<String, TimeSlice> running = new ConcurrentHashMap<>();

  private volatile int queued;
  private volatile boolean closing;

  JobScheduler(TimeSliceContext context) {
    this.context = context;
    registry = context.registry();
    budget = context.policy().threads();
  }

  /** Takes up the jobs that the last daemon left. */
  synchronized void recover() {
    for (JobRecord job : context.table().unfinished()) {
      if (context.files().isMarkedCancelled(job.id())) {
        settle(cancelled(job));
      } else if (job.state() == JobState.RUNNING) {
        settle(CrashLoopGuard.afterCrash(job));
      } else {
        enqueue(job);
      }
    }
  }

  Optional<TimeSlice> slice(String id) {
    return Optional.ofNullable(running.get(id));
  }

  int busyThreads() {
    return active().stream().mapToInt(TimeSlice::threads).sum();
  }

  private List<TimeSlice> active() {
    return running.values().stream().filter(slice -> !slice.isPaused()).toList();
  }

  void checkCapacity() {
    if (closing) {
      throw RequestRefusedException.closing();
    }
    if (queued >= context.policy().queue()) {
      throw RequestRefusedException.full(queued);
    }
    context.files().checkCapacity();
  }

  synchronized void admit(JobRecord job, Submission submission) {
    checkCapacity();
    registry.accept(job, submission);
    enqueue(job);
    dispatch();
  }

  /** Returns the job's time slice, if that has yet to end. */
  synchronized Optional<TimeSlice> cancel(String id) {
    JobRecord job = waiting.get(id);
    if (job != null && !running.containsKey(id)) {
      registry.commit(cancelled(job));
    }
    dequeue(id);
    Optional<TimeSlice> slice = interrupt(id, InterruptionReason.CANCEL);
    if (slice.isPresent()) {
      context.files().markCancelled(id);
    }
    return slice;
  }

  /** Returns the job's time slice, if that has yet to end. It then removes the job's files. */
  synchronized Optional<TimeSlice> delete(String id, String how) {
    try {
      registry.remove(id, how);
    } catch (StorageException noRoom) {
      // Deleting is how a user mends a full disk, so the files make room for the record of it.
      context.files().remove(id);
      registry.remove(id, how);
    }
    dequeue(id);
    context.files().remove(id);
    return interrupt(id, InterruptionReason.DELETE);
  }

  /** Starts no more time slices, and returns those that have yet to save their state. */
  synchronized List<TimeSlice> close() {
    closing = true;
    running.values().forEach(slice -> slice.interrupt(InterruptionReason.SHUTDOWN));
    return List.copyOf(running.values());
  }

  /** Starts the jobs that fit, and asks for the threads of the next. */
  synchronized void dispatch() {
    while (!closing) {
      List<TimeSlice> active = active();
      JobRecord next =
          FairShareRule.next(
                  waiting.values().stream().filter(job -> !crashGuard.holds(job, active)))
              .orElse(null);
      if (next == null) {
        return;
      }
      boolean mayPause =
          running.size() - active.size() < MAX_PAUSED || running.containsKey(next.id());
      // A job does not wait for threads that nothing would give up.
      int held =
          mayPause
              ? 0
              : active.stream().filter(TimeSlice::needsPause).mapToInt(TimeSlice::threads).sum();
      int threads = Math.min(next.metadata().threads(), Math.max(1, budget - held));
      int missing = threads - (budget - busyThreads());
      if (missing > 0) {
        FairShareRule.toPreempt(next, missing, active, mayPause).forEach(this::preempt);
        return;
      }
      if (!start(next, threads)) {
        return;
      }
    }
  }

  private void preempt(TimeSlice slice) {
    if (slice.needsPause()) {
      settle(slice.pause());
    } else {
      slice.interrupt(InterruptionReason.PREEMPTED);
    }
  }

  /** On a full disk the job stays queued, where it comes to no harm. */
  private boolean start(JobRecord queuedJob, int threads) {
    String how = queuedJob.started() == null ? "started" : "resumed";
    JobRecord job =
        queuedJob.in(
            JobState.RUNNING, "The job " + how + " on " + Numbers.count(threads, "thread") + ".");
    try {
      context.files().checkCapacity();
      registry.commit(job);
    } catch (StorageException noRoom) {
      if (!queuedJob.message().equals(NO_ROOM)) {
        settle(queuedJob.in(JobState.QUEUED, NO_ROOM));
      }
      return false;
    }
    dequeue(job.id());
    TimeSlice paused = running.get(job.id());
    if (paused != null) {
      paused.resume(job);
      return true;
    }
    TimeSlice slice = new TimeSlice(job, threads, context);
    running.put(job.id(), slice);
    Thread thread = new Thread(() -> end(slice, slice.take()), "certifront-job-" + job.id());
    thread.setDaemon(true);
    thread.start();
    return true;
  }

  private synchronized void end(TimeSlice slice, JobRecord job) {
    dequeue(job.id());
    if (slice.interruption() == InterruptionReason.DELETE) {
      registry.forget(job.id());
      context.files().remove(job.id());
    } else if (slice.interruption() == InterruptionReason.CANCEL
        && job.state() == JobState.QUEUED) {
      settle(cancelled(job));
    } else {
      settle(job);
    }
    running.remove(job.id());
    slice.markEnded();
    dispatch();
  }

  private void settle(JobRecord job) {
    registry.note(job);
    if (job.state() == JobState.QUEUED) {
      enqueue(job);
    }
  }

  private Optional<TimeSlice> interrupt(String id, InterruptionReason why) {
    Optional<TimeSlice> slice = slice(id);
    slice.ifPresent(found -> found.interrupt(why));
    return slice;
  }

  private void enqueue(JobRecord job) {
    waiting.put(job.id(), job);
    queued = waiting.size();
  }

  private void dequeue(String id) {
    waiting.remove(id);
    queued = waiting.size();
  }

  private static JobRecord cancelled(JobRecord job) {
    return job.in(JobState.CANCELLED, InterruptionReason.CANCEL.message);
  }
}
