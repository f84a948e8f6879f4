package io.certifront.interval.select;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.Subproblem;
import java.util.Arrays;

/** Ranks the open nodes. Any ranking keeps the proof. */
public interface NodeSelector {
  /** The node with the highest priority goes first. */
  double priority(Subproblem node);

  /** Hears an archive's unit and latest point. Returns whether the nodes must be ranked again. */
  default boolean follow(double[] unit, CertifiedPoint latest) {
    return false;
  }

  /** By the lower bound of one objective, or of the last if there are fewer. */
  static NodeSelector bestBound(int objective) {
    return node -> -node.region.lo[Math.min(objective, node.region.lo.length - 1)];
  }

  /** By the mean of the objectives' lower bounds. */
  static NodeSelector bestMeanBound() {
    return node -> {
      double mean = 0;
      for (double bound : node.region.lo) {
        mean += bound / node.region.lo.length;
      }
      return -mean;
    };
  }

  /**
   * By the volume between the node's ideal point and the worst values on the domain; by the mean
   * bound where those are infinite.
   */
  static NodeSelector largestVolume(CompiledProblem problem) {
    Region whole = Region.whole(problem);
    if (!new Hc4(problem, new WorkCounter()).contract(whole)
        || !Arrays.stream(whole.hi).allMatch(worst -> worst < POSITIVE_INFINITY)) {
      return bestMeanBound();
    }
    return node -> {
      double volume = 1;
      for (int f = 0; f < whole.hi.length; f++) {
        volume *= Math.max(Double.MIN_NORMAL, whole.hi[f] - node.region.lo[f]);
      }
      return volume;
    };
  }
}
