package io.certifront.interval.continuation.pareto;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.continuation.parcont.CurveSegment;
import io.certifront.interval.continuation.parcont.TangentFrame;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Walks along a traced branch, and offers points just as far apart as the tolerance allows. */
final class CurveSampler {
  /**
   * The local upper bound between two samples is this many tolerances behind the curve, at most.
   */
  private static final double UPPER_BOUND_GAP = 0.5;

  /** Where the front is flat, samples still come this often, so that it can be seen. */
  private static final double MAX_STRIDE = 12;

  private static final int MAX_ADJUSTMENTS = 6;

  private final CurvePointPublisher publisher;
  private final Deque<CurveBranch.Arc> arcs;
  private final double coarseness;
  private final boolean first;
  private int index;
  private double share;
  private double stride = 0.1;

  /**
   * About how many tolerances the last sample was behind the front. The next can wait that much
   * longer.
   */
  private double behind;

  /** It grows along a flat tail, which may be any number of tolerances long. */
  private double maxStride = MAX_STRIDE;

  /** The objectives at the last sample, before its correction, as strides are measured so too. */
  private double @Nullable [] last;

  private @Nullable TangentFrame frame;

  /**
   * The samples are {@code coarseness} times as far apart as the tolerance needs. Those of the
   * first round are enough to mark the curve as traced.
   */
  CurveSampler(
      CurveBranch branch, CurvePointPublisher publisher, double coarseness, boolean first) {
    this.first = first;
    this.coarseness = coarseness;
    this.publisher = publisher;
    arcs = new ArrayDeque<>(branch.arcs);
  }

  /** Goes on to the next sample, or the end of a piece. Returns false once the branch is done. */
  boolean advance() {
    CurveBranch.Arc arc = arcs.peek();
    if (arc == null) {
      return false;
    }
    if (index == arc.pieces().size()) {
      arcs.remove();
      index = 0;
      return true;
    }
    ActiveSet set = arc.system().set;
    CurveSegment piece = arc.pieces().get(index);
    double[] from = last == null ? set.context.objectives(set.design(piece.from)) : last;
    last = from;
    double next = 1;
    double spacing = 0;
    double[] reached = from;
    double already = Double.NaN;
    for (int round = 0; round < MAX_ADJUSTMENTS; round++) {
      next = Math.min(1, share + stride);
      reached = set.context.objectives(set.design(piece.near(next)));
      spacing = spacing(from, reached);
      if (spacing <= 1 && (spacing > 0.85 || next == 1)) {
        break;
      }
      if (round == 0) {
        already = spacing(from, set.context.objectives(set.design(piece.near(share))));
      }
      stride =
          Math.max(
              1e-9,
              (next - share) * Interval.clamp((0.95 - already) / (spacing - already), 0.01, 8));
    }
    share = next;
    if (spacing > 0.85 || next < 1 || index == arc.pieces().size() - 1) {
      last = reached;
      maxStride *= gap(from, last) < 0.8 * UPPER_BOUND_GAP ? 1.01 : 1;
      sample(set, piece);
      behind = Interval.clamp(-publisher.gain(last) / 2 - 2, 0, 1e9);
    }
    if (share == 1) {
      index++;
      share = 0;
      frame = null;
    }
    return true;
  }

  private void sample(ActiveSet set, CurveSegment piece) {
    double[] z = piece.near(share);
    if (share < 1) {
      frame = frame == null ? piece.middleFrame() : frame;
      if (frame == null || !(frame.correct(z, 1e-7) < 1e-5)) {
        z = piece.near(share);
      }
    }
    if (first) {
      publisher.offer(set, z, 0);
    } else {
      publisher.fillIn(set, z);
    }
  }

  /** How far apart two objective vectors are, where 1 is just right. */
  private double spacing(double[] a, double[] b) {
    double length = Math.max(distance(a, b, 0), distance(a, b, 1));
    return Math.max(gap(a, b) / UPPER_BOUND_GAP, length / maxStride);
  }

  /** How many tolerances their local upper bound is behind the chord between them. */
  private double gap(double[] a, double[] b) {
    double first = distance(a, b, 0);
    double second = distance(a, b, 1);
    return first + second > 0 ? first / (first + second) * second : 0;
  }

  private double distance(double[] a, double[] b, int objective) {
    return Math.abs(a[objective] - b[objective])
        / (publisher.unit()[objective] * (coarseness + behind));
  }
}
