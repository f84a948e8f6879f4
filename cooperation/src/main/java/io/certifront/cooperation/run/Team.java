package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.Agent;
import io.certifront.cooperation.agent.Commons;
import io.certifront.cooperation.agent.Crew;
import io.certifront.cooperation.agent.EvolutionAgent;
import io.certifront.cooperation.agent.Recorder;
import io.certifront.cooperation.agent.SearchAgent;
import io.certifront.cooperation.ring.Ring;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Source;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.Claim;
import io.certifront.interval.search.Pool;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agents of a run, dealt out to lanes: a search worker in each, and evolution in the last. */
final class Team {
  private static final int RING_SLOTS = 4096;

  final Pool pool;
  final Recorder recorder;

  private final Commons commons;
  private final List<SearchAgent> searchers = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final Crew crew;

  Team(Model model, Options options, Stop stop) {
    CompiledProblem problem = new CompiledProblem(model, options.equalityTolerance);
    ToleranceRule rule = new ToleranceRule(options.relative, options.absolute);
    commons = new Commons(problem, options, rule, new Ring(RING_SLOTS), stop::isDue);
    pool = new Pool(problem, options.nodeLimit);
    recorder = new Recorder(commons);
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
    crew = new Crew(lanes);
  }

  long generations() {
    return evolution == null ? 0 : evolution.generations();
  }

  /** Runs the agents until they have no more to do or must stop, and returns what they proved. */
  Claim run() {
    crew.runUntil(() -> commons.stopped().getAsBoolean() || isFinished());
    return claim(pool.snapshot().bound());
  }

  /** What a bound proves with the points found so far. */
  Claim claim(List<double[]> bound) {
    return new Claim(recorder.archive(), bound, commons.rule().of(recorder.archive()));
  }

  /** Opens the whole domain again, with the archive kept. */
  void restart() {
    pool.restart();
    searchers.forEach(SearchAgent::restart);
  }

  boolean isFinished() {
    return searchers.isEmpty() ? evolution == null || evolution.isSpent() : pool.isFinished();
  }
}
