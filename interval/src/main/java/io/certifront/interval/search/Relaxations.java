package io.certifront.interval.search;

import static java.util.Objects.requireNonNull;

import io.certifront.interval.linear.VariableTransform;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.search.SearchOptions.Part;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation in the variables, and that in their logarithms. One leads. Where it fails, the
 * other has a turn now and then, and takes the lead if it mostly does better.
 */
final class Relaxations {
  private static final double SHARE = 0.02;

  /** The nodes that a turn is taken to save when its cut does the job. */
  private static final double SAVED = 2;

  /** How much one turn counts for in {@link #merit}. */
  private static final double LEARNING = 0.25;

  /**
   * The gain by which logarithms must win to lead. Cuts that only show infeasibility tie whenever
   * both fail, and logarithms blur linear rows, so they must not keep the lead on ties.
   */
  private static final double HANDICAP = 0.2;

  private final Workbench bench;
  private final double[] ranges;
  private final Throttle throttle;
  private final ProjectedRelaxation plain;
  private ProjectedRelaxation leader;
  private @Nullable ProjectedRelaxation rival;
  private ProjectedRelaxation current;

  /** From -1 to 1: how much better the rival has lately done than the leader. */
  private double merit;

  private Relaxations(Workbench bench, double[] ranges) {
    this.bench = bench;
    this.ranges = ranges;
    throttle = new Throttle(bench.pace, bench.options.use(Part.LOG_RELAXATION), SHARE);
    plain = new ProjectedRelaxation(bench.problem, ranges, false, bench.meter);
    leader = plain;
    current = plain;
  }

  /** Null if the options or the problem's size rule them out. */
  static @Nullable Relaxations of(Workbench bench, double[] ranges) {
    return bench.options.has(Part.RELAXATION) && ProjectedRelaxation.suits(bench.problem)
        ? new Relaxations(bench, ranges)
        : null;
  }

  /** The one that serves the node in hand. */
  ProjectedRelaxation current() {
    return current;
  }

  void startNode() {
    current = leader;
  }

  /** Makes the rival current, if it is due on this box. Then {@link #judge} follows. */
  boolean challenge(double[] box) {
    int positive = 0;
    for (int i = 0; 2 * i < box.length; i++) {
      positive += VariableTransform.isPositive(box, i) && box[2 * i] < box[2 * i + 1] ? 1 : 0;
    }
    if (current != leader
        || !bench.options.has(Part.LOG_RELAXATION)
        || positive < 2
        || !throttle.isDue()) {
      return false;
    }
    rival =
        rival == null ? new ProjectedRelaxation(bench.problem, ranges, true, bench.meter) : rival;
    current = rival;
    return true;
  }

  /** Takes how far each fell short of its job. The better one stays with the node. */
  void judge(double leaderShortfall, double rivalShortfall) {
    double ratio = Math.max(0, rivalShortfall) / leaderShortfall;
    double gain = ratio < 1 ? 1 - ratio : ratio > 1 ? 1 / ratio - 1 : 0;
    throttle.settle(SAVED * Math.max(0, gain) * gain);
    merit += LEARNING * (gain + (leader == plain ? -HANDICAP : HANDICAP) - merit);
    current = gain > 0 ? current : leader;
    if (merit > LEARNING / 2) {
      ProjectedRelaxation beaten = leader;
      leader = requireNonNull(rival);
      rival = beaten;
      merit = -merit;
    }
  }
}
