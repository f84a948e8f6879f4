package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.Commons;
import io.certifront.cooperation.agent.Searcher;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Problem;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.Archive;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.GapHistory;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import io.certifront.core.saved.ProblemStatement;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A run's agents with all that they inherit, and the result and the checkpoint that they make. */
final class Campaign {
  final Team team;

  private final Problem problem;
  private final Options options;
  private final Stop stop;
  private final Passes passes;
  private final CumulativeCost earlier;
  private final GapHistory history;
  private List<Curve> earlierCurves = List.of();

  Campaign(
      Problem problem,
      Options options,
      Stop stop,
      @Nullable Checkpoint from,
      Searcher.@Nullable Remote remote) {
    this.problem = problem;
    this.options = options;
    this.stop = stop;
    earlier = from == null ? CumulativeCost.NONE : from.earlier();
    history = new GapHistory(from == null ? List.of() : from.history());
    team = new Team(Commons.of(Model.of(problem), options, stop::isDue), stop, remote, this::note);
    passes = new Passes(team, stop, remote != null);
    if (from != null) {
      CompiledProblem compiled = team.commons.problem();
      team.inherit(StoredPoint.certify(from.points(), compiled, new Certifier(compiled)));
      Checkpoint.Proof proof = from.proof();
      if (proof != null) {
        earlierCurves = proof.curves();
        passes.resume(proof);
      }
    }
    if (options.memoryLimit < Long.MAX_VALUE) {
      stop.watchMemory(() -> team.footprint() > options.memoryLimit);
    }
  }

  RunResult run(Gate gate) {
    try {
      return result(passes.run(gate), stop.reason());
    } finally {
      team.close();
    }
  }

  /** No lane is running. The result is null unless the run is over. */
  Capture capture(@Nullable RunResult finished) {
    Archive points = team.points();
    RunResult result =
        finished == null ? result(passes.claim(points), "The run was still going on.") : finished;
    RunStatistics cost = result.statistics();
    return new Capture(
        new Checkpoint(
            ProblemStatement.of(Model.of(problem)),
            StoredPoint.of(points.points()),
            passes.save(result.curves()),
            earlier.plusRun(cost.seconds(), cost.nodes()),
            history.moments()),
        result);
  }

  private void note(FrontEnclosure claim) {
    history.note(
        earlier.seconds() + stop.elapsedNanos() / 1e9, earlier.nodes() + team.pool.nodes(), claim);
  }

  private RunResult result(FrontEnclosure whole, @Nullable String stopReason) {
    FrontEnclosure claim = whole.thinned();
    List<double[]> paving = passes.paving();
    Verdict verdict = Verdict.of(claim, paving, stopReason, options, team.pool);
    double seconds = stop.elapsedNanos() / 1e9;
    long nodes = team.pool.nodes();
    return new RunResult(
        problem,
        verdict.status(),
        verdict.reason(),
        claim,
        curves(claim),
        paving,
        options.equalityTolerance,
        options.describe(),
        new RunStatistics(
            seconds,
            nodes,
            team.generations(),
            team.parallelotopes(),
            team.messages(),
            history.endingWith(earlier.seconds() + seconds, earlier.nodes() + nodes, claim),
            earlier));
  }

  /** A resumed run traces its curves anew. Until it has caught up, the checkpoint's stand. */
  private List<Curve> curves(FrontEnclosure claim) {
    List<Curve> fresh = onFront(team.recorder.curves(), claim);
    List<Curve> old = onFront(earlierCurves, claim);
    boolean caughtUp = team.hasTracedAll() && !fresh.isEmpty();
    return caughtUp || steps(fresh) >= steps(old) ? fresh : old;
  }

  /** The other curves lie on local fronts that were overtaken. */
  private List<Curve> onFront(List<Curve> curves, FrontEnclosure claim) {
    List<MinimizedObjective> goals = Model.of(problem).objectives();
    Predicate<double[]> isOnFront =
        f -> {
          Arrays.setAll(f, i -> goals.get(i).sign() * f[i]);
          return claim.points().gain(f, claim.tolerance()) > -1;
        };
    return curves.stream()
        .filter(
            curve -> curve.arcs().stream().anyMatch(arc -> arc.f().stream().anyMatch(isOnFront)))
        .toList();
  }

  private static long steps(List<Curve> curves) {
    return curves.stream()
        .flatMap(curve -> curve.arcs().stream())
        .mapToLong(Curve.Arc::parallelotopes)
        .sum();
  }
}
