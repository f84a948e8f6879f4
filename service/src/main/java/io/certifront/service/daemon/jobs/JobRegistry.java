package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobTable;
import io.certifront.service.daemon.store.StorageException;
import io.certifront.service.daemon.store.Submission;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The record of every job. It stores and logs each change of state, and tells the listeners. */
final class JobRegistry {
  private static final Logger LOG = LoggerFactory.getLogger("certifront");

  private final JobTable table;
  private final List<Consumer<JobRecord>> listeners = new CopyOnWriteArrayList<>();

  /** What the disk had no room for. If the process dies first, those jobs only run again. */
  private final Map<String, JobRecord> unsaved = new ConcurrentHashMap<>();

  JobRegistry(JobTable table) {
    this.table = table;
  }

  void listen(Consumer<JobRecord> listener) {
    listeners.add(listener);
  }

  Optional<JobRecord> find(String id) {
    JobRecord newer = unsaved.get(id);
    return newer != null ? Optional.of(newer) : table.find(id);
  }

  /** The job as it is, given its row. */
  JobRecord latest(JobRecord stored) {
    return unsaved.getOrDefault(stored.id(), stored);
  }

  void accept(JobRecord job, Submission submission) {
    table.insert(job, submission);
    announce(job);
  }

  /**
   * A change of state that is stored now, or does not happen.
   *
   * @throws StorageException if it does not
   */
  synchronized void commit(JobRecord job) {
    table.update(job);
    unsaved.remove(job.id());
    announce(job);
  }

  /** A change of state that has happened, and is stored as soon as it can be. */
  synchronized void note(JobRecord job) {
    advance(job);
    announce(job);
  }

  /** As {@link #note}, for the progress of a job that stays in its state. */
  synchronized void advance(JobRecord job) {
    try {
      table.update(job);
      unsaved.remove(job.id());
    } catch (StorageException noRoom) {
      unsaved.put(job.id(), job);
    }
  }

  synchronized void retryUnsaved() {
    unsaved.values().forEach(this::advance);
  }

  /** Removes a job; {@code how} is the word for the log. */
  synchronized void remove(String id, String how) {
    table.delete(id);
    unsaved.remove(id);
    LOG.info("job={} state={}", id, how);
  }

  /** Drops what a time slice has noted of its job since that was removed. */
  void forget(String id) {
    unsaved.remove(id);
  }

  private void announce(JobRecord job) {

    LOG.info(
        "job={} state={}{} name={} message={}",
        job.id(),
        job.state().label(),
        job.outcome().map(status -> " status=" + status.label()).orElse(""),
        quoted(job.metadata().name()),
        quoted(job.message()));
    listeners.forEach(listener -> listener.accept(job));
  }

  /** A user's text can neither end its field nor begin a line. */
  private static String quoted(String text) {
    String flat = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    return '"' + flat.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
