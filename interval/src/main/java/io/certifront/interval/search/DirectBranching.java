package io.certifront.interval.search;

import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The direct method: it narrows and bounds a box of designs, and splits what is left. */
final class DirectBranching implements Branching {
  /** A region that has shrunk by this many bisections is bounded again before it is split. */
  private static final double FRESH_START = 2;

  // In a paving: the share of all work that cuts get, and the nodes that closing a box saves.
  private static final double PAVING_SHARE = 0.1;
  private static final double PAVING_SAVED = 10;

  private final Workbench bench;
  private final Narrowing narrowing;
  private final @Nullable Relaxations relaxations;
  private final Bounding bounding;
  private final Splitter splitter;
  private final Throttle cuts;

  /** Built when a node first needs it, which on an easy problem none does. */
  private @Nullable Reinforcement reinforcement;

  DirectBranching(Workbench bench) {
    this.bench = bench;
    narrowing = new Narrowing(bench);
    relaxations = Relaxations.of(bench, narrowing.propagator.hc4.ranges());
    cuts =
        new Throttle(
            bench.pace,
            bench.options.use(Part.RELAXATION) == Use.ON ? Use.ON : Use.ADAPTIVE,
            PAVING_SHARE);
    bounding = new Bounding(bench, narrowing.slopes, relaxations);
    splitter = new Splitter(bench, new SplitScores(bench, narrowing.slopes, bounding));
  }

  @Override
  public void process(Node node, List<Node> children) {
    bench.pace.startNode();
    Bounding.Verdict verdict =
        narrowing.contract(node.region) ? bound(node) : Bounding.Verdict.CLOSED;
    bench.pace.endNode();
    switch (verdict) {
      case CLOSED -> bench.recycle(node);
      case DEFERRED -> children.add(node);
      case CROWDED -> {
        if (!splitter.splitAmong(bounding.openCorners(), node, children)) {
          splitter.splitVariable(node, children);
        }
      }
      case WEAK -> reinforce(node, children);
    }
  }

  /**
   * No cut can close a box that holds an optimum, as most of a paving's do, so there cuts must earn
   * their time.
   */
  private Bounding.Verdict bound(Node node) {
    if (!bench.options.paves()) {
      return bounding.bound(node);
    }
    bounding.pass(node);
    if (!cuts.isDue()) {
      return Bounding.Verdict.WEAK;
    }
    boolean closed = bounding.bound(node) == Bounding.Verdict.CLOSED;
    cuts.settle(closed ? PAVING_SAVED : 0);
    return closed ? Bounding.Verdict.CLOSED : Bounding.Verdict.WEAK;
  }

  private void reinforce(Node node, List<Node> children) {
    if (reinforcement == null) {
      reinforcement = new Reinforcement(bench, narrowing, relaxations, bounding::isRelaxed);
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
