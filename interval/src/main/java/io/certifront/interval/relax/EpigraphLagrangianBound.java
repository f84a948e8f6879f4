package io.certifront.interval.relax;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * On a box that holds a kink, cuts for the problem's {@link EpigraphReformulation}. Each member of
 * the region, with its kinks' values, is a member of the lifted one with the same objectives.
 */
final class EpigraphLagrangianBound implements LagrangianBound {
  private final EpigraphReformulation lifting;
  private final WorkCounter meter;
  private final TaylorLagrangianBound plain;
  private final TaylorLagrangianBound lifted;
  private final IntervalEvaluator heightsOnBox;
  private final PointEvaluator heights;
  private final PointEvaluator atAnchor;
  private final Region wider;
  private final double[] anchor;
  private final double[] weights;

  /** The Lagrangian's slope in each variable, as far as it is summed. */
  private final double[] pulls;

  private @Nullable TaylorLagrangianBound chosen;

  private EpigraphLagrangianBound(
      CompiledProblem problem, EpigraphReformulation lifting, WorkCounter meter) {
    this.lifting = lifting;
    this.meter = meter;
    plain = new TaylorLagrangianBound(problem, meter);
    lifted = new TaylorLagrangianBound(lifting.smooth, meter);
    heightsOnBox = IntervalEvaluator.fast(lifting.auxiliaryTape);
    heights = new PointEvaluator(lifting.auxiliaryTape);
    atAnchor = new PointEvaluator(lifting.smooth.tape);
    wider = Region.whole(lifting.smooth);
    anchor = new double[lifting.smooth.variables.length];
    pulls = new double[anchor.length];
    weights = new double[lifting.smooth.functions];
  }

  static LagrangianBound of(CompiledProblem problem, WorkCounter meter) {
    EpigraphReformulation lifting = problem.epigraph();
    return lifting == null || !lifting.smooth.hasHessians
        ? new TaylorLagrangianBound(problem, meter)
        : new EpigraphLagrangianBound(problem, lifting, meter);
  }

  @Override
  public void start() {
    chosen = null;
    plain.start();
    lifted.start();
  }

  @Override
  public Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut) {
    if (chosen == null) {
      meter.add(8L * lifting.auxiliaryTape.valuesEnd);
      boolean kinked =
          heightsOnBox.evaluate(region.box) && heightsOnBox.regularity() != Regularity.SMOOTH;
      chosen = kinked ? lifted : plain;
    }
    if (chosen == plain) {
      return plain.separate(near, multipliers, target, region, cut);
    }
    widen(region);
    for (int i = 0; i < near.length; i++) {
      anchor[i] = Interval.clamp(near[i], region.box[2 * i], region.box[2 * i + 1]);
    }
    lifting.lift(anchor, heights, anchor);
    balance(multipliers);
    return lifted.separate(anchor, weights, target, wider, cut);
  }

  @Override
  public double @Nullable [] errors() {
    return requireNonNull(chosen).errors();
  }

  /** The lifted problem was rewritten for its own bounds, so the region keeps within those. */
  private void widen(Region region) {
    System.arraycopy(region.box, 0, wider.box, 0, region.box.length);
    for (int k = 0; k < lifting.auxiliarySlots.length; k++) {
      int i = lifting.auxiliaryTape.variables + k;
      Variable height = lifting.smooth.variables[i];
      wider.box[2 * i] = Math.max(height.outerLo(), heightsOnBox.lo(lifting.auxiliarySlots[k]));
      wider.box[2 * i + 1] = Math.min(height.outerHi(), heightsOnBox.hi(lifting.auxiliarySlots[k]));
    }
  }

  /**
   * Scales each kink's multipliers so that its variable drops out of the Lagrangian at the anchor.
   */
  private void balance(double[] multipliers) {
    CompiledProblem smooth = lifting.smooth;
    meter.add(3L * smooth.tape.gradientsEnd);
    atAnchor.evaluate(anchor);
    atAnchor.evaluateGradients();
    Arrays.fill(pulls, 0);
    for (int f = 0; f < weights.length; f++) {
      weights[f] = f < multipliers.length ? multipliers[f] : 0;
    }
    pull(0, lifting.firstRows[0]);
    for (int k = 0; k < lifting.auxiliarySlots.length; k++) {
      int from = lifting.firstRows[k];
      int to = lifting.firstRows[k + 1];
      int highest = from;
      double sum = 0;
      for (int f = from; f < to; f++) {
        highest =
            atAnchor.values[smooth.roots[f]] > atAnchor.values[smooth.roots[highest]] ? f : highest;
        sum += weights[f];
      }
      double wanted = pulls[lifting.auxiliaryTape.variables + k];
      for (int f = from; f < to; f++) {
        weights[f] = wanted * (sum > 0 ? weights[f] / sum : f == highest ? 1 : 0);
      }
      pull(from, to);
    }
  }

  private void pull(int from, int to) {
    for (int f = from; f < to; f++) {
      int[] variables = lifting.smooth.gradientVariables[f];
      for (int e = 0; weights[f] != 0 && e < variables.length; e++) {
        pulls[variables[e]] += weights[f] * atAnchor.values[lifting.smooth.gradientSlots[f][e]];
      }
    }
  }
}
