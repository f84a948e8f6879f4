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

  /** A batch takes about this long for each other worker, so the lock's load hardly grows. */
  private static final double BATCH_WORK_PER_WORKER = 30_000;

  private static final int MAX_BATCH_NODES = 32;

  private final SearchTree tree;
  private final BoundChangeTracker changes;
  private final WorkerContext context;
  private final CutoffSet cutoffs;
  private final NodePool nodes;
  private final Brancher brancher;
  private final @Nullable Race race;
  private final Plunging plunging;
  private final BlockWorker blocks;
  private final List<Node> children = new ArrayList<>();

  private final NodeBatch batch = new NodeBatch();

  private double largestGap = Double.POSITIVE_INFINITY;

  /** About the work of the costliest of the last few nodes. */
  private double nodeWork = BATCH_WORK_PER_WORKER;

  // Each is built when a node first needs it.
  private @Nullable NodeProcessor onVariables;
  private @Nullable NodeProcessor onExtended;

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
    tree.addWorker();
    brancher = new Brancher(tree.problem, batch, context.goal(), nodes, context.focus(), changes);
    plunging = new Plunging(cutoffs);
    blocks = new BlockWorker(context);
    race = changes.isActive() ? null : Race.claim(tree, cutoffs.archive(), cutoffs::unit, counter);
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

  /** About the largest gap of any node; infinite unless the nodes are taken in that order. */
  public double largestGap() {
    return largestGap;
  }

  /** The calls, time and gain of each part that has run. Any thread may ask. */
  public List<PartStatistics> statistics() {
    List<PartStatistics> all = new ArrayList<>(context.scheduler().statistics());
    all.addAll(blocks.statistics());
    return PartScheduler.merge(all);
  }

  /**
   * Deals with one node, or with a few cheap ones if there are other workers. Returns false if
   * there is none to work on for now.
   */
  public boolean step() {
    if (!batch.taken.isEmpty()) {
      // A stop cut this batch short. Adding nodes from a race's other set would lose these.
      return false;
    }
    DomainCover second = race == null ? null : race.due();
    if (second == null && tree.waiting() == 0) {
      return false;
    }
    double wanted = 1 + (tree.workers() - 1) * BATCH_WORK_PER_WORKER / nodeWork;
    double gap =
        tree.take(
            second == null ? tree.lead() : second,
            batch,
            (int) Math.min(wanted, MAX_BATCH_NODES),
            plunging,
            cutoffs.unit());
    if (batch.taken.isEmpty()) {
      return false;
    }
    if (isGradual() && second == null) {
      largestGap = gap;
      cutoffs.settle(gap <= SETTLED_GAP * (cutoffs.isSettled() ? 8 : 1));
    }
    long before = context.counter().work();
    boolean worked = processBatch(second == null);
    if (race != null && second != null) {
      race.record(context.counter().work() - before);
      return true;
    }
    return worked;
  }

  private boolean processBatch(boolean leading) {
    boolean worked = false;
    for (int n = 0; n < batch.taken.size(); n++) {
      long before = context.counter().work();
      children.clear();
      worked |= process(batch.taken.get(n), leading);
      plunging.offer(children);
      for (int c = 0; c < children.size(); c++) {
        batch.children.add(children.get(c));
      }
      // One costly node shrinks the batches at once, and they grow again slowly.
      nodeWork = Math.max(0.9 * nodeWork, (double) (context.counter().work() - before));
    }
    boolean recyclable = tree.replace(batch, cutoffs);
    for (int n = 0; recyclable && n < batch.taken.size(); n++) {
      nodes.recycle(batch.taken.get(n));
    }
    batch.clear();
    blocks.advance();
    return worked;
  }

  /** Lists the node's children. Returns false if it must wait for another worker. */
  private boolean process(Node taken, boolean leading) {
    context.counter().add(300);
    cutoffs.refresh();
    if (!context.isUndominated(taken.region)) {
      changes.enter(taken.region);
      changes.attribute("dominance");
      changes.close();
      return true;
    }
    if (isGradual() && !cutoffs.isSettled() && taken.gapIn(cutoffs.unit()) <= 1) {
      // Only the tolerance can close it, and that must wait for another worker's larger gap.
      children.add(nodes.copyOf(taken));
      return false;
    }
    if (taken.blocks != null) {
      boolean worked = blocks.takeTurn(taken, taken.blocks, children);
      batch.processed += blocks.hasBlock() ? 1 : 0;
      return worked;
    }
    Node node = nodes.copyOf(taken);
    node.preimage = taken.preimage;
    changes.enter(node.region);
    processorFor(taken).process(node, children);
    if (taken.root && leading && !children.isEmpty() && !changes.isActive()) {
      blocks.decompose(taken, children);
    }
    batch.processed++;
    return true;
  }

  private boolean isGradual() {
    return context.problem().objectives > 1 && context.goal().isGradual();
  }

  private NodeProcessor processorFor(Node node) {
    if (FormulationChoice.isExtended(context.options(), node)) {
      if (onExtended == null) {
        ExtendedFormulation formulation = tree.formulation.get(context.counter());
        onExtended = new SparseParts(context, formulation).direct(brancher);
        if (tree.holdsShares() && !node.root) {
          // A leased node brings no rows. The root gives the worker its global cuts and bounds, and
          // its first pseudo-costs.
          onExtended.process(Node.root(tree.problem, tree.domain, true), new ArrayList<>());
        }
      }
      return onExtended;
    }
    if (onVariables == null) {
      IntervalParts parts = new IntervalParts(context);
      boolean direct = context.options().method() == SearchOptions.Method.DIRECT;
      onVariables = direct ? parts.direct(brancher) : parts.inverse(brancher);
      // For a large problem that takes as long as the root's propagation, which would come next.
      context.counter().throwIfStopped();
    }
    return onVariables;
  }
}
