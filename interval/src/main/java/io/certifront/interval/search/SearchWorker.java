package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.search.SearchOptions.Method;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.structure.IndependentBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One worker of the branch and bound. It knows no threads: each call does a bounded piece of work
 * on the shared pool. Nodes are recycled, so processing one allocates nothing.
 */
public final class SearchWorker {
  /** Once no node is deeper than this many tolerances, the spread is taken as settled. */
  private static final double SETTLED_DEPTH = 8;

  private final Workbench bench;

  private final CutoffSet frontier;
  private final Branching branching;
  private final List<Node> children = new ArrayList<>();

  /** Each new point of the worker's own goes to {@code found}. */
  public SearchWorker(
      SearchTree pool, ToleranceRule rule, WorkCounter meter, Consumer<CertifiedPoint> found) {

    bench = new Workbench(pool, rule, meter, found);
    frontier = bench.frontier;
    branching =
        bench.options.method() == Method.DIRECT
            ? new DirectBranching(bench)
            : new InverseBranching(bench);
  }

  /** Takes in another agent's point. */
  public void accept(CertifiedPoint point) {
    frontier.add(point);
  }

  /** Takes in the points of an earlier search, with the tolerance that they give. */
  public void inherit(SearchWorker earlier) {
    frontier.settle(frontier.isSettled() || earlier.frontier.isSettled());
    inherit(earlier.frontier.archive().points());
  }

  /** Takes in the points of a saved search, before its first node. */
  public void inherit(List<CertifiedPoint> points) {
    points.forEach(frontier::add);
    frontier.restart();
    bench.pool.follow(frontier.unit(), frontier.latest());
  }

  /** Deals with one node. Returns false if there is none to take for now. */
  public boolean step() {
    Node taken = bench.pool.take();
    if (taken == null) {
      return false;
    }
    bench.meter.add(300);
    children.clear();
    boolean gradual = bench.problem.objectives > 1 && bench.options.isGradual();
    if (gradual) {
      frontier.settle(
          bench.pool.depthInHand(frontier.unit())
              <= SETTLED_DEPTH * (frontier.isSettled() ? 8 : 1));
    }
    frontier.refresh();
    boolean reachable = bench.isReachable(taken.region);
    if (reachable && gradual && !frontier.isSettled() && taken.depthIn(frontier.unit()) <= 1) {
      // Only the tolerance can close it, and that must wait for a deeper node in other hands.
      children.add(bench.copyOf(taken));
      bench.pool.replace(taken, children, frontier, false);
      bench.recycle(taken);
      return false;
    }
    Blocks blocks = taken.blocks;
    if (reachable && blocks != null) {
      return workOnBlock(taken, blocks);
    }
    if (reachable) {
      process(taken);
    }
    bench.pool.replace(taken, children, frontier, reachable);
    bench.recycle(taken);
    return true;
  }

  private void process(Node taken) {
    Node node = bench.copyOf(taken);
    node.preimage = taken.preimage;
    branching.process(node, children);
    if (taken.root && !children.isEmpty()) {
      takeApart(taken);
    }
  }

  /** Returns false if every unfinished block is in another worker's hands. */
  private boolean workOnBlock(Node taken, Blocks blocks) {
    Node root = bench.copyOf(taken);
    boolean wanted = blocks.review(root.region, bench);
    boolean open = bench.isReachable(root.region);
    root.blocks = wanted ? blocks : null;
    BlockSolver solver = wanted && open ? blocks.take() : null;
    if (open) {
      children.add(root);
    }
    bench.pool.replace(taken, children, frontier, solver != null);
    bench.recycle(taken);
    if (solver != null) {
      blocks.advance(solver, bench.meter);
    }
    return solver != null || !wanted || !open;
  }

  /** A root that stays open comes back whole, in the place of its children, if it has blocks. */
  private void takeApart(Node root) {
    if (bench.problem.objectives > 1 || bench.options.paves() || !bench.options.has(Part.BLOCKS)) {
      return;
    }
    List<IndependentBlock> blocks = IndependentBlock.of(bench.problem);
    if (blocks.size() > 1) {
      Node whole = bench.copyOf(root);
      whole.blocks = new Blocks(blocks, bench);
      whole.region.lo[0] =
          children.stream().mapToDouble(child -> child.region.lo[0]).min().orElseThrow();
      children.clear();
      children.add(whole);
    }
  }
}
