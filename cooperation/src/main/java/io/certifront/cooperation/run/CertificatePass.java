package io.certifront.cooperation.run;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.OptionsBuilder;
import io.certifront.core.api.Advice;
import io.certifront.core.api.Status;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.Model;
import io.certifront.core.result.Diagnosis;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.CertificateFile;
import io.certifront.prover.CertificateWriter;
import io.certifront.prover.search.SearchBudget;
import io.certifront.prover.witness.WitnessWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The second pass of a run that writes a certificate. The search has found the points; this proves
 * a bound for them again, in steps that the checker can replay. The result then claims just what
 * the certificate shows.
 */
record CertificatePass(Options options, RunLimits limits) {
  /** The search works to this share of the tolerance, which leaves the second pass some room. */
  private static final double SEARCH_TOLERANCE = 0.8;

  /** The search gets this share of the time and the nodes. */
  private static final double SEARCH_SHARE = 0.4;

  /** After a search that closed its gap, no case is given up before this share of the limits. */
  private static final double UNSHARED_BUDGET = 0.9;

  /** After one that did not, the pass gets twice the search's nodes, and at least this many. */
  private static final long MIN_NODES = 2000;

  /** A stopped run may take this long to write its points' witnesses, as it loses the others. */
  private static final Duration WITNESS_GRACE = Duration.ofSeconds(2);

  /** The options for the search that comes before. */
  static Options ofSearch(Options options) {
    if (options.certificate() == null) {
      return options;
    }
    double[] absolute = options.absoluteArray();
    for (int i = 0; i < absolute.length; i++) {
      absolute[i] *= SEARCH_TOLERANCE;
    }
    OptionsBuilder search =
        options.toBuilder().relative(SEARCH_TOLERANCE * options.relative()).absolute(absolute);
    if (options.nodeLimit() < Long.MAX_VALUE) {
      search.nodeLimit((long) Math.ceil(SEARCH_SHARE * (double) options.nodeLimit()));
    }
    Duration limit = options.timeLimit();
    if (limit != null) {
      search.timeLimit(
          Duration.ofNanos(
              1 + (long) (SEARCH_SHARE * (double) TimeUnit.NANOSECONDS.convert(limit))));
    }
    return search.build();
  }

  /** Writes the file, and gives the result that it proves. */
  RunResult run(Path file, RunResult search) throws IOException {
    limits.extendTime(options.timeLimit());
    FrontEnclosure found = atFullTolerance(search.enclosure());
    boolean closed = found.isProof() || found.isInfeasible();
    long searchNodes = search.statistics().nodes();
    long nodes = Math.max(0, options.nodeLimit() - searchNodes);
    long start = limits.elapsedNanos();
    SearchBudget budget =
        new SearchBudget(
            () -> limits.shareUsedSince(start),
            closed ? nodes : Math.min(nodes, Math.max(MIN_NODES, 2 * searchNodes)),
            closed ? UNSHARED_BUDGET : 0);
    FrontEnclosure proved;
    try (CertificateFile out = new CertificateFile(file)) {
      Model model = Model.of(search.problem());
      proved =
          CertificateWriter.write(
              model,
              options.equalityTolerance(),
              found,
              new WitnessWriter(
                  toleranceRule(),
                  new WorkCounter(
                      () ->
                          limits.isStoppedAfterPause()
                              && limits.elapsedNanos() - start > WITNESS_GRACE.toNanos())),
              out,
              budget,
              new WorkCounter(limits::isStoppedAfterPause));
      out.commit();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    RunStatistics statistics =
        search
            .statistics()
            .withPass(
                "certificate", (double) (limits.elapsedNanos() - start) / 1e9, budget.nodes());
    if (!proved.isConsistent()) {
      return result(search, proved.withoutBound(), Termination.CONTRADICTION, statistics);
    }
    boolean agrees = proved.isProof() || proved.isInfeasible() || !closed;
    return result(
        search, proved, agrees ? termination(search, proved) : unfinished(budget), statistics);
  }

  /** The search's own result, for a run whose certificate could not be written. */
  RunResult withoutCertificate(RunResult search) {
    FrontEnclosure found = atFullTolerance(search.enclosure());
    return result(search, found, termination(search, found), search.statistics());
  }

  private FrontEnclosure atFullTolerance(FrontEnclosure search) {
    double[] tolerance =
        toleranceRule().atMost(search.points(), search.tolerance(), 1 / SEARCH_TOLERANCE);
    return new FrontEnclosure(search.points(), search.bound(), tolerance);
  }

  private ToleranceRule toleranceRule() {
    return new ToleranceRule(options.relative(), options.absoluteArray());
  }

  private Termination termination(RunResult search, FrontEnclosure enclosure) {
    Termination own = Termination.of(enclosure, search.boxes(), null, options, 0);
    boolean isSettled = own.status() == Status.PROVED || own.status() == Status.INFEASIBLE;
    if (isSettled || search.status() == Status.PROVED) {
      return own;
    }
    boolean hadShare = search.status() == Status.STOPPED && !limits.isStopped();
    return new Termination(
        search.status(),
        hadShare
            ? "The search used up its share of the limits; the rest is kept for the certificate."
            : search.reason());
  }

  private Termination unfinished(SearchBudget budget) {
    String start = "The search closed the gap, but its certificate ";
    return budget.ranOut()
        ? new Termination(
            Status.STOPPED, start + "was stopped or reached a limit before it did too.")
        : new Termination(
            Status.UNPROVED,
            start + "has no steps that do; solve without one for the search's own bound.");
  }

  private RunResult result(
      RunResult search, FrontEnclosure enclosure, Termination end, RunStatistics statistics) {
    Diagnosis diagnosis = search.diagnosis();
    List<Advice> advice = diagnosis.advice();
    if (end.status() == Status.PROVED || end.status() == Status.INFEASIBLE) {
      advice = List.of();
    } else if (advice.isEmpty()) {
      advice =
          List.of(
              new Advice(
                  List.of(),
                  "A certificate takes longer than the search. Give the run higher limits or a wider tolerance."));
    }
    return new RunResult(
        search.problem(),
        end.status(),
        end.reason(),
        enclosure,
        search.curves(),
        search.boxes(),
        search.equalityTolerance(),
        options.describe(),
        statistics,
        new Diagnosis(end.status() == Status.INFEASIBLE ? diagnosis.conflict() : null, advice));
  }
}
