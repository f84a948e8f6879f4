package io.certifront.interval.relax;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.EvaluatedBox;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * On a box that holds a kink, cuts for the problem's {@link EpigraphReformulation}. Each member of
 * the region, with its kinks' values, is a member of the lifted one with the same objectives.
 */
final class EpigraphLagrangianBound implements LagrangianBound {
  private final EpigraphReformulation epigraph;
  private final WorkCounter counter;
  private final TaylorLagrangianBound plain;
  private final TaylorLagrangianBound lifted;
  private final IntervalEvaluator auxiliariesOnBox;
  private final PointEvaluator auxiliaries;
  private final PointEvaluator atAnchor;
  private final Region liftedRegion;
  private final double[] anchor;
  private final double[] weights;

  /** The Lagrangian's slope in each variable, as far as it is summed. */
  private final double[] gradient;

  private final EvaluatedBox evaluated;
  private TaylorLagrangianBound chosen;

  private EpigraphLagrangianBound(
      CompiledProblem problem, EpigraphReformulation epigraph, WorkCounter counter) {
    this.epigraph = epigraph;
    this.counter = counter;
    plain = new TaylorLagrangianBound(problem, counter);
    lifted = new TaylorLagrangianBound(epigraph.smooth, counter);
    auxiliariesOnBox = IntervalEvaluator.fast(epigraph.auxiliaryTape);
    auxiliaries = new PointEvaluator(epigraph.auxiliaryTape);
    atAnchor = new PointEvaluator(epigraph.smooth.tape);
    liftedRegion = Region.whole(epigraph.smooth);
    anchor = new double[epigraph.smooth.variables.length];
    gradient = new double[anchor.length];
    weights = new double[epigraph.smooth.functions];
    evaluated = new EvaluatedBox(problem.variables.length);
    chosen = plain;
  }

  static LagrangianBound of(CompiledProblem problem, WorkCounter counter) {
    EpigraphReformulation epigraph = problem.epigraph();
    return epigraph == null || !epigraph.smooth.hasHessians
        ? new TaylorLagrangianBound(problem, counter)
        : new EpigraphLagrangianBound(problem, epigraph, counter);
  }

  @Override
  public void start() {
    evaluated.clear();
    plain.start();
    lifted.start();
  }

  @Override
  public Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut) {
    if (!evaluated.contains(region.box)) {
      evaluated.set(region.box);
      counter.add(8L * epigraph.auxiliaryTape.valuesEnd);
      boolean nonsmooth =
          auxiliariesOnBox.evaluate(region.box)
              && auxiliariesOnBox.regularity() != Regularity.SMOOTH;
      chosen = nonsmooth ? lifted : plain;
    }
    if (chosen == plain) {
      return plain.separate(near, multipliers, target, region, cut);
    }
    lift(region);
    for (int i = 0; i < near.length; i++) {
      anchor[i] = Interval.clamp(near[i], region.box[2 * i], region.box[2 * i + 1]);
    }
    epigraph.lift(anchor, auxiliaries, anchor);
    balance(multipliers);
    return lifted.separate(anchor, weights, target, liftedRegion, cut);
  }

  @Override
  public double @Nullable [] errors() {
    return chosen.errors();
  }

  /** The lifted problem was rewritten for its own bounds, so the region keeps within those. */
  private void lift(Region region) {
    System.arraycopy(region.box, 0, liftedRegion.box, 0, region.box.length);
    for (int k = 0; k < epigraph.auxiliarySlots.length; k++) {
      int i = epigraph.auxiliaryTape.variables + k;
      Variable auxiliary = epigraph.smooth.variables[i];
      liftedRegion.box[2 * i] =
          Math.max(auxiliary.outerLo(), auxiliariesOnBox.lo(epigraph.auxiliarySlots[k]));
      liftedRegion.box[2 * i + 1] =
          Math.min(auxiliary.outerHi(), auxiliariesOnBox.hi(epigraph.auxiliarySlots[k]));
    }
  }

  /**
   * Scales each kink's multipliers so that its variable drops out of the Lagrangian at the anchor.
   */
  private void balance(double[] multipliers) {
    CompiledProblem smooth = epigraph.smooth;
    counter.add(3L * smooth.tape.gradientsEnd);
    atAnchor.evaluate(anchor);
    atAnchor.evaluateGradients();
    Arrays.fill(gradient, 0);
    for (int f = 0; f < weights.length; f++) {
      weights[f] = f < multipliers.length ? multipliers[f] : 0;
    }
    addGradients(0, epigraph.firstRows[0]);
    for (int k = 0; k < epigraph.auxiliarySlots.length; k++) {
      int from = epigraph.firstRows[k];
      int to = epigraph.firstRows[k + 1];
      int highest = from;
      double sum = 0;
      for (int f = from; f < to; f++) {
        highest =
            atAnchor.values[smooth.roots[f]] > atAnchor.values[smooth.roots[highest]] ? f : highest;
        sum += weights[f];
      }
      double wanted = gradient[epigraph.auxiliaryTape.variables + k];
      for (int f = from; f < to; f++) {
        weights[f] = wanted * (sum > 0 ? weights[f] / sum : f == highest ? 1 : 0);
      }
      addGradients(from, to);
    }
  }

  private void addGradients(int from, int to) {
    for (int f = from; f < to; f++) {
      int[] variables = epigraph.smooth.gradientVariables[f];
      for (int e = 0; weights[f] != 0 && e < variables.length; e++) {
        gradient[variables[e]] += weights[f] * atAnchor.values[epigraph.smooth.gradientSlots[f][e]];
      }
    }
  }
}
