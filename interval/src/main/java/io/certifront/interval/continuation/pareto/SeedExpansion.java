package io.certifront.interval.continuation.pareto;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Curve;
import io.certifront.core.dominance.Vectors;
import io.certifront.interval.continuation.parcont.Boxes;
import io.certifront.interval.continuation.parcont.CurveSegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Expands one seed. It traces both ways while the curve stays on the front, and only then samples,
 * since the curve's own extent may set the tolerance.
 */
final class SeedExpansion {
  /** While tracing, a point is published only if it is this many tolerances ahead. */
  private static final double SPARSE_GAIN = 40;

  /** A curve is behind the front when it is this many tolerances behind the archive. */
  private static final double BEHIND = 1.5;

  private static final int MAX_STEPS_BEHIND = 6;
  private static final int MAX_STEPS_IN_PLACE = 400;
  private static final int SAMPLES_PER_TURN = 16;

  /** A branch may have this many arcs, and a few for each variable. */
  private static final int MAX_ARCS = 50;

  private static final int MAX_ARCS_PER_VARIABLE = 4;

  /** A far longer curve is first sampled as if it spanned this many tolerances. */
  private static final double COARSE_EXTENT = 1000;

  /** Each later round is this many times as dense, so the earlier ones add little to its cost. */
  private static final double REFINEMENT = 10;

  /** From this coarseness or less, the next round is the last. */
  private static final double MAX_LAST_REFINEMENT = 30;

  private final Seed seed;
  private final CurvePointPublisher publisher;
  private final List<CurveBranch.Arc> earlier;
  private final List<CurveBranch> branches = new ArrayList<>();
  private final Deque<CurveSampler> samplers = new ArrayDeque<>();
  private final double[] min = Vectors.filled(2, POSITIVE_INFINITY);
  private final double[] max = Vectors.filled(2, NEGATIVE_INFINITY);

  /** How many times further apart its samples are than the tolerance needs. */
  private double coarseness = 1;

  private double[] reference = new double[2];
  private int stepsBehind;
  private int stepsInPlace;
  private long parallelotopes;

  /** The earlier arcs are those of other seeds, which this one must not trace again. */
  SeedExpansion(Seed seed, CurvePointPublisher publisher, List<CurveBranch.Arc> earlier) {
    this.seed = seed;
    this.publisher = publisher;
    this.earlier = earlier;
    branches.add(new CurveBranch(seed, -1));
    publisher.offer(seed.system.set, Boxes.middle(seed.box), 0);
  }

  static boolean isTraced(List<CurveBranch.Arc> arcs, ActiveSet set, double[] z) {
    for (CurveBranch.Arc arc : arcs) {
      if (arc.system().set.isSameAs(set)
          && arc.pieces().stream().anyMatch(piece -> piece.passes(z))) {
        return true;
      }
    }
    return false;
  }

  long parallelotopes() {
    return parallelotopes;
  }

  /** Whether it is moving along the front, so that points from anyone else would be wasted. */
  boolean isPromising() {
    return !samplers.isEmpty() || (stepsBehind == 0 && stepsInPlace < 40);
  }

  /** Whether the active set changes so often that the search finds the front more cheaply. */
  boolean hasTooManyArcs() {
    return branches.stream().anyMatch(this::hasTooManyArcs);
  }

  private boolean hasTooManyArcs(CurveBranch branch) {
    return branch.arcs.size() > MAX_ARCS + MAX_ARCS_PER_VARIABLE * seed.system.set.places.length;
  }

  /** Does a little more. Returns false once all is done. */
  boolean advance() {
    CurveBranch branch = branches.get(branches.size() - 1);
    if (branch.end() == null) {
      trace(branch);
      return true;
    }
    return advanceSampling();
  }

  /** Ends the work, and returns the curve as far as it is traced. */
  Curve conclude() {
    for (CurveBranch branch : branches) {
      branch.stop(Curve.End.STOPPED);
      earlier.addAll(branch.arcs);
    }
    return CurveBuilder.join(seed.system.set.context, branches);
  }

  /** Whether its samples so far are further apart than the tolerance needs. */
  boolean isCoarse() {
    return coarseness > 1;
  }

  double coarseness() {
    return coarseness;
  }

  /** Starts another round of sampling, at a higher density. */
  void refine() {
    coarseness = coarseness > MAX_LAST_REFINEMENT ? coarseness / REFINEMENT : 1;
    sample(false);
  }

  /** Goes on with the sampling. Returns false once that is done. */
  boolean advanceSampling() {
    for (int sample = 0; sample < SAMPLES_PER_TURN && !samplers.isEmpty(); sample++) {
      if (!samplers.element().advance()) {
        samplers.remove();
      }
    }
    return !samplers.isEmpty();
  }

  private void sample(boolean first) {
    branches.forEach(done -> samplers.add(new CurveSampler(done, publisher, coarseness, first)));
  }

  private void trace(CurveBranch branch) {
    CurveBranch.Arc arc = branch.arcs.get(branch.arcs.size() - 1);
    int arcs = branch.arcs.size();
    CurveSegment piece = branch.advance();
    if (piece != null) {
      parallelotopes++;
      boolean endOfArc = branch.end() != null || branch.arcs.size() > arcs;
      checkProgress(
          branch, publisher.offer(arc.system().set, piece.to, endOfArc ? 0 : SPARSE_GAIN));
      if (isTraced(earlier, arc.system().set, piece.to)) {
        branch.stop(Curve.End.JOINED);
      }
    }
    if (branch.end() == null) {
      return;
    }
    stepsBehind = 0;
    stepsInPlace = 0;
    if (branches.size() == 1 && branch.end() != Curve.End.LOOP) {
      branches.add(new CurveBranch(seed, 1));
    } else {
      double extent = 0;
      for (int f = 0; f < 2; f++) {
        extent = Math.max(extent, (max[f] - min[f]) / publisher.unit()[f]);
      }
      coarseness =
          extent > 3 * COARSE_EXTENT ? Math.min(extent / COARSE_EXTENT, Double.MAX_VALUE) : 1;
      sample(true);
    }
  }

  private void checkProgress(CurveBranch branch, double[] objectives) {
    double[] unit = publisher.unit();
    for (int f = 0; f < 2; f++) {
      min[f] = Math.min(min[f], objectives[f]);
      max[f] = Math.max(max[f], objectives[f]);
    }
    double moved =
        Math.max(
            Vectors.shift(objectives, reference, unit), Vectors.shift(reference, objectives, unit));
    stepsInPlace = moved > 1 ? 0 : stepsInPlace + 1;
    reference = moved > 1 ? objectives : reference;
    stepsBehind = publisher.gain(objectives) < -BEHIND ? stepsBehind + 1 : 0;
    if (stepsBehind > MAX_STEPS_BEHIND) {
      branch.stop(Curve.End.DOMINATED);
    } else if (stepsInPlace > MAX_STEPS_IN_PLACE
        || hasTooManyArcs(branch)
        || !(Math.abs(objectives[0]) + Math.abs(objectives[1]) < 1e50)) {
      branch.stop(Curve.End.STOPPED);
    }
  }
}
