package io.certifront.service.daemon.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Result;
import io.certifront.core.saved.SavedResult;
import io.certifront.service.daemon.store.DataFolder;
import io.certifront.service.daemon.store.JobFiles;
import io.certifront.service.daemon.store.JobProgress;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import io.certifront.service.daemon.store.StorageException;
import io.certifront.service.daemon.store.Submission;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that can be done with jobs, from any thread. A wrong submission is an {@link InputException},
 * an unknown id or a full queue a {@link RequestRefusedException}, and a full disk a {@link
 * StorageException}.
 */
public final class JobService implements AutoCloseable {
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(60);

  private final TimeSliceContext context;
  private final JobRegistry registry;
  private final JobFiles files;
  private final SubmissionParser parser;
  private final JobScheduler scheduler;
  private final PeriodicMaintenance maintenance = new PeriodicMaintenance();

  /** Queues what the last daemon left. It runs from {@link #start} on. */
  public JobService(DataFolder folder, SchedulingPolicy policy, Launcher launcher) {
    registry = new JobRegistry(folder.table());
    files = folder.files();
    context = new TimeSliceContext(policy, launcher, registry, folder.table(), files);
    parser = new SubmissionParser(policy);
    scheduler = new JobScheduler(context);
    scheduler.recover();
  }

  public void start() {
    maintenance.start(context, scheduler);
  }

  /** The listener hears of each change of a job's state, and must not block. */
  public void listen(Consumer<JobRecord> listener) {
    registry.listen(listener);
  }

  /** Refuses at once what {@link #submit} would refuse only after the problem has been read. */
  public void checkCapacity() {
    scheduler.checkCapacity();
  }

  /** Returns once the job is on the disk. */
  public JobRecord submit(String problem, Query query) {
    Submission submission = new Submission(problem, query.encoded());
    JobRecord job = JobRecord.accepted(parser.read(submission).newMetadata(null));
    scheduler.admit(job, submission);
    return job;
  }

  /** Submits a job that starts from where another is now, with some of its options changed. */
  public JobRecord refine(String id, Query changes) {
    Submission parent = submission(id);
    checkCapacity();
    Query query = changes.over(Query.parse(parent.query()));
    Submission submission = new Submission(parent.problem(), query.encoded());
    ParsedSubmission parsed = parser.read(submission);
    JobRecord job = JobRecord.accepted(parsed.newMetadata(id));
    String parentMessage = get(id).message();
    try {
      checkpoint(id)
          .ifPresent(from -> files.save(job.id(), parsed.inheritedFrom(from, parentMessage)));
      scheduler.admit(job, submission);
      return job;
    } catch (RequestRefusedException | StorageException refused) {
      files.remove(job.id());
      throw refused;
    }
  }

  /** Submits a job that picks a design from a copy of another job's result so far. */
  public JobRecord pick(String id, String query) throws IOException {
    checkCapacity();
    byte[] json = result(id).bytes();
    SavedResult result = ResultSource.parse(json);
    PickQuery.check(query, result);
    Submission submission = submission(id);
    JobRecord job =
        JobRecord.acceptedPick(
            get(id), result.status(), new JobProgress(0, 0, result.points().size(), result.gap()));
    try {
      files.saveResult(job.id(), out -> out.write(new String(json, UTF_8)));
      files.save(job.id(), JobFiles.Text.PICK_QUERY, query);
      scheduler.admit(job, submission);
      return job;
    } catch (RequestRefusedException | StorageException refused) {
      files.remove(job.id());
      throw refused;
    }
  }

  /** What a job has picked, as JSON. */
  public String pickJson(String id) throws IOException {
    return pickFile(id, JobFiles.Text.PICK_JSON).orElseThrow(RequestRefusedException::noPick);
  }

  /** What a job has picked, in words; empty if it has not. */
  public Optional<String> pickSummary(String id) throws IOException {
    return pickFile(id, JobFiles.Text.PICK_SUMMARY);
  }

  /** The gzipped certificate of a job that has ended with one. */
  public InputStream openCertificate(String id) throws IOException {
    if (!hasCertificate(id)) {
      throw RequestRefusedException.noCertificate();
    }
    return files.openCertificate(id);
  }

  public SubmissionView describe(String id) {
    return parser.read(submission(id)).view(hasCertificate(id));
  }

  public Optional<JobRecord> find(String id) {
    return registry.find(id).map(this::withProgress);
  }

  public JobRecord get(String id) {
    return find(id).orElseThrow(() -> RequestRefusedException.unknown(id));
  }

  /** The newest first. A null for the state, or for the job to list before, stands for any. */
  public List<JobRecord> list(@Nullable JobState state, @Nullable String before, int limit) {
    return context.table().list(state, before == null ? null : get(before).id(), limit).stream()
        .map(registry::latest)
        .map(this::withProgress)
        .toList();
  }

  public long count(JobState state) {
    return context.table().count(state);
  }

  public int busyThreads() {
    return scheduler.busyThreads();
  }

  /** The result so far, which keeps the promise in every state. */
  public ResultSource result(String id) {
    JobRecord job = get(id);
    Optional<Result> live =
        job.state().hasEnded()
            ? Optional.empty()
            : scheduler.slice(id).flatMap(TimeSlice::resultSoFar);
    if (live.isPresent()) {
      return ResultSource.of(live.get());
    }
    if (!files.hasResult(id) && job.state() != JobState.FINISHED) {
      String reason = job.state().hasEnded() ? job.message() : "The job has not begun to search.";
      return ResultSource.of(parser.read(submission(id)).blankResult(reason));
    }
    return ResultSource.stored(files, id);
  }

  /** Stops a job and keeps what it has. One that has ended stays as it is. */
  public JobRecord cancel(String id) throws InterruptedException {
    await(scheduler.cancel(id));
    return get(id);
  }

  public void delete(String id) throws InterruptedException {
    await(scheduler.delete(get(id).id(), "deleted"));
  }

  /** Checkpoints the running jobs, and queues them for the next daemon. */
  @Override
  public void close() {
    maintenance.close();
    Instant deadline = Instant.now().plus(CLOSE_TIMEOUT);
    try {
      for (TimeSlice slice : scheduler.close()) {
        slice.awaitEnd(Duration.between(Instant.now(), deadline));
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }

  private Optional<String> pickFile(String id, JobFiles.Text kind) throws IOException {
    return get(id).state().hasEnded() ? files.read(id, kind) : Optional.empty();
  }

  private boolean hasCertificate(String id) {
    return get(id).state().hasEnded() && files.hasCertificate(id);
  }

  private Submission submission(String id) {
    return context.table().submission(id).orElseThrow(() -> RequestRefusedException.unknown(id));
  }

  private Optional<Checkpoint> checkpoint(String id) {
    return scheduler.slice(id).flatMap(TimeSlice::checkpoint).or(() -> files.checkpoint(id));
  }

  private JobRecord withProgress(JobRecord job) {
    return job.state() == JobState.RUNNING
        ? scheduler.slice(job.id()).map(TimeSlice::job).orElse(job)
        : job;
  }

  private static void await(Optional<TimeSlice> slice) throws InterruptedException {
    if (slice.isPresent()) {
      slice.get().awaitEnd(STOP_TIMEOUT);
    }
  }
}
