package io.certifront.service.daemon.jobs;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.diagnose.Adviser;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.format.ProblemFiles;
import io.certifront.core.front.Archive;
import io.certifront.core.model.Model;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.Diagnosis;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.StoppedException;
import io.certifront.service.daemon.store.JobFiles;
import io.certifront.service.daemon.store.JobMetadata;
import io.certifront.service.daemon.store.Submission;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A submission as the solver takes it: the problem, and its options within the daemon's caps. */
final class ParsedSubmission {
  private static final int MAX_NAME_LENGTH = 200;
  private static final int MAX_POINTS_AFTER_CAP = 100;

  private final String text;
  private final Problem problem;
  private final Query query;
  private final SchedulingPolicy policy;
  private final Options asked;
  private final Options whole;
  private final boolean certifies;

  /**
   * Reads a submission.
   *
   * @throws InputException if it is wrong
   * @throws StoppedException if a long reading is stopped
   */
  ParsedSubmission(Submission submission, SchedulingPolicy policy, StopSignal stop) {
    this.policy = policy;
    text = submission.problem();
    query = Query.parse(submission.query());
    certifies = query.asksForCertificate();
    problem = ProblemFiles.parse(SourceText.of("problem", text), query.parameters(), stop);
    Map<String, String> defaults = Map.of("threads", String.valueOf(policy.defaultThreads()));
    asked = QuerySection.options(Model.of(problem), defaults, query.settings());
    whole = options(policy.threads());
  }

  Problem problem() {
    return problem;
  }

  boolean certifies() {
    return certifies;
  }

  /** Null unless the job must first prove its front at the default tolerance. */
  @Nullable LooseStart looseStart(@Nullable Checkpoint from) {
    LooseStart start = new LooseStart(whole);
    return !certifies && start.applies(from) ? start : null;
  }

  Duration timeLimit() {
    return requireNonNull(whole.timeLimit());
  }

  JobMetadata newMetadata(@Nullable String parent) {
    String name = query.name().orElse(problem.name());
    int length = Math.min(MAX_NAME_LENGTH, name.codePointCount(0, name.length()));
    return new JobMetadata(
        JobFiles.newId(),
        name.substring(0, name.offsetByCodePoints(0, length)),
        Instant.now().truncatedTo(ChronoUnit.MILLIS),
        whole.threads(),
        whole.deterministic(),
        parent);
  }

  SubmissionView view(boolean hasCertificate) {
    List<String> notes = new ArrayList<>(problem.warnings());
    if (asked.timeLimit() != null && !asked.timeLimit().equals(whole.timeLimit())) {
      notes.add("The time limit was cut to the daemon's cap, which --job-time sets.");
    }
    if (asked.threads() > whole.threads()) {
      notes.add("The threads were cut to all that the daemon has, which --threads sets.");
    }
    return new SubmissionView(text, query.fields(), whole.describe(), notes, hasCertificate);
  }

  /** A run's reason for ending. At the cap on memory, it says what the user of a daemon can do. */
  String explain(String reason) {
    return reason.startsWith("The memory limit for one run") ? atMemoryCap() : reason;
  }

  /**
   * What a job may take over from its parent: the proof too, if the problem is the same.
   *
   * @throws InputException if the parent filled this job's memory, and nothing would change that
   */
  Checkpoint inheritedFrom(Checkpoint parent, String parentMessage) {
    try {
      parent.requireFit(problem, whole);
    } catch (InputException otherProblem) {
      return parent.pointsOnly();
    }
    Checkpoint.Proof proof = parent.proof();
    if (proof != null && parentMessage.equals(atMemoryCap())) {
      Checkpoint.Terms terms = Checkpoint.Terms.of(whole);
      if (proof.terms().isTighterThan(terms) || proof.terms().pave() != terms.pave()) {
        // The open boxes, or all the points, would fill the memory again.
        List<StoredPoint> points = parent.points();
        int stride = 1 + points.size() / MAX_POINTS_AFTER_CAP;
        List<StoredPoint> sample =
            IntStream.range(0, points.size())
                .filter(p -> p % stride == 0)
                .mapToObj(points::get)
                .toList();
        return new Checkpoint(parent.problem(), sample, null, CumulativeCost.NONE, List.of());
      }
      throw new InputException("The new job would stop at once. " + parentMessage);
    }
    return new Checkpoint(parent.problem(), parent.points(), proof, CumulativeCost.NONE, List.of());
  }

  private String atMemoryCap() {
    boolean threadsHelp = policy.jobMemory() == null && whole.threads() < policy.threads();
    return "The job reached its cap of "
        + Numbers.near(whole.memoryLimit() / 0x1p20, 4)
        + " MB of memory. To go on, refine it with a looser tolerance, "
        + (threadsHelp && !whole.deterministic()
            ? "or with more threads, which bring more memory, "
            : "")
        + "or once the daemon runs with a larger --job-memory.";
  }

  /**
   * The options of one time slice. A run's limits count from its start, so they are what is left.
   */
  Options slice(int threads, CumulativeCost spent) {
    Options options = options(threads);
    long limit = NANOSECONDS.convert(requireNonNull(options.timeLimit()));
    long nodes = options.nodeLimit();
    return options.toBuilder()
        .timeLimit(Duration.ofNanos(Math.max(1, limit - (long) (spent.seconds() * 1e9))))
        .nodeLimit(nodes == Long.MAX_VALUE ? nodes : Math.max(0, nodes - spent.nodes()))
        .build();
  }

  /**
   * A time slice's result as the job's: with the limits, the time and the nodes of all its time
   * slices.
   */
  Result forWholeJob(Result result, String reasonIfStopped) {
    RunResult run = (RunResult) result;
    RunStatistics slice = run.statistics();
    return new RunResult(
        problem,
        run.status(),
        run.status() == Status.STOPPED ? explain(reasonIfStopped) : run.reason(),
        run.enclosure(),
        run.curves(),
        run.boxes(),
        run.equalityTolerance(),
        whole.describe(),
        new RunStatistics(
            slice.earlier().seconds() + slice.seconds(),
            slice.earlier().nodes() + slice.nodes(),
            slice.generations(),
            slice.parallelotopes(),
            slice.messages(),
            slice.parts(),
            slice.history(),
            CumulativeCost.NONE),
        run.diagnosis());
  }

  /** What is true before any work: there is no point yet, and nothing is ruled out. */
  Result blankResult(String reason) {
    int objectives = problem.objectives().size();
    List<double[]> bound = List.of(Vectors.filled(objectives, Double.NEGATIVE_INFINITY));
    return new RunResult(
        problem,
        Status.STOPPED,
        reason,
        new FrontEnclosure(new Archive(objectives), bound, whole.absoluteArray()),
        List.of(),
        whole.pave() > 0 ? List.of(domain()) : null,
        whole.equalityTolerance(),
        whole.describe(),
        new RunStatistics(0, 0, 0, 0, Map.of(), List.of(), List.of(), CumulativeCost.NONE),
        new Diagnosis(null, List.of(Adviser.TOO_SHORT)));
  }

  private double[] domain() {
    return Model.of(problem).variables().stream()
        .flatMapToDouble(variable -> DoubleStream.of(variable.outerLo(), variable.outerHi()))
        .toArray();
  }

  private Options options(int maxThreads) {
    int threads = Math.min(asked.threads(), maxThreads);
    Duration time = asked.timeLimit();
    Duration allowed = policy.jobTime();
    return asked.toBuilder()
        .threads(threads)
        .memoryLimit(policy.memoryFor(threads))
        .timeLimit(time == null || time.compareTo(allowed) > 0 ? allowed : time)
        .build();
  }
}
