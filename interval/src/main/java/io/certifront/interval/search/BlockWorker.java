package io.certifront.interval.search;

import static java.util.Objects.requireNonNull;

import io.certifront.core.result.PartStatistics;
import io.certifront.interval.structure.IndependentBlock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One worker's part in the {@link Blocks} of a separable problem. */
final class BlockWorker {
  private final WorkerContext context;

  /** The blocks that this worker has started, whose parts count as its own. */
  private volatile @Nullable Blocks started;

  /** The block that it has taken and not yet worked on, and where that is from. */
  private @Nullable BlockSolver block;

  private @Nullable Blocks source;

  BlockWorker(WorkerContext context) {
    this.context = context;
  }

  /** Any thread may ask. */
  List<PartStatistics> statistics() {
    Blocks blocks = started;
    return blocks == null ? List.of() : blocks.statistics();
  }

  /** A root that stays open comes back whole, in the place of its children, if it has blocks. */
  void decompose(Node root, List<Node> children) {
    if (context.problem().objectives > 1
        || context.goal().keepsEveryOptimum()
        || !context.options().has(SearchOptions.Part.BLOCKS)) {
      return;
    }
    List<IndependentBlock> found = IndependentBlock.of(context.problem());
    if (found.size() > 1 && found.size() <= Blocks.MAX_BLOCKS) {
      Node whole = context.nodes().copyOf(root);
      whole.blocks = new Blocks(found, context);
      started = whole.blocks;
      whole.region.lo[0] =
          children.stream().mapToDouble(child -> child.region.lo[0]).min().orElseThrow();
      children.clear();
      children.add(whole);
    }
  }

  /**
   * Takes a block from the root, and lists the root as its own child while it is open. Returns
   * false if other workers have every unfinished block.
   */
  boolean takeTurn(Node taken, Blocks blocks, List<Node> children) {
    Node root = context.nodes().copyOf(taken);
    if (blocks.start(context)) {
      started = blocks;
    }
    boolean wanted = blocks.review(root.region, context);
    boolean open = context.isUndominated(root.region);
    root.blocks = wanted ? blocks : null;
    source = blocks;
    block = wanted && open ? blocks.take() : null;
    if (open) {
      children.add(root);
    }
    return block != null || !wanted || !open;
  }

  boolean hasBlock() {
    return block != null;
  }

  /** Works on the block that it has taken, if any. The root is back in the tree for the others. */
  void advance() {
    BlockSolver taken = block;
    block = null;
    if (taken != null) {
      requireNonNull(source).advance(taken, context.counter());
    }
  }
}
