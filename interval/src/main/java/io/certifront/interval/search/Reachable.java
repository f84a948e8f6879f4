package io.certifront.interval.search;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.relax.ObjectiveCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The corners that the node in hand may reach below, each with how far, given its cuts so far. */
final class Reachable {
  private final CutoffSet frontier;
  private final WorkCounter meter;
  private final List<LocalUpperBound> open = new ArrayList<>();

  /** Reused from node to node; the first {@link #cutCount} are this node's. */
  private final List<ObjectiveCut> cuts = new ArrayList<>();

  private Region region = new Region(0, 0);

  /** The region's ideal point when the corners' depths were last brought up to date. */
  private final double[] ideal;

  private double inherited;
  private int cutCount;
  private long visit;
  private boolean empty;

  Reachable(CutoffSet frontier, WorkCounter meter) {
    this.frontier = frontier;
    this.meter = meter;
    ideal = new double[frontier.unit().length];
  }

  void start(Node node) {
    region = node.region;
    inherited = node.depthIn(frontier.unit());
    cutCount = 0;
    empty = false;
    visit++;
    update();
  }

  List<LocalUpperBound> open() {
    return open;
  }

  int cutCount() {
    return cutCount;
  }

  /** A depth that holds for the node: the least of that inherited and that of its corners. */
  double depth() {
    double deepest = 0;
    for (int c = 0; c < open.size(); c++) {
      deepest = Math.max(deepest, open.get(c).depth);
    }
    return Math.min(deepest, inherited);
  }

  /** Catches up with a change of the staircase. */
  void update() {
    frontier.staircase().cornersAbove(region.lo, open);
    applyCuts();
  }

  Region region() {
    return region;
  }

  /** A cut to write, which counts once it is kept. */
  ObjectiveCut nextCut() {
    if (cutCount == cuts.size()) {
      cuts.add(new ObjectiveCut(region.box.length / 2, region.lo.length));
    }
    return cuts.get(cutCount);
  }

  double depthBy(ObjectiveCut cut, LocalUpperBound corner) {
    return cut.depth(corner.key(), region, frontier.unit(), POSITIVE_INFINITY);
  }

  void keep(ObjectiveCut next) {
    cutCount++;
    empty |= !next.narrowObjectives(region);
    applyCuts();
  }

  /** Narrows the region to what lies below the open corners. Returns false if nothing does. */
  boolean narrowVariables(int lastCuts) {
    for (int k = Math.max(0, cutCount - lastCuts); k < cutCount; k++) {
      double room = 0;
      for (int c = 0; c < open.size(); c++) {
        room = Math.max(room, cuts.get(k).room(open.get(c).key(), region));
      }
      if (!cuts.get(k).narrowVariables(region, room)) {
        return false;
      }
    }
    return true;
  }

  private void applyCuts() {
    meter.add(30L * open.size());
    double[] unit = frontier.unit();
    boolean raised = !Arrays.equals(ideal, region.lo);
    System.arraycopy(region.lo, 0, ideal, 0, ideal.length);
    for (int c = open.size() - 1; c >= 0; c--) {
      LocalUpperBound corner = open.get(c);
      if (corner.visit != visit) {
        corner.visit = visit;
        corner.cuts = 0;
        corner.depth = POSITIVE_INFINITY;
      }
      double depth = empty ? 0 : corner.depth;
      if (raised || corner.cuts == 0) {
        depth = Math.min(depth, idealDepth(corner.key(), unit));
      }
      for (int k = cutCount - 1; k >= corner.cuts && depth > 0; k--) {
        double left = cuts.get(k).depth(corner.key(), region, unit, depth);
        depth = left < depth ? left : depth;
      }
      corner.depth = depth;
      corner.cuts = cutCount;
      if (depth <= 0) {
        open.set(c, open.get(open.size() - 1));
        open.remove(open.size() - 1);
      }
    }
  }

  /** How far the region's ideal point is below a corner, rounded up. */
  private double idealDepth(double[] corner, double[] unit) {
    double least = POSITIVE_INFINITY;
    for (int f = 0; f < corner.length; f++) {
      if (corner[f] <= region.lo[f]) {
        return 0;
      }
      double depth = (corner[f] - region.lo[f]) / unit[f];
      least = depth < least ? depth : least;
    }
    return least * (1 + 1e-15) + Double.MIN_NORMAL;
  }
}
