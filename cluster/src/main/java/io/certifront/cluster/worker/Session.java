package io.certifront.cluster.worker;

import io.certifront.cluster.link.Brief;
import io.certifront.cluster.link.News;
import io.certifront.cluster.link.Order;
import io.certifront.cluster.link.Reply;
import io.certifront.cooperation.agent.Commons;
import io.certifront.cooperation.agent.Crew;
import io.certifront.cooperation.agent.EvolutionAgent;
import io.certifront.cooperation.agent.SearchAgent;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.interval.search.Pool;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A worker's part in one run: search workers and evolution on a ring of their own. It lasts from
 * unit to unit, so that they keep their archives and what they have learnt about the problem.
 */
final class Session {
  /** A unit is worth its trip once it has run this long. */
  private static final long LEAST_NANOS = 10_000_000;

  final String name;
  final int seat;

  private final Options options;
  private final BooleanSupplier calledOff;
  private final Pool pool;
  private final Relay relay;
  private final List<SearchAgent> searchers = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final Crew crew;
  private int pass = -1;

  Session(Brief brief, int seat, int threads, Queue<News> inbox, BooleanSupplier calledOff) {
    this.seat = seat;
    this.calledOff = calledOff;
    Problem problem = brief.problem();
    name = problem.name();
    options = brief.options(problem);
    options.seed += seat;
    Commons commons = Commons.of(problem.model(), options, calledOff);
    pool = new Pool(commons.problem(), options.search(), 0);
    relay = new Relay(commons, seat, inbox);
    for (int lane = 0; lane < threads; lane++) {
      searchers.add(new SearchAgent(commons, pool, lane == 0));
    }
    evolution =
        options.uses(Source.EVOLUTION)
            ? new EvolutionAgent(commons, searchers.get(threads - 1))
            : null;
    crew = Crew.of(relay, searchers, evolution, null);
    relay.admit(brief.points());
  }

  long nodes() {
    return pool.nodes();
  }

  Reply search(Order.Unit unit) {
    relay.admit(unit.latest());
    relay.work();
    crew.conclude();
    if (unit.pass() != pass) {
      pass = unit.pass();
      pool.restart(options.search().paving(unit.paves() ? options.pave : 0));
      searchers.forEach(SearchAgent::restart);
    }
    pool.load(unit.boxes());
    pool.allow(unit.nodes());
    long nodesBefore = pool.nodes();
    long generationsBefore = generations();
    long startedAt = System.nanoTime();
    AtomicBoolean done = new AtomicBoolean();
    crew.runUntil(
        () -> {
          if (isDone(unit, System.nanoTime() - startedAt)) {
            done.set(true);
          }
          return done.get();
        });
    return new Reply.Searched(
        pool.save(),
        relay.takeFound(),
        pool.nodes() - nodesBefore,
        generations() - generationsBefore);
  }

  private boolean isDone(Order.Unit unit, long nanos) {
    return nanos > unit.slice().toNanos()
        || pool.isFinished()
        || (nanos > LEAST_NANOS && pool.waiting() >= unit.spare())
        || calledOff.getAsBoolean();
  }

  private long generations() {
    return evolution == null ? 0 : evolution.generations();
  }
}
