package io.certifront.interval.search;

import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.frontier.Frontier;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a search, shared by its workers: the open nodes, the cutoffs that closed the
 * rest, and the corners of boxes too small to split. A node in a worker's hands stays here,
 * unchanged, until its children and cutoffs replace it in one step. So a snapshot is always true.
 */
public final class Pool {

  private static final long LEAST_GRACE = 20_000;

  final CompiledProblem problem;
  private final long nodeLimit;
  private final PriorityQueue<Node> open = new PriorityQueue<>();
  private final List<Node> inHand = new ArrayList<>();
  private BoundSet cutoffs;
  private BoundSet stuck;

  private final List<Region> paved = new ArrayList<>();
  private BoundSet pavedCorners;
  private SearchOptions options;
  private Priority priority;
  private long nodes;
  private long arrivals;
  private long graceEnd = Long.MAX_VALUE;
  private boolean abandoned;

  public Pool(CompiledProblem problem, SearchOptions options, long nodeLimit) {
    this.problem = problem;
    this.nodeLimit = nodeLimit;
    restart(options);
  }

  /** Opens the whole domain again, for new workers. None is running. */
  public synchronized void restart(SearchOptions changed) {
    options = changed;
    priority = new Priority(problem, changed.order());
    open.clear();
    paved.clear();
    cutoffs = new BoundSet(problem.objectives);
    stuck = new BoundSet(problem.objectives);
    pavedCorners = new BoundSet(problem.objectives);
    graceEnd = Long.MAX_VALUE;
    abandoned = false;
    arrivals = 0;
    push(new Node(Region.whole(problem)));
  }

  public synchronized SearchOptions options() {
    return options;
  }

  public synchronized long nodes() {
    return nodes;
  }

  /** About what a snapshot costs, in vectors. */
  public synchronized int size() {
    return open.size() + cutoffs.size() + pavedCorners.size();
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
    List<double[]> corners = new ArrayList<>(stuck.vectors());
    corners.addAll(pavedCorners.vectors());
    return new SnapshotBuilder(problem, cutoffs).build(all, corners);
  }

  /** In a search that paves, boxes that hold every Pareto-optimal design. No worker is running. */
  public synchronized List<double[]> paving() {
    return Stream.concat(paved.stream(), open.stream().map(node -> node.region))
        .filter(region -> !cutoffs.covers(region.lo))
        .map(region -> region.box)
        .toList();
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
    if (priority.follow(frontier)) {
      List<Node> all = new ArrayList<>(open);
      open.clear();
      for (Node node : all) {
        node.priority = priority.of(node);
        open.add(node);
      }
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
  synchronized void keepStuck(Region region) {
    stuck.add(region.lo);
    graceEnd = Math.min(graceEnd, 2 * nodes + LEAST_GRACE);
    if (options.paves()) {
      keepPaved(region);
    }
  }

  /** Keeps a box that is narrow enough for the paving. */
  synchronized void keepPaved(Region region) {
    Region copy = new Region(problem.variables.length, problem.objectives);
    copy.copy(region);
    paved.add(copy);
    pavedCorners.add(region.lo);
  }

  private void push(Node node) {
    node.priority = priority.of(node);
    node.arrival = arrivals++;
    open.add(node);
  }
}
