package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.continuation.pareto.Continuation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs continuation. While a curve improves the front, it has its thread to itself. Otherwise,
 * after each step it waits until the search has done a multiple of that work, and the multiple
 * grows while it finds nothing.
 */
public final class ContinuationAgent implements Agent {
  private static final double MIN_WAIT_FACTOR = 0.25;
  private static final double MAX_WAIT_FACTOR = 10;

  private final Port port;
  private final WorkCounter counter;
  private final Continuation continuation;
  private final List<SearchDriver> searches;

  /** The one on the same thread; null if there is none. */
  private final @Nullable SearchDriver search;

  private double waitFactor = MIN_WAIT_FACTOR;
  private double nextTurnAt;
  private boolean othersAreSuspended;
  private long steps;
  private long nanos;
  private volatile boolean idle = true;

  /** The first search, if there is any, is on the same thread. */
  public ContinuationAgent(RunContext context, List<SearchDriver> searches) {
    this.searches = searches;
    search = searches.isEmpty() ? null : searches.get(0);
    port = context.ring().open();
    counter = context.newCounter();

    continuation =
        new Continuation(
            context.problem(),
            context.rule(),
            counter,
            point -> port.send(new Message.Found(point)),
            curve -> port.send(new Message.Traced(curve)));
    if (search == null) {
      continuation.settle();
    }
  }

  /** Whether it has neither a curve nor a seed. */
  public boolean isIdle() {
    return idle;
  }

  /** No agent may be running. */
  public long parallelotopes() {
    return continuation.parallelotopes();
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public void receive(Message message) {
    if (message instanceof Message.Found found) {
      continuation.accept(found.point());
    } else if (message instanceof Message.Bound bound) {
      continuation.consider(bound.vectors());
    }
    idle = continuation.isIdle();
  }

  @Override
  public boolean work() {
    if (search != null) {
      continuation.expect(search.gap());
      idle = continuation.isIdle();
    }
    boolean waiting = search != null && search.workDone() < nextTurnAt && !search.isStarved();
    if (idle || (waiting && !continuation.isPromising())) {
      suspendSearches(false, false);
      return false;
    }
    long before = counter.work();
    long published = continuation.published();
    long startedAt = System.nanoTime();
    continuation.step();
    nanos += System.nanoTime() - startedAt;
    steps++;
    boolean productive = continuation.isPromising() || continuation.published() > published;
    waitFactor = productive ? MIN_WAIT_FACTOR : Math.min(MAX_WAIT_FACTOR, 1.3 * waitFactor);
    nextTurnAt = search == null ? 0 : search.workDone() + waitFactor * (counter.work() - before);
    // The search would only find again, at more cost, the points of a promising curve.
    suspendSearches(continuation.isPromising(), continuation.isRefining());
    idle = continuation.isIdle();
    return true;
  }

  @Override
  public void conclude() {
    continuation.conclude();
    suspendSearches(false, false);
    idle = continuation.isIdle();
  }

  @Override
  public List<PartStatistics> statistics() {
    return List.of(
        new PartStatistics("continuation", steps, nanos * 1e-9, (double) continuation.published()));
  }

  /** The other threads have work elsewhere, unless the whole front is about to get denser. */
  private void suspendSearches(boolean own, boolean others) {
    if (search != null) {
      search.setSuspended(own);
    }
    if (others != othersAreSuspended) {
      othersAreSuspended = others;
      for (int s = 1; s < searches.size(); s++) {
        searches.get(s).setSuspended(others);
      }
    }
  }
}
