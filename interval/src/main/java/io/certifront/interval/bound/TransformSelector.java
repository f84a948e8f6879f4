package io.certifront.interval.bound;

import static java.util.Objects.requireNonNull;

import io.certifront.interval.linear.VariableTransform;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.schedule.PartAccount;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the relaxation in the variables and that in their logarithms. One leads. Where it
 * fails, the other has a trial now and then, and takes the lead if it mostly does better.
 */
final class TransformSelector {
  /** The nodes that a trial is taken to save when its cut does the job. */
  private static final double TRIAL_GAIN = 2;

  /** How much one trial counts for in {@link #merit}. */
  private static final double LEARNING_RATE = 0.25;

  /**
   * The gain by which logarithms must win to lead. Cuts that only show infeasibility tie whenever
   * both fail, and logarithms blur linear rows, so they must not keep the lead on ties.
   */
  private static final double HANDICAP = 0.2;

  private final ProjectedRelaxation plain;
  private final Supplier<ProjectedRelaxation> logarithmic;
  private final @Nullable PartAccount trials;
  private ProjectedRelaxation leader;
  private @Nullable ProjectedRelaxation other;
  private ProjectedRelaxation current;

  /** From -1 to 1: how much better the other has lately done than the leader. */
  private double merit;

  /** Without an account for trials, the plain relaxation always leads. */
  TransformSelector(
      ProjectedRelaxation plain,
      Supplier<ProjectedRelaxation> logarithmic,
      @Nullable PartAccount trials) {
    this.plain = plain;
    this.logarithmic = logarithmic;
    this.trials = trials;
    leader = plain;
    current = plain;
  }

  /** The one that serves the focus node. */
  ProjectedRelaxation current() {
    return current;
  }

  void startNode() {
    current = leader;
  }

  /** Makes the other one current, if it is due on this box. Then {@link #endTrial} follows. */
  boolean beginTrial(double[] box) {
    int positive = 0;
    for (int i = 0; 2 * i < box.length; i++) {
      positive += VariableTransform.isPositive(box, i) && box[2 * i] < box[2 * i + 1] ? 1 : 0;
    }
    if (current != leader || trials == null || positive < 2 || !trials.isDue()) {
      return false;
    }
    trials.begin();
    other = other == null ? logarithmic.get() : other;
    current = other;
    return true;
  }

  /** Takes how far each fell short of its job. The better one stays with the node. */
  void endTrial(double leaderShortfall, double otherShortfall) {
    double ratio = Math.max(0, otherShortfall) / leaderShortfall;
    double gain = ratio < 1 ? 1 - ratio : ratio > 1 ? 1 / ratio - 1 : 0;
    requireNonNull(trials).end(TRIAL_GAIN * Math.max(0, gain) * gain);
    merit += LEARNING_RATE * (gain + (leader == plain ? -HANDICAP : HANDICAP) - merit);
    current = gain > 0 ? current : leader;
    if (merit > LEARNING_RATE / 2) {
      ProjectedRelaxation beaten = leader;
      leader = requireNonNull(other);
      other = beaten;
      merit = -merit;
    }
  }
}
