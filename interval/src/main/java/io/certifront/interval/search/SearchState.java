package io.certifront.interval.search;

import io.certifront.interval.contract.Region;
import io.certifront.interval.node.ColumnSplit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search, or a share of one, as a value: a checkpoint holds it, and a cluster deals it out. Every
 * design that it answers for is matched by a member of an open or paved box, or is at least a
 * cutoff or a stuck corner. Nothing in it is to be changed.
 *
 * @param stuck the corners of boxes that are too small to split
 * @param paved the boxes that are narrow enough for the paving
 */
public record SearchState(
    List<Box> open, List<double[]> cutoffs, List<double[]> stuck, List<Region> paved) {

  /** An open node. */
  public static final class Box {
    public final Region region;

    /** Each member is at least some cutoff, less this many units. */
    public final double depth;

    public final double[] unit;
    public final Splits splits;

    /** The inverse method's boxes of designs; empty if it has not begun. */
    public final List<Box> preimage;

    /** The searches of the independent blocks, if this is a root that was taken apart. */
    public final List<BlockSearch> blocks;

    public Box(
        Region region,
        double depth,
        double[] unit,
        Splits splits,
        List<Box> preimage,
        List<BlockSearch> blocks) {
      this.region = region;
      this.depth = depth;
      this.unit = unit;
      this.splits = splits;
      this.preimage = preimage;
      this.blocks = blocks;
    }
  }

  /**
   * How a box came about. Forgetting any of it only costs time.
   *
   * @param formulation the fingerprint of the formulation whose columns were split
   */
  public record Splits(
      boolean root,
      boolean extended,
      int last,
      int stalls,
      double milestone,
      boolean unsplittable,
      long formulation,
      @Nullable ColumnSplit columns) {}

  /**
   * The search of one block.
   *
   * @param fingerprint of the block's own problem, which another release may cut out differently
   * @param search null if it has not begun
   * @param best its best design, if it has one
   * @param turn its place in the queue; -1 if it is finished
   */
  public record BlockSearch(
      long fingerprint, @Nullable SearchState search, List<double[]> best, int turn) {}
}
