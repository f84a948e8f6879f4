package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import io.certifront.service.daemon.store.StorageException;
import io.certifront.service.daemon.store.Submission;
import io.certifront.service.terminal.Numbers;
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

  private final TimeSliceContext workshop;
  private final JobRegistry ledger;
  private final int budget;
  private final CrashLoopGuard quarantine = new CrashLoopGuard();

  /** In order of arrival. */
  private final Map<String, JobRecord> waiting = new LinkedHashMap<>();

  private final Map<String, TimeSlice> running = new ConcurrentHashMap<>();
  private volatile int queued;
  private volatile boolean closing;

  JobScheduler(TimeSliceContext workshop) {
    this.workshop = workshop;
    ledger = workshop.ledger();
    budget = workshop.policy().threads();
  }

  /** Takes up the jobs that the last daemon left. */
  synchronized void recover() {
    for (JobRecord job : workshop.table().unfinished()) {
      if (job.state() == JobState.RUNNING) {
        settle(CrashLoopGuard.afterCrash(job));
      } else {
        enqueue(job);
      }
    }
  }

  Optional<TimeSlice> turn(String id) {
    return Optional.ofNullable(running.get(id));
  }

  int busyThreads() {
    return running.values().stream().mapToInt(TimeSlice::threads).sum();
  }

  void checkRoom() {
    if (closing) {
      throw RequestRefusedException.closing();
    }
    if (queued >= workshop.policy().queue()) {
      throw RequestRefusedException.full(queued);
    }
    workshop.files().checkRoom();
  }

  synchronized void admit(JobRecord job, Submission submission) {
    checkRoom();
    ledger.accept(job, submission);
    enqueue(job);
    dispatch();
  }

  /** Returns the job's turn, if that has yet to end. */
  synchronized Optional<TimeSlice> cancel(String id) {
    JobRecord job = waiting.get(id);
    if (job != null) {
      ledger.commit(cancelled(job));
      dequeue(id);
    }
    return interrupt(id, InterruptionReason.CANCEL);
  }

  /** Returns the job's turn, if that has yet to end. It then removes the job's files. */
  synchronized Optional<TimeSlice> delete(String id, String how) {
    try {
      ledger.remove(id, how);
    } catch (StorageException noRoom) {
      // Deleting is how a user mends a full disk, so the files make room for the record of it.
      workshop.files().remove(id);
      ledger.remove(id, how);
    }
    dequeue(id);
    workshop.files().remove(id);
    return interrupt(id, InterruptionReason.DELETE);
  }

  /** Starts no more turns, and returns those that have yet to save their state. */
  synchronized List<TimeSlice> close() {
    closing = true;
    running.values().forEach(turn -> turn.interrupt(InterruptionReason.SHUTDOWN));
    return List.copyOf(running.values());
  }

  /** Starts the jobs that fit, and asks for the threads of the next. */
  synchronized void dispatch() {
    while (!closing) {
      JobRecord next =
          FairShareRule.next(
                  waiting.values().stream().filter(job -> !quarantine.holds(job, running.values())))
              .orElse(null);
      if (next == null) {
        return;
      }
      int threads = FairShareRule.threadsFor(next, budget, running.values());
      int missing = threads - (budget - busyThreads());
      if (missing > 0) {
        FairShareRule.givingWay(next, missing, running.values())
            .forEach(turn -> turn.interrupt(InterruptionReason.GIVE_WAY));
        return;
      }
      if (!start(next, threads)) {
        return;
      }
    }
  }

  /** On a full disk the job stays queued, where it comes to no harm. */
  private boolean start(JobRecord queuedJob, int threads) {
    String how = queuedJob.started() == null ? "started" : "resumed";
    JobRecord job =
        queuedJob.in(
            JobState.RUNNING, "The job " + how + " on " + Numbers.count(threads, "thread") + ".");
    try {
      workshop.files().checkRoom();
      ledger.commit(job);
    } catch (StorageException noRoom) {
      if (!queuedJob.message().equals(NO_ROOM)) {
        settle(queuedJob.in(JobState.QUEUED, NO_ROOM));
      }
      return false;
    }
    TimeSlice turn = new TimeSlice(job, threads, workshop);
    dequeue(job.id());
    running.put(job.id(), turn);
    Thread thread = new Thread(() -> end(turn, turn.take()), "certifront-job-" + job.id());
    thread.setDaemon(true);
    thread.start();
    return true;
  }

  private synchronized void end(TimeSlice turn, JobRecord job) {
    if (turn.interruption() == InterruptionReason.DELETE) {
      ledger.forget(job.id());
      workshop.files().remove(job.id());
    } else if (turn.interruption() == InterruptionReason.CANCEL && job.state() == JobState.QUEUED) {
      settle(cancelled(job));
    } else {
      settle(job);
    }
    running.remove(job.id());
    turn.markOver();
    dispatch();
  }

  private void settle(JobRecord job) {
    ledger.note(job);
    if (job.state() == JobState.QUEUED) {
      enqueue(job);
    }
  }

  private Optional<TimeSlice> interrupt(String id, InterruptionReason why) {
    Optional<TimeSlice> turn = turn(id);
    turn.ifPresent(found -> found.interrupt(why));
    return turn;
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
