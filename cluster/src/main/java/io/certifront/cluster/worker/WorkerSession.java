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
  /** A unit that returns sooner than this costs more to send than it gains. */
  private static final long MIN_UNIT_NANOS = 10_000_000;

  private static final int SEARCH_PER_SETUP = 10;

  final String name;
  final int sessionId;

  private final Options options;
  private final BooleanSupplier cancelled;
  private final SearchTree tree;
  private final WorkerRelay relay;
  private final List<SearchAgent> searches = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final AgentScheduler scheduler;
  private int pass = -1;

  /** When the current unit ends, in nanoseconds from its start; 0 until that is known. */
  private volatile long deadline;

  WorkerSession(
      RunDescriptor descriptor,
      int sessionId,
      int threads,
      Queue<RunBroadcast> inbox,
      BooleanSupplier cancelled) {
    this.sessionId = sessionId;
    this.cancelled = cancelled;
    Problem problem = descriptor.problem();
    name = problem.name();
    Options shared = descriptor.options(problem);
    options = shared.toBuilder().seed(shared.seed() + sessionId).build();
    RunContext context = RunContext.of(Model.of(problem), options, cancelled::getAsBoolean);
    tree = SearchTree.forShares(context.problem(), options.search());
    relay = new WorkerRelay(context, sessionId, inbox);
    for (int thread = 0; thread < threads; thread++) {
      searches.add(new SearchAgent(context, tree, thread == 0));
    }
    evolution =
        options.uses(Source.EVOLUTION)
            ? new EvolutionAgent(context, searches.get(threads - 1))
            : null;
    scheduler = AgentScheduler.of(relay, searches, evolution, null);
    relay.admit(descriptor.points());
  }

  long nodes() {
    return tree.nodes();
  }

  WorkResponse search(WorkRequest.Unit unit) {
    relay.admit(unit.latest());
    relay.work();
    scheduler.flush();
    if (unit.pass() != pass) {
      pass = unit.pass();
      tree.restart(options.search().paving(unit.paves() ? options.pave() : 0));
      searches.forEach(SearchAgent::restart);
    }
    tree.load(unit.boxes());
    tree.allow(unit.nodes());
    long nodesBefore = tree.nodes();
    long workBefore = work();
    long generationsBefore = generations();
    long startedAt = System.nanoTime();

    // Blocks are built again at their first node, which must not be most of a unit's time.
    boolean blocks = unit.boxes().open().stream().anyMatch(box -> !box.blocks.isEmpty());
    deadline = blocks ? 0 : unit.slice().toNanos();
    scheduler.runUntil(
        () -> {
          long nanos = System.nanoTime() - startedAt;
          if (deadline == 0 && tree.nodes() > nodesBefore) {
            deadline = unit.slice().toNanos() + SEARCH_PER_SETUP * nanos;
          }
          return isDone(unit, nanos);
        });
    return new WorkResponse.Searched(
        tree.save(),
        relay.takeFound(),
        tree.nodes() - nodesBefore,
        work() - workBefore,
        generations() - generationsBefore,
        scheduler.statistics());
  }

  private boolean isDone(WorkRequest.Unit unit, long nanos) {
    return (deadline > 0 && nanos > deadline)
        || tree.isFinished()
        || (nanos > MIN_UNIT_NANOS && tree.waiting() >= unit.maxOpenBoxes())
        || cancelled.getAsBoolean();
  }

  private long work() {
    return searches.stream().mapToLong(SearchAgent::workDone).sum();
  }

  private long generations() {
    return evolution == null ? 0 : evolution.generations();
  }
}
