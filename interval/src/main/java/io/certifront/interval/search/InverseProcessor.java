package io.certifront.interval.search;

import io.certifront.interval.branch.WidestObjectiveRule;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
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
final class InverseProcessor implements NodeProcessor {
  private final NodeParts parts;
  private final Contractor peeler;
  private final WorkerContext context;
  private final Brancher brancher;
  private final BranchingRule objectiveRule = new WidestObjectiveRule();
  private final Region hull;
  private final List<Node> halves = new ArrayList<>();
  private final double[] middle;

  InverseProcessor(NodeParts parts, Contractor peeler, WorkerContext context, Brancher brancher) {
    this.parts = parts;
    this.peeler = peeler;
    this.context = context;
    this.brancher = brancher;
    hull = Region.whole(context.problem());
    middle = new double[context.problem().variables.length];
  }

  @Override
  public void process(Node node, List<Node> children) {
    Deque<Node> boxes = node.preimage;
    if (boxes == null) {
      boxes = new ArrayDeque<>(List.of(context.nodes().copyOf(node)));
      node.preimage = boxes;
    }
    boolean breaks = invert(boxes.remove(), node.region, boxes);
    if (boxes.isEmpty() || (breaks && !tighten(node.region, boxes))) {
      brancher.close(node);
      return;
    }
    FocusNode focus = context.focus();
    focus.moveTo(node);
    focus.findUpperBounds();
    focus.recordGap();
    BranchingPoint point = breaks ? objectiveRule.select(focus) : null;
    if (point == null) {
      children.add(node);
      return;
    }
    brancher.split(node, point, children);
    Deque<Node> copies = new ArrayDeque<>();
    boxes.forEach(box -> copies.add(context.nodes().copyOf(box)));
    children.get(0).preimage = copies;
  }

  /**
   * One step of SIVIA. Returns whether the box's middle is feasible, with its values in the target.
   */
  private boolean invert(Node box, Region target, Deque<Node> boxes) {
    context.focus().moveTo(box);
    context.scheduler().startNode();
    boolean kept = box.region.narrowObjectives(target) && parts.propagation().contract(box.region);
    context.scheduler().endNode();
    if (!kept || !parts.adaptive().contract(box.region)) {
      brancher.close(box);
      return false;
    }
    box.region.middle(middle);
    boolean inside = context.candidates().isMember(middle, target);
    context.candidates().tryAsItIs(middle);
    halves.clear();
    brancher.branch(box, parts.branchingRules(), halves);
    boxes.addAll(halves);
    return inside;
  }

  /** Narrows the target to the hull of its boxes. Returns false if nothing is left. */
  private boolean tighten(Region target, Deque<Node> boxes) {
    context.counter().add(4L * boxes.size() * hull.box.length);
    hull.clear();
    boxes.forEach(box -> hull.include(box.region));
    return hull.narrowObjectives(target) && target.narrowTo(hull) && peeler.contract(target);
  }
}
