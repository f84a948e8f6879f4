package io.certifront.interval.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** What the parts of one worker share. */
final class Workbench {
  private static final int MOST_SPARE_NODES = 1024;

  final CompiledProblem problem;
  final SearchOptions options;
  final ToleranceRule rule;
  final SearchTree pool;
  final WorkCounter meter;
  final Pace pace;
  final CutoffSet frontier;
  final Prospector prospector;

  private final Deque<Node> spare = new ArrayDeque<>();

  Workbench(
      SearchTree pool, ToleranceRule rule, WorkCounter meter, Consumer<CertifiedPoint> found) {
    this.pool = pool;
    this.rule = rule;
    this.meter = meter;
    problem = pool.problem;
    options = pool.options();
    pace = new Pace(meter);
    frontier = new CutoffSet(problem.objectives, rule, options.paves());
    frontier.settle(problem.objectives == 1 || !options.isGradual());
    prospector = new Prospector(problem, options, frontier, meter, found);
  }

  /** Whether a region may hold a design that no cutoff dominates. */
  boolean isReachable(Region region) {
    meter.add(60);
    return frontier.staircase().maxAmongAbove(region.lo, 0) > NEGATIVE_INFINITY;
  }

  Node copyOf(Node node) {
    Node copy = spare.isEmpty() ? new Node(Region.whole(problem)) : spare.pop();
    copy.copy(node);
    return copy;
  }

  void recycle(Node node) {
    node.blocks = null;
    node.preimage = null;
    node.root = false;
    if (!node.shared && spare.size() < MOST_SPARE_NODES) {
      spare.push(node);
    }
  }
}
