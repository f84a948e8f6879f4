package io.certifront.interval.search;

import io.certifront.interval.contract.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The inverse method (Kubica and Woźniak 2008; Martin 2014, algorithm 4). A node is a box of
 * objective values, with boxes of designs that cover its preimage. Breaking SIVIA narrows and
 * splits those, breadth first and one in each step, until it finds a feasible design in the node.
 * Only then is the node's own box split.
 */
final class InverseBranching implements Branching {
  private final Workbench bench;
  private final Narrowing narrowing;
  private final Reinforcement reinforcement;
  private final Splitter splitter;
  private final Reachable reachable;
  private final Region hull;
  private final List<Node> halves = new ArrayList<>();
  private final double[] middle;

  InverseBranching(Workbench bench) {
    this.bench = bench;
    narrowing = new Narrowing(bench);
    reinforcement = new Reinforcement(bench, narrowing, null, () -> false);
    splitter = new Splitter(bench, new SplitScores(bench, narrowing.slopes, null));
    reachable = new Reachable(bench.frontier, bench.meter);
    hull = Region.whole(bench.problem);
    middle = new double[bench.problem.variables.length];
  }

  @Override
  public void process(Node node, List<Node> children) {
    Deque<Node> boxes = node.preimage;
    if (boxes == null) {
      boxes = new ArrayDeque<>(List.of(bench.copyOf(node)));
      node.preimage = boxes;
    }
    boolean breaks = invert(boxes.remove(), node.region, boxes);
    if (boxes.isEmpty() || (breaks && !tighten(node.region, boxes))) {
      bench.recycle(node);
      return;
    }
    reachable.start(node);
    node.depth = reachable.depth();
    node.unit = bench.frontier.unit();
    if (!breaks || !splitter.splitWidestObjective(node, children)) {
      children.add(node);
      return;
    }
    Deque<Node> copies = new ArrayDeque<>();
    boxes.forEach(box -> copies.add(bench.copyOf(box)));
    children.get(0).preimage = copies;
  }

  /**
   * One step of SIVIA. Returns whether the box's middle is feasible, with its values in the target.
   */
  private boolean invert(Node box, Region target, Deque<Node> boxes) {
    bench.pace.startNode();
    boolean kept = box.region.narrowObjectives(target) && narrowing.contract(box.region);
    bench.pace.endNode();
    if (!kept || !reinforcement.contract(box.region)) {
      bench.recycle(box);
      return false;
    }
    box.region.middle(middle);
    boolean inside = bench.prospector.isMember(middle, target);
    bench.prospector.tryAsItIs(middle);
    halves.clear();
    splitter.splitVariable(box, halves);
    boxes.addAll(halves);
    return inside;
  }

  /** Narrows the target to the hull of its boxes. Returns false if nothing is left. */
  private boolean tighten(Region target, Deque<Node> boxes) {
    bench.meter.add(4L * boxes.size() * hull.box.length);
    hull.clear();
    boxes.forEach(box -> hull.include(box.region));
    return hull.narrowObjectives(target)
        && target.narrowTo(hull)
        && narrowing.propagator.peeler.contract(target);
  }
}
