package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.proof.BoundChangeTracker;
import io.certifront.interval.proof.ProofLog;
import io.certifront.interval.schedule.PartScheduler;
import io.certifront.interval.structure.IndependentBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One worker of the branch and bound. It knows no threads: each call does a bounded piece of work
 * on the shared tree.
 */
public final class SearchWorker {
  /** Once no node's gap is more than this many tolerances, the spread is taken as settled. */
  private static final double SETTLED_GAP = 8;

  private final SearchTree tree;
  private final BoundChangeTracker changes;
  private final WorkerContext context;
  private final CutoffSet cutoffs;
  private final NodePool nodes;
  private final Brancher brancher;
  private final @Nullable Race race;
  private final Plunging plunging;
  private final List<Node> children = new ArrayList<>();

  /** The tree that the node in progress came from: the shared one, or the second of a race. */
  private SearchTree source;

  // Each is built when a node first needs it.
  private @Nullable NodeProcessor onVariables;
  private @Nullable NodeProcessor onExtended;

  /** The blocks that this worker has started, whose parts count as its own. */
  private volatile @Nullable Blocks ownBlocks;

  /** Each new point of the worker's own goes to {@code found}. */
  public SearchWorker(
      SearchTree tree, ToleranceRule rule, WorkCounter counter, Consumer<CertifiedPoint> found) {
    this(tree, rule, counter, found, ProofLog.NONE);
  }

  /** A worker that tells its steps to a log. Only the direct method can, and it takes no blocks. */
  public SearchWorker(
      SearchTree tree,
      ToleranceRule rule,
      WorkCounter counter,
      Consumer<CertifiedPoint> found,
      ProofLog log) {
    this.tree = tree;
    changes = new BoundChangeTracker(log);
    context = WorkerContext.of(tree, rule, counter, changes, found);
    cutoffs = context.cutoffs();
    nodes = context.nodes();
    boolean direct = context.options().method() == SearchOptions.Method.DIRECT;
    if (!direct && changes.isActive()) {
      throw new IllegalArgumentException("the inverse method writes no proof log");
    }
    source = tree;
    brancher = new Brancher(() -> source, context.goal(), nodes, context.focus(), changes);
    plunging = new Plunging(cutoffs);
    race = !changes.isActive() && tree.claimRace() ? new Race(tree, cutoffs, counter) : null;
  }

  /** Takes in a point that was found elsewhere. */
  public void accept(CertifiedPoint point) {
    cutoffs.add(point);
  }

  /** Takes in the points of an earlier search, with the tolerance that they give. */
  public void inherit(SearchWorker earlier) {
    cutoffs.settle(cutoffs.isSettled() || earlier.cutoffs.isSettled());
    inherit(earlier.cutoffs.archive().points());
  }

  /** Takes in the points of a saved search, before its first node. */
  public void inherit(List<CertifiedPoint> points) {
    points.forEach(cutoffs::add);
    cutoffs.restart();
    tree.follow(cutoffs.unit(), cutoffs.latest());
  }

  /** From now on it finds only points whose inequalities hold on their whole box. */
  void refuseTightPoints() {
    context.candidates().refuseTightPoints();
  }

  /** The calls, time and gain of each part that has run. Any thread may ask. */
  public List<PartStatistics> statistics() {
    List<PartStatistics> all = new ArrayList<>(context.scheduler().statistics());
    Blocks blocks = ownBlocks;
    if (blocks != null) {
      all.addAll(blocks.statistics());
    }
    return PartScheduler.merge(all);
  }

  /** Deals with one node. Returns false if there is none to take for now. */
  public boolean step() {
    source = race == null ? tree : race.next();
    long before = context.counter().work();
    boolean worked = processNode();
    if (race == null || source == tree) {
      return worked;
    }
    race.record(context.counter().work() - before);
    return true;
  }

  private boolean processNode() {
    Node taken = source.take(plunging);
    if (taken == null) {
      return false;
    }
    context.counter().add(300);
    children.clear();
    boolean gradual = context.problem().objectives > 1 && context.goal().isGradual();
    if (gradual && source == tree) {
      double limit = SETTLED_GAP * (cutoffs.isSettled() ? 8 : 1);
      cutoffs.settle(tree.gapInProgress(cutoffs.unit()) <= limit);
    }
    cutoffs.refresh();
    if (!context.isUndominated(taken.region)) {
      changes.enter(taken.region);
      changes.attribute("dominance");
      changes.close();
      finish(taken, false);
      return true;
    }
    if (gradual && !cutoffs.isSettled() && taken.gapIn(cutoffs.unit()) <= 1) {
      // Only the tolerance can close it, and that must wait for another worker's larger gap.
      children.add(nodes.copyOf(taken));
      finish(taken, false);
      return false;
    }
    if (taken.blocks != null) {
      return workOnBlock(taken, taken.blocks);
    }
    Node node = nodes.copyOf(taken);
    node.preimage = taken.preimage;
    changes.enter(node.region);
    processorFor(node).process(node, children);
    if (taken.root && source == tree && !children.isEmpty()) {
      decompose(taken);
    }
    finish(taken, true);
    return true;
  }

  private NodeProcessor processorFor(Node node) {
    if (FormulationChoice.isExtended(context.options(), node)) {
      if (onExtended == null) {
        ExtendedFormulation formulation = tree.formulation.get(context.counter());
        onExtended = new SparseParts(context, formulation).direct(brancher);
      }
      return onExtended;
    }
    if (onVariables == null) {
      IntervalParts parts = new IntervalParts(context);
      boolean direct = context.options().method() == SearchOptions.Method.DIRECT;
      onVariables = direct ? parts.direct(brancher) : parts.inverse(brancher);
    }
    return onVariables;
  }

  private void finish(Node taken, boolean processed) {
    plunging.offer(children);
    if (source != tree) {
      tree.share(cutoffs, processed);
    }
    source.replace(taken, children, cutoffs, processed);
    nodes.recycle(taken);
  }

  /** Returns false if other workers have every unfinished block. */
  private boolean workOnBlock(Node taken, Blocks blocks) {
    Node root = nodes.copyOf(taken);
    if (blocks.start(context)) {
      ownBlocks = blocks;
    }
    boolean wanted = blocks.review(root.region, context);
    boolean open = context.isUndominated(root.region);
    root.blocks = wanted ? blocks : null;
    BlockSolver solver = wanted && open ? blocks.take() : null;
    if (open) {
      children.add(root);
    }
    finish(taken, solver != null);
    if (solver != null) {
      blocks.advance(solver, context.counter());
    }
    return solver != null || !wanted || !open;
  }

  /** A root that stays open comes back whole, in the place of its children, if it has blocks. */
  private void decompose(Node root) {
    if (context.problem().objectives > 1
        || context.goal().keepsEveryOptimum()
        || changes.isActive()
        || !context.options().has(SearchOptions.Part.BLOCKS)) {
      return;
    }
    List<IndependentBlock> found = IndependentBlock.of(context.problem());
    if (found.size() > 1 && found.size() <= Blocks.MAX_BLOCKS) {
      Node whole = nodes.copyOf(root);
      whole.blocks = new Blocks(found, context);
      ownBlocks = whole.blocks;
      whole.region.lo[0] =
          children.stream().mapToDouble(child -> child.region.lo[0]).min().orElseThrow();
      children.clear();
      children.add(whole);
    }
  }
}
