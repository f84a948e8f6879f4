package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.Agent;
import io.certifront.cooperation.agent.Commons;
import io.certifront.cooperation.agent.ContinuationAgent;
import io.certifront.cooperation.agent.Crew;
import io.certifront.cooperation.agent.EvolutionAgent;
import io.certifront.cooperation.agent.Recorder;
import io.certifront.cooperation.agent.SearchAgent;
import io.certifront.cooperation.ring.Ring;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Goal;
import io.certifront.core.model.Model;
import io.certifront.core.result.Claim;
import io.certifront.core.result.History;
import io.certifront.interval.search.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The agents of a run, dealt out to lanes: a search worker in each, continuation in the first, and
 * evolution in the last.
 */
final class Team {
  private static final int RING_SLOTS = 4096;

  final Pool pool;
  final Recorder recorder;
  final History history = new History();

  private final Commons commons;
  private final List<SearchAgent> searchers = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final @Nullable ContinuationAgent continuation;
  private final Crew crew;
  private volatile boolean finished;

  Team(Model model, Options options, Stop stop) {
    CompiledProblem problem = new CompiledProblem(model, options.equalityTolerance);
    ToleranceRule rule = new ToleranceRule(options.relative, options.absolute);
    commons =
        new Commons(problem, options, rule, new Ring(RING_SLOTS), stop::isDue, new AtomicBoolean());
    pool = new Pool(problem, options.search(), options.nodeLimit);
    recorder =
        new Recorder(
            commons, claim -> history.note(stop.elapsedNanos() / 1e9, pool.nodes(), claim));
    List<List<Agent>> lanes = new ArrayList<>(List.of(new ArrayList<>(List.of(recorder))));
    for (int lane = 0; options.uses(Source.SEARCH) && lane < options.threads; lane++) {
      searchers.add(new SearchAgent(commons, pool, lane == 0));
      if (lane > 0) {
        lanes.add(new ArrayList<>());
      }
      lanes.get(lane).add(searchers.get(lane));
    }
    SearchAgent pacer = searchers.isEmpty() ? null : searchers.get(searchers.size() - 1);
    evolution = options.uses(Source.EVOLUTION) ? new EvolutionAgent(commons, pacer) : null;
    if (evolution != null) {
      lanes.get(lanes.size() - 1).add(0, evolution);
    }
    SearchAgent first = searchers.isEmpty() ? null : searchers.get(0);
    continuation = options.uses(Source.CONTINUATION) ? new ContinuationAgent(commons, first) : null;
    if (continuation != null) {
      lanes.get(0).add(continuation);
    }
    crew = new Crew(lanes);
  }

  long generations() {
    return evolution == null ? 0 : evolution.generations();
  }

  long parallelotopes() {
    return continuation == null ? 0 : continuation.parallelotopes();
  }

  /** The curves that reach the front. The others lie on local fronts that were overtaken. */
  List<Curve> curves(Claim claim) {
    List<Goal> goals = commons.problem().model.goals();
    Predicate<double[]> isOnFront =
        f -> {
          Arrays.setAll(f, i -> goals.get(i).sign() * f[i]);
          return claim.points().gain(f, claim.tolerance()) > -1;
        };
    return recorder.curves().stream()
        .filter(
            curve -> curve.arcs().stream().anyMatch(arc -> arc.f().stream().anyMatch(isOnFront)))
        .toList();
  }

  /** Runs the agents until they have no more to do or must stop, and returns what they proved. */
  Claim run() {
    // The last points may reach continuation only as the lanes end, and each may be a seed.
    do {
      finished = false;
      crew.runUntil(this::isDone);
    } while (!commons.stopped().getAsBoolean() && !isFinished());
    return claim(pool.snapshot().bound());
  }

  /** What a bound proves with the points found so far. */
  Claim claim(List<double[]> bound) {
    return new Claim(recorder.archive(), bound, commons.rule().of(recorder.archive()));
  }

  /** Opens the whole domain again for a proof, with the archive kept. */
  void restart() {
    pool.restart(commons.options().search().paving(0));
    searchers.forEach(SearchAgent::restart);
  }

  private boolean isDone() {
    if (commons.stopped().getAsBoolean() || isFinished()) {
      finished = true;
    }
    return finished;
  }

  /** A curve is followed to its end even once the gap has closed, unless a limit was reached. */
  private boolean isFinished() {
    boolean traced = continuation == null || continuation.isIdle();
    return searchers.isEmpty()
        ? traced && (evolution == null || evolution.isSpent())
        : pool.isFinished() && (traced || pool.nodes() >= commons.options().nodeLimit);
  }
}
