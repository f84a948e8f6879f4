package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.contract.Region;
import io.certifront.interval.lp.ReducedCosts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A half-space {@code weights . y > level} that holds the objectives of every member of a region,
 * with weights of at least zero. If they are all zero and the level is not negative, it has none.
 */
public final class ObjectiveCut {
  /** Covers the relative error of a sum over the objectives, and of a division after it. */
  private final double rounding;

  final double[] weights;
  double level;

  /** The level rises by |reduced cost| times the distance of a variable from {@link #ends}. */
  final double[] reducedCosts;

  final double[] ends;

  /** The variables whose reduced costs and ends are those of their logarithms. */
  final boolean[] logarithmic;

  private final Interval kept = new Interval();

  /** If not null, this stands in the place of the half-space, which then says nothing. */
  private @Nullable InnerFunctionCut nonlinear;

  public ObjectiveCut(int variables, int objectives) {
    rounding = (objectives + 4) * 0x1p-52;
    weights = new double[objectives];
    reducedCosts = new double[variables];
    ends = new double[variables];
    logarithmic = new boolean[variables];
  }

  /** Takes the first of these weights, and a level that says nothing of the variables. */
  public void set(double[] functionWeights, double min) {
    System.arraycopy(functionWeights, 0, weights, 0, weights.length);
    level = Double.isFinite(min) ? min : NEGATIVE_INFINITY;
    Arrays.fill(reducedCosts, 0);
    nonlinear = null;
  }

  /** Makes it a half-space, for the caller to write. */
  void makeLinear() {
    nonlinear = null;
  }

  void replaceBy(InnerFunctionCut cut) {
    Arrays.fill(weights, 0);
    level = NEGATIVE_INFINITY;
    nonlinear = cut;
  }

  /**
   * A d such that no member is below {@code upperBound - d * unit}, or 0 if none is below the upper
   * bound.
   *
   * @param known a gap that the caller has already; it may give up on doing better
   */
  public double gap(double[] upperBound, Region region, double[] unit, double known) {
    if (nonlinear != null) {
      return nonlinear.gap(upperBound, region, unit, known);
    }
    // Any objective may be taken at the region's limit instead, and each choice gives a true gap.
    double min = POSITIVE_INFINITY;
    double guess = 0;
    for (int round = 0; round <= weights.length; round++) {
      double excess = -level;
      double size = Math.abs(level);
      double rate = 0;
      double fullRate = 0;
      boolean clipped = false;
      for (int f = 0; f < weights.length; f++) {
        if (weights[f] > 0) {
          boolean free =
              upperBound[f] < POSITIVE_INFINITY && upperBound[f] - guess * unit[f] <= region.hi[f];
          double term = weights[f] * (free ? upperBound[f] : region.hi[f]);
          excess += term;
          size += Math.abs(term);
          rate += free ? weights[f] * unit[f] : 0;
          fullRate += weights[f] * unit[f];
          clipped |= !free && upperBound[f] < POSITIVE_INFINITY;
        }
      }
      excess += rounding * size + Double.MIN_NORMAL;
      if (excess <= 0 && guess == 0) {
        return 0;
      }
      if (round == 0 && excess > known * fullRate) {
        return POSITIVE_INFINITY;
      }
      double last = guess;
      // An overflow of the rate, or an underflow of the quotient, must not pass for a gap of zero.
      boolean usable = excess > 0 && rate > 1e-300 && rate < POSITIVE_INFINITY;
      guess = usable ? excess / rate * (1 + rounding) + Double.MIN_NORMAL : POSITIVE_INFINITY;
      min = guess < min ? guess : min;
      if ((!clipped && round == 0) || guess == last) {
        break;
      }
    }
    return min;
  }

  /**
   * Raises each objective's lower limit, given the others' upper. Returns false if none is left.
   */
  public boolean narrowObjectives(Region region) {
    double slack = slack(region.hi, region);
    for (int f = 0; f < weights.length && slack > 0 && slack < POSITIVE_INFINITY; f++) {
      if (weights[f] > 0) {
        region.narrowObjective(f, minValue(f, region), POSITIVE_INFINITY);
      }
    }
    return !(slack <= 0);
  }

  /** An upper bound on {@code weights . y - level} for the members below a vector. */
  public double slack(double[] upperBound, Region region) {
    double slack = -level;
    for (int f = 0; f < weights.length; f++) {
      slack = addUp(slack, mulUp(weights[f], Math.min(upperBound[f], region.hi[f])));
    }
    return slack;
  }

  /** As {@link #slack}, a little larger and several times as quick. */
  public double roughSlack(double[] upperBound, Region region) {
    double slack = -level;
    double size = Math.abs(level);
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] > 0) {
        double term = weights[f] * (upperBound[f] < region.hi[f] ? upperBound[f] : region.hi[f]);
        slack += term;
        size += Math.abs(term);
      }
    }
    return size < POSITIVE_INFINITY
        ? slack + rounding * size + Double.MIN_NORMAL
        : POSITIVE_INFINITY;
  }

  /** Keeps the designs that are at most this far above the level. Returns false if none is left. */
  public boolean narrowVariables(Region region, double slack) {
    for (int i = 0; i < reducedCosts.length; i++) {
      double width = logarithmic[i] ? region.width(i) / region.box[2 * i] : region.width(i);
      if (reducedCosts[i] != 0 && Math.abs(reducedCosts[i]) * width > slack) {
        ReducedCosts.reach(kept, reducedCosts[i], ends[i], slack);
        if (logarithmic[i]) {
          Exponentials.exp(kept, kept.lo, kept.hi);
        }
        if (!region.narrow(i, kept.lo, kept.hi)) {
          return false;
        }
      }
    }
    return true;
  }

  private double minValue(int objective, Region region) {
    double rest = level;
    for (int f = 0; f < weights.length; f++) {
      rest = f == objective ? rest : subDown(rest, mulUp(weights[f], region.hi[f]));
    }
    return divDown(rest, weights[objective]);
  }

  /** Says that the level rises by |cost| times the distance of a variable from this end. */
  public void setReducedCost(int variable, double cost, double end) {
    reducedCosts[variable] = cost;
    ends[variable] = end;
    logarithmic[variable] = false;
  }

  /** A copy that says nothing of the variables, and never changes; null if it is no half-space. */
  public @Nullable ObjectiveCut halfSpace() {
    if (!Double.isFinite(level)) {
      return null;
    }
    ObjectiveCut copy = new ObjectiveCut(0, weights.length);
    copy.set(weights, level);
    return copy;
  }

  /** Writes about the weights and then the level, scaled so that {@code weights . unit} is 1. */
  public void writeScaled(double[] unit, double[] out, int offset) {
    double rate = 0;
    for (int f = 0; f < weights.length; f++) {
      rate += weights[f] * unit[f];
    }
    for (int f = 0; f < weights.length; f++) {
      out[offset + f] = weights[f] / rate;
    }
    out[offset + weights.length] = level / rate;
  }
}
