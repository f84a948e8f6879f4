package io.certifront.cooperation.run;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.diagnose.Adviser;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Advice;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import io.certifront.core.front.Archive;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.result.Diagnosis;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import io.certifront.core.result.TracedCurve;
import io.certifront.core.saved.ProblemStatement;
import io.certifront.interval.search.OpenBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes a run's result and its checkpoint, while no agent is running. */
final class ResultBuilder {
  private final Problem problem;
  private final RunAgents agents;
  private final ProofState proof;
  private final RunHistory history;
  private final boolean advises;
  private List<Curve> inheritedCurves = List.of();
  private List<StoredPoint> untriedPoints = List.of();

  ResultBuilder(
      Problem problem, RunAgents agents, ProofState proof, RunHistory history, boolean advises) {
    this.problem = problem;
    this.agents = agents;
    this.proof = proof;
    this.history = history;
    this.advises = advises;
  }

  /** Takes in the curves of a checkpoint. */
  void inherit(List<Curve> curves) {
    inheritedCurves = curves;
  }

  /** Keeps for the next checkpoint the points that there was no time to certify again. */
  void keep(List<StoredPoint> untried) {
    untriedPoints = untried;
  }

  /** The run's state, with the result that it ended with; null if it still goes on. */
  RunSnapshot snapshot(@Nullable RunResult finished) {
    Archive points = agents.allPoints();
    RunResult result =
        finished == null
            ? result(proof.enclosure(points), "The run was still going on.", null)
            : finished;
    RunStatistics cost = result.statistics();
    List<StoredPoint> stored = new ArrayList<>(StoredPoint.of(points.points()));
    stored.addAll(untriedPoints);
    return new RunSnapshot(
        new Checkpoint(
            ProblemStatement.of(Model.of(problem)),
            stored,
            proof.save(result.curves()),
            history.earlier.plusRun(cost.seconds(), cost.nodes()),
            history.moments()),
        result);
  }

  /** The reason is null unless the run was stopped early. */
  RunResult result(FrontEnclosure dense, @Nullable String stopReason, @Nullable Conflict conflict) {
    Options options = agents.context.options();
    boolean consistent = dense.isConsistent();
    WithheldPoints withheld =
        WithheldPoints.of(consistent ? dense : dense.withoutBound(), Model.of(problem), options);
    FrontEnclosure enclosure = withheld.rest().thinned();
    List<double[]> paving = proof.paving();
    if (!consistent && paving != null) {
      paving = List.of(agents.context.problem().domain());
    }
    long nodes = agents.tree.nodes();
    Termination termination =
        !consistent
            ? Termination.CONTRADICTION
            : withheld.wouldProve()
                ? withheld.termination()
                : Termination.of(enclosure, paving, stopReason, options, nodes);
    double seconds = history.seconds();
    return new RunResult(
        problem,
        termination.status(),
        termination.reason(),
        enclosure,
        curves(enclosure),
        paving,
        options.equalityTolerance(),
        options.describe(),
        new RunStatistics(
            seconds,
            nodes,
            agents.generations(),
            agents.parallelotopes(),
            agents.messages(),
            agents.scheduler.statistics(),
            history.endingWith(seconds, nodes, enclosure),
            history.earlier),
        new Diagnosis(conflict, advice(termination.status(), enclosure, withheld)));
  }

  private List<Advice> advice(Status status, FrontEnclosure enclosure, WithheldPoints withheld) {
    if (!advises || status == Status.PROVED || status == Status.INFEASIBLE) {
      return List.of();
    }
    List<Advice> advice = new ArrayList<>(withheld.advice());
    if (withheld.wouldProve()) {
      return advice;
    }
    List<OpenBox> boxes = enclosure.isProof() ? List.of() : agents.tree.worstBoxes();
    boolean searched = agents.context.options().uses(Source.SEARCH);
    advice.addAll(Adviser.advise(agents.context.problem(), enclosure, boxes, searched));
    return advice;
  }

  /** A resumed run traces its curves again. Until it has caught up, the checkpoint's are kept. */
  private List<Curve> curves(FrontEnclosure enclosure) {
    List<Curve> traced =
        onFront(agents.collector.curves(), enclosure).stream()
            .map(curve -> TracedCurve.toUser(curve, Model.of(problem)))
            .toList();
    List<Curve> inherited = onFront(inheritedCurves, enclosure);
    boolean caughtUp = agents.hasTracedAll() && !traced.isEmpty();
    return caughtUp || parallelotopes(traced) >= parallelotopes(inherited) ? traced : inherited;
  }

  /** Leaves out the curves of local fronts that better points dominate. */
  private List<Curve> onFront(List<Curve> curves, FrontEnclosure enclosure) {
    List<MinimizedObjective> objectives = Model.of(problem).objectives();
    Predicate<double[]> isOnFront =
        f -> {
          Arrays.setAll(f, i -> objectives.get(i).sign() * f[i]);
          return enclosure.points().gain(f, enclosure.tolerance()) > -1;
        };
    return curves.stream()
        .filter(
            curve -> curve.arcs().stream().anyMatch(arc -> arc.f().stream().anyMatch(isOnFront)))
        .toList();
  }

  private static long parallelotopes(List<Curve> curves) {
    return curves.stream()
        .flatMap(curve -> curve.arcs().stream())
        .mapToLong(Curve.Arc::parallelotopes)
        .sum();
  }
}
