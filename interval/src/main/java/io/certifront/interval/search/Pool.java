package io.certifront.interval.search;

import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.frontier.Frontier;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a search, shared by its workers: the open nodes, the cutoffs that closed the
 * rest, and the corners of boxes too small to split. A node in a worker's hands stays here,
 * unchanged, until its children and cutoffs replace it in one step. So a snapshot is always true.
 */
public final class Pool {
  private static final double REORDER_DRIFT = 1.5;
  private static final long LEAST_GRACE = 20_000;

  private final CompiledProblem problem;
  private final long nodeLimit;
  private final PriorityQueue<Node> open = new PriorityQueue<>();
  private final List<Node> inHand = new ArrayList<>();
  private BoundSet cutoffs;
  private BoundSet stuck;

  /** The unit of the priorities; null while there is no point to measure a depth from. */
  private double @Nullable [] unit;

  private long nodes;
  private long arrivals;
  private long graceEnd = Long.MAX_VALUE;
  private boolean abandoned;

  public Pool(CompiledProblem problem, long nodeLimit) {
    this.problem = problem;
    this.nodeLimit = nodeLimit;
    cutoffs = new BoundSet(problem.objectives);
    stuck = new BoundSet(problem.objectives);
    push(new Node(Region.whole(problem)));
  }

  /** Opens the whole domain again. No worker is running, and each restarts too. */
  public synchronized void restart() {
    open.clear();
    cutoffs = new BoundSet(problem.objectives);
    stuck = new BoundSet(problem.objectives);
    graceEnd = Long.MAX_VALUE;
    push(new Node(Region.whole(problem)));
  }

  public synchronized long nodes() {
    return nodes;
  }

  /** About what a snapshot costs, in vectors. */
  public synchronized int size() {
    return open.size() + cutoffs.size();
  }

  /** Whether no worker will get another node. */
  public synchronized boolean isFinished() {
    return inHand.isEmpty() && (open.isEmpty() || abandoned || nodes >= nodeLimit);
  }

  /** Whether some box that matters is too small to split. */
  public synchronized boolean isStuck() {
    for (double[] corner : stuck.vectors()) {
      if (!cutoffs.covers(corner)) {
        return true;
      }
    }
    return false;
  }

  public synchronized Snapshot snapshot() {
    List<Node> all = new ArrayList<>(open);
    all.addAll(inHand);
    return new SnapshotBuilder(problem, cutoffs).build(all, stuck.vectors());
  }

  /** The most urgent node, which the caller must not change; null if there is none for now. */
  synchronized @Nullable Node take() {
    Node node = abandoned || nodes + inHand.size() >= nodeLimit ? null : open.poll();
    if (node != null) {
      inHand.add(node);
    }
    return node;
  }

  /**
   * Replaces a taken node by its children. The frontier's new cutoffs account for the rest of it.
   *
   * @param processed whether the node was worked on, and so counts
   */
  synchronized void replace(Node taken, List<Node> children, Frontier frontier, boolean processed) {
    inHand.remove(taken);
    nodes += processed ? 1 : 0;
    for (int c = 0; c < frontier.newCutoffs().size(); c++) {
      cutoffs.add(frontier.newCutoffs().get(c));
    }
    frontier.newCutoffs().clear();
    if (problem.objectives > 1 && frontier.archive().size() > 0) {
      reorder(frontier.unit());
    }
    for (int c = 0; c < children.size(); c++) {
      push(children.get(c));
    }
    // A stuck box holds the gap open for good, unless a better point turns up meanwhile.
    if (nodes >= graceEnd) {
      abandoned = isStuck();
      graceEnd = Long.MAX_VALUE;
    }
  }

  /** Keeps the corner of a box that cannot be split. */
  synchronized void keepStuck(double[] corner) {
    stuck.add(corner);
    graceEnd = Math.min(graceEnd, 2 * nodes + LEAST_GRACE);
  }

  private void reorder(double[] current) {
    boolean drifted = unit == null;
    for (int f = 0; unit != null && f < current.length; f++) {
      drifted |= current[f] > REORDER_DRIFT * unit[f] || unit[f] > REORDER_DRIFT * current[f];
    }
    if (drifted) {
      unit = current;
      List<Node> all = new ArrayList<>(open);
      open.clear();
      for (Node node : all) {
        node.priority = priority(node);
        open.add(node);
      }
    }
  }

  private void push(Node node) {
    node.priority = priority(node);
    node.arrival = arrivals++;
    open.add(node);
  }

  /** The deepest node first, which tightens the bound evenly; the lowest, without a front. */
  private double priority(Node node) {
    if (unit != null) {
      return node.depthIn(unit);
    }
    double sum = 0;
    for (double least : node.region.lo) {
      sum += least / node.region.lo.length;
    }
    return -sum;
  }
}
