package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.Meter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.frontier.Corner;
import io.certifront.interval.frontier.Frontier;
import io.certifront.interval.relax.Relaxation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * One worker of the direct branch and bound. It knows no threads: each call does a bounded piece of
 * work on the shared pool. Nodes are recycled, so processing one allocates nothing.
 */
public final class SearchWorker {
  /** Once no node is deeper than this many tolerances, the spread is taken as settled. */
  private static final double SETTLED_DEPTH = 8;

  private static final int MOST_SPARE_NODES = 1024;

  private final CompiledProblem problem;
  private final Pool pool;
  private final Meter meter;
  private final Frontier frontier;
  private final Narrowing narrowing;
  private final Bounding bounding;
  private final Splitter splitter;
  private final List<Corner> corners = new ArrayList<>();
  private final List<Node> children = new ArrayList<>();
  private final Deque<Node> spare = new ArrayDeque<>();

  /** Each new point of the worker's own goes to {@code found}. */
  public SearchWorker(
      CompiledProblem problem,
      SearchOptions options,
      ToleranceRule rule,
      Pool pool,
      Meter meter,
      Consumer<CertifiedPoint> found) {
    this.meter = meter;
    this.problem = problem;
    this.pool = pool;
    frontier = new Frontier(problem.objectives, rule);
    narrowing = new Narrowing(problem, options, frontier.staircase(), meter);
    Relaxation relaxation =
        options.relaxation() && Relaxation.suits(problem)
            ? new Relaxation(problem, narrowing.hc4.ranges(), meter)
            : null;
    Prospector prospector = new Prospector(problem, options, frontier, meter, found);
    bounding = new Bounding(problem, frontier, prospector, relaxation, meter);
    splitter = new Splitter(problem, narrowing.slopes);
  }

  /** Takes in another agent's point. */
  public void accept(CertifiedPoint point) {
    frontier.add(point);
  }

  /** Goes with {@link Pool#restart}. */
  public void restart() {
    frontier.restart();
  }

  /** Deals with one node. Returns false if there is none to take for now. */
  public boolean step() {
    Node taken = pool.take();
    if (taken == null) {
      return false;
    }
    meter.add(300);
    children.clear();
    if (problem.objectives > 1) {
      double depth = taken.depthIn(frontier.unit());
      frontier.settle(depth <= SETTLED_DEPTH * (frontier.isSettled() ? 8 : 1));
    }
    frontier.refresh();
    frontier.staircase().cornersAbove(taken.region.lo, corners);
    boolean reachable = !corners.isEmpty();
    if (reachable) {
      process(copyOf(taken));
    }
    pool.replace(taken, children, frontier, reachable);
    recycle(taken);
    return true;
  }

  private void process(Node node) {
    Bounding.Verdict verdict =
        narrowing.contract(node.region)
            ? bounding.bound(node, narrowing.slopes)
            : Bounding.Verdict.CLOSED;
    switch (verdict) {
      case CLOSED -> recycle(node);
      case DEFERRED -> children.add(node);
      case CROWDED, WEAK -> split(node, verdict == Bounding.Verdict.CROWDED);
    }
  }

  private void split(Node low, boolean crowded) {
    Node high = copyOf(low);
    if ((crowded
            && splitter.splitObjective(low.region, high.region, bounding.openCorners(), low.unit))
        || splitter.splitVariable(low.region, high.region, bounding)) {
      children.add(high);
      children.add(low);
    } else {
      pool.keepStuck(low.region.lo);
      recycle(low);
      recycle(high);
    }
  }

  private Node copyOf(Node node) {
    Node copy = spare.isEmpty() ? new Node(Region.whole(problem)) : spare.pop();
    copy.copy(node);
    return copy;
  }

  private void recycle(Node node) {
    if (spare.size() < MOST_SPARE_NODES) {
      spare.push(node);
    }
  }
}
