package io.certifront.cluster.worker;

import io.certifront.cluster.link.RunBroadcast;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cluster.link.WorkRequest;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.agent.AgentScheduler;
import io.certifront.cooperation.agent.EvolutionAgent;
import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.agent.SearchAgent;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.model.Model;
import io.certifront.interval.search.SearchTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A worker's part in one run: search workers and evolution on a ring of their own. It lasts from
 * unit to unit, so that they keep their archives and what they have learnt about the problem.
 */
final class WorkerSession {
  /** A unit is worth its trip once it has run this long. */
  private static final long LEAST_NANOS = 10_000_000;

  private static final int WORK_PER_UNPACKING = 10;

  final String name;
  final int seat;

  private final Options options;
  private final BooleanSupplier calledOff;
  private final SearchTree pool;
  private final WorkerRelay relay;
  private final List<SearchAgent> searchers = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final AgentScheduler crew;
  private int pass = -1;

  /** When the unit in hand ends, in nanoseconds from its start; 0 until that is known. */
  private volatile long deadline;

  WorkerSession(
      RunDescriptor brief,
      int seat,
      int threads,
      Queue<RunBroadcast> inbox,
      BooleanSupplier calledOff) {
    this.seat = seat;
    this.calledOff = calledOff;
    Problem problem = brief.problem();
    name = problem.name();
    Options shared = brief.options(problem);
    options = shared.toBuilder().seed(shared.seed() + seat).build();
    RunContext commons = RunContext.of(Model.of(problem), options, calledOff::getAsBoolean);
    pool = new SearchTree(commons.problem(), options.search(), 0);
    relay = new WorkerRelay(commons, seat, inbox);
    for (int lane = 0; lane < threads; lane++) {
      searchers.add(new SearchAgent(commons, pool, lane == 0));
    }
    evolution =
        options.uses(Source.EVOLUTION)
            ? new EvolutionAgent(commons, searchers.get(threads - 1))
            : null;
    crew = AgentScheduler.of(relay, searchers, evolution, null);
    relay.admit(brief.points());
  }

  long nodes() {
    return pool.nodes();
  }

  WorkResponse search(WorkRequest.Unit unit) {
    relay.admit(unit.latest());
    relay.work();
    crew.flush();
    if (unit.pass() != pass) {
      pass = unit.pass();
      pool.restart(options.search().paving(unit.paves() ? options.pave() : 0));
      searchers.forEach(SearchAgent::restart);
    }
    pool.load(unit.boxes());
    pool.allow(unit.nodes());
    long nodesBefore = pool.nodes();
    long generationsBefore = generations();
    long startedAt = System.nanoTime();

    // Blocks are built again at their first node, which must not be most of a unit's time.
    boolean blocks = unit.boxes().open().stream().anyMatch(box -> !box.blocks.isEmpty());
    deadline = blocks ? 0 : unit.slice().toNanos();
    crew.runUntil(
        () -> {
          long nanos = System.nanoTime() - startedAt;
          if (deadline == 0 && pool.nodes() > nodesBefore) {
            deadline = unit.slice().toNanos() + WORK_PER_UNPACKING * nanos;
          }
          return isDone(unit, nanos);
        });
    return new WorkResponse.Searched(
        pool.save(),
        relay.takeFound(),
        pool.nodes() - nodesBefore,
        generations() - generationsBefore);
  }

  private boolean isDone(WorkRequest.Unit unit, long nanos) {
    return (deadline > 0 && nanos > deadline)
        || pool.isFinished()
        || (nanos > LEAST_NANOS && pool.waiting() >= unit.spare())
        || calledOff.getAsBoolean();
  }

  private long generations() {
    return evolution == null ? 0 : evolution.generations();
  }
}
