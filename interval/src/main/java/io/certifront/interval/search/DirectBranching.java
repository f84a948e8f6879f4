package io.certifront.interval.search;

import io.certifront.interval.search.SearchOptions.Part;

import java.util.List;
import org.jspecify.annotations.Nullable;
import io.certifront.interval.relax.Relaxation;
/** The direct method: it narrows and bounds a box of designs, and splits what is left. */
final class DirectBranching implements Branching {
  /** A region that has shrunk by this many bisections is bounded again before it is split. */
  static final double FRESH_START = Double.parseDouble(System.getProperty("fs", "2"));

  private final Workbench bench;
  private final Narrowing narrowing;
  private final @Nullable Relaxation relaxation;
  private final Bounding bounding;
  private final Splitter splitter;

  /** Built when a node first needs it, which on an easy problem none does. */
  private @Nullable Reinforcement reinforcement;

  DirectBranching(Workbench bench) {
    this.bench = bench;
    narrowing = new Narrowing(bench);
    relaxation =
        bench.options.has(Part.RELAXATION) && Relaxation.suits(bench.problem)
            ? new Relaxation(bench.problem, narrowing.propagator.hc4.ranges(), bench.meter)
            : null;
    bounding = new Bounding(bench, narrowing.slopes, relaxation);
    splitter = new Splitter(bench, new SplitScores(bench, narrowing.slopes, bounding));
  }

  @Override
  public void process(Node node, List<Node> children) {
    bench.pace.startNode();
    Bounding.Verdict verdict = narrowing.contract(node.region) ? bounding.bound(node) : Bounding.Verdict.CLOSED;
    bench.pace.endNode();
if (System.getenv("TR") != null && bench.pool.nodes() % Integer.parseInt(System.getenv("TR")) == 0) dbg.Dbg.box(bench.pool.nodes() + " " + verdict + " open " + bench.pool.size(), node.depth, node.region.box); // DEBUG
    switch (verdict) {
      case CLOSED -> bench.recycle(node);
      case DEFERRED -> children.add(node);
      case CROWDED -> {
        // Both halves keep the whole box, which a paving would then hold twice.
        if (bench.options.paves() || !splitter.splitAmong(bounding.openCorners(), node, children)) {
          splitter.splitVariable(node, children);
        }
      }
      case WEAK -> reinforce(node, children);
    }
  }

  private void reinforce(Node node, List<Node> children) {
    if (reinforcement == null) {
      reinforcement = new Reinforcement(bench, narrowing, relaxation);
    }
    if (!reinforcement.contract(node.region)) {
      bench.recycle(node);
    } else if (reinforcement.halvings() >= FRESH_START && !splitter.isPaved(node.region)) {
      children.add(node);
    } else {
      splitter.splitVariable(node, children);
    }
  }
}
