package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.Agent;
import io.certifront.cooperation.agent.Commons;
import io.certifront.cooperation.agent.ContinuationAgent;
import io.certifront.cooperation.agent.Crew;
import io.certifront.cooperation.agent.EvolutionAgent;
import io.certifront.cooperation.agent.Recorder;
import io.certifront.cooperation.agent.SearchAgent;
import io.certifront.cooperation.agent.Searcher;
import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.search.SearchOptions;
import io.certifront.interval.search.SearchTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The agents of a run, dealt out to lanes: a search worker in each, continuation in the first, and
 * evolution in the last. With a cluster there is one lane, and the other machines search and breed.
 */
final class Team {
  final Commons commons;
  final SearchTree pool;
  final Recorder recorder;

  private final List<Searcher> searchers = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final @Nullable ContinuationAgent continuation;
  private final Crew crew;
  private volatile boolean finished;
  private volatile boolean pausing;

  /** Each bound that the search reports goes to {@code claims}. */
  Team(
      Commons commons,
      Stop stop,
      Searcher.@Nullable Remote remote,
      Consumer<FrontEnclosure> claims) {
    this.commons = commons;
    Options options = commons.options();
    pool = new SearchTree(commons.problem(), options.search(), options.nodeLimit);
    recorder = new Recorder(commons, claims);
    boolean local = remote == null || !options.uses(Source.SEARCH);
    if (remote != null && !local) {
      searchers.add(remote.open(commons, pool, stop::request));
    }
    for (int lane = 0; local && options.uses(Source.SEARCH) && lane < options.threads; lane++) {
      searchers.add(new SearchAgent(commons, pool, lane == 0));
    }
    Searcher first = searchers.isEmpty() ? null : searchers.get(0);
    Searcher last = searchers.isEmpty() ? null : searchers.get(searchers.size() - 1);
    evolution = local && options.uses(Source.EVOLUTION) ? new EvolutionAgent(commons, last) : null;
    continuation = options.uses(Source.CONTINUATION) ? new ContinuationAgent(commons, first) : null;
    crew = Crew.of(recorder, searchers, evolution, continuation);
  }

  long generations() {
    return evolution == null
        ? searchers.stream().mapToLong(Searcher::generations).sum()
        : evolution.generations();
  }

  long parallelotopes() {
    return continuation == null ? 0 : continuation.parallelotopes();
  }

  /** Whether continuation runs, and has followed every seed. */
  boolean hasTracedAll() {
    return continuation != null && continuation.isIdle();
  }

  Map<String, Long> messages() {
    Map<String, Long> counts = new TreeMap<>(recorder.messages());
    searchers.forEach(searcher -> counts.putAll(searcher.traffic()));
    return counts;
  }

  long footprint() {
    return Footprint.of(
        commons.problem(),
        searchers.size() + 2,
        recorder.points(),
        pool.boxes(),
        evolution == null ? 0 : commons.options().evolution().population());
  }

  /** Gives every agent the points of a checkpoint, before the first turn. */
  void inherit(List<CertifiedPoint> points) {
    recorder.inherit(points);
    searchers.forEach(searcher -> searcher.inherit(points));
    for (Agent agent : Arrays.<@Nullable Agent>asList(evolution, continuation)) {
      if (agent != null) {
        points.forEach(point -> agent.receive(new Message.Found(point)));
      }
    }
  }

  /** Every point that any agent has found, in an archive of its own. No lane is running. */
  Archive points() {
    recorder.port().exchange(recorder::receive);
    Archive all = new Archive(commons.problem().objectives);
    recorder.archive().points().forEach(all::add);
    for (Message message : crew.unsent()) {
      if (message instanceof Message.Found found) {
        all.add(found.point());
      }
    }
    return all;
  }

  /** Runs the agents until they have no more to do or must stop. Visitors get in between turns. */
  void run(Gate gate) {
    // The last points may reach continuation only as the lanes end, and each may be a seed.
    do {
      finished = false;
      while (!finished) {
        pausing = false;
        crew.takeTurns(() -> isDone() || isPausing(gate));
        if (pausing) {
          gate.admit();
        }
      }
      crew.conclude();
    } while (!commons.stopped().getAsBoolean() && !isFinished());
  }

  /** Opens the whole domain again, with the archive kept. */
  void restart(SearchOptions options) {
    pool.restart(options);
    searchers.forEach(Searcher::restart);
  }

  void close() {
    searchers.forEach(Searcher::close);
  }

  private boolean isPausing(Gate gate) {
    if (gate.isWanted()) {
      pausing = true;
    }
    return pausing;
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
