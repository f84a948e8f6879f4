package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.continuation.pareto.Continuation;
import org.jspecify.annotations.Nullable;

/**
 * Continuation on the ring. On a promising curve it has the right of way; otherwise it takes a
 * share of its lane that shrinks while it finds nothing.
 */
public final class ContinuationAgent implements Agent {
  private static final double LEAST_REST = 0.25;
  private static final double MOST_REST = 10;

  private final Port port;
  private final WorkCounter meter;
  private final Continuation continuation;
  private final @Nullable SearchDriver pacer;

  private double rest = LEAST_REST;
  private double wakeAt;
  private volatile boolean idle = true;

  /** The pacer is the search in the same lane; null if there is none. */
  public ContinuationAgent(RunContext commons, @Nullable SearchDriver pacer) {
    this.pacer = pacer;
    port = commons.ring().open();
    meter = commons.newCounter();

    continuation =
        new Continuation(
            commons.problem(),
            commons.rule(),
            meter,
            point -> port.send(new Message.Found(point)),
            curve -> port.send(new Message.Traced(curve)));
    if (pacer == null) {
      continuation.settle();
    }
  }

  /** Whether it has neither a curve nor a seed. */
  public boolean isIdle() {
    return idle;
  }

  /** Only while no lane is running. */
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
    boolean resting = pacer != null && pacer.workDone() < wakeAt && !pacer.isStarved();
    if (idle || (resting && !continuation.isPromising())) {
      return false;
    }
    long before = meter.work();
    long published = continuation.published();
    continuation.step();
    boolean fruitful = continuation.isPromising() || continuation.published() > published;
    rest = fruitful ? LEAST_REST : Math.min(MOST_REST, 1.3 * rest);
    wakeAt = pacer == null ? 0 : pacer.workDone() + rest * (meter.work() - before);
    // The search would only find again, at more cost, the points of a promising curve.
    suspendSearch(continuation.isPromising());
    idle = continuation.isIdle();
    return true;
  }

  @Override
  public void conclude() {
    continuation.conclude();
    suspendSearch(false);
    idle = continuation.isIdle();
  }

  private void suspendSearch(boolean suspended) {
    if (pacer != null) {
      pacer.setSuspended(suspended);
    }
  }
}
