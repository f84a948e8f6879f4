package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import org.jspecify.annotations.Nullable;

/**
 * {@code weights . u > level} for the cores u of the objectives of every member of a region. In the
 * objectives themselves its edge is bent.
 */
final class InnerFunctionCut {
  private static final int MOST_TRIES = 6;

  /** A depth is worth finding if it is under this share of the one that is known. */
  private static final double GAIN = 0.7;

  private final @Nullable MonotoneOuterFunction[] shells;
  private final double[] weights;
  private final double level;
  private final WorkCounter meter;

  /** An objective with no shell is its own core. */
  InnerFunctionCut(
      @Nullable MonotoneOuterFunction[] shells, double[] weights, double level, WorkCounter meter) {
    this.shells = shells;
    this.weights = weights;
    this.level = level;
    this.meter = meter;
  }

  /**
   * As {@link ObjectiveCut#depth}. The secant only guesses, and each depth that it returns is
   * checked.
   */
  double depth(double[] corner, Region region, double[] unit, double known) {
    double deep = known < POSITIVE_INFINITY ? GAIN * known : 1;
    double atDeep = excess(corner, region, unit, deep);
    for (int tries = 0; !(atDeep <= 0); tries++) {
      if (known < POSITIVE_INFINITY || tries == MOST_TRIES) {
        return POSITIVE_INFINITY;
      }
      deep *= 16;
      atDeep = excess(corner, region, unit, deep);
    }
    double atZero = excess(corner, region, unit, 0);
    if (atZero <= 0) {
      return 0;
    }
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double guess = Math.max(deep / 16, 1.02 * deep * atZero / (atZero - atDeep));
      double atGuess = guess < GAIN * deep ? excess(corner, region, unit, guess) : Double.NaN;
      if (!(atGuess <= 0)) {
        break;
      }
      deep = guess;
      atDeep = atGuess;
    }
    return deep;
  }

  /** If this is at most zero, no member is below {@code corner - depth * unit}. */
  private double excess(double[] corner, Region region, double[] unit, double depth) {
    meter.add(100L * weights.length);
    double sum = -level;
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] > 0) {
        double limit = Math.min(region.hi[f], subUp(corner[f], mulDown(depth, unit[f])));
        MonotoneOuterFunction shell = shells[f];
        double core = shell == null ? limit : shell.mostCore(limit);
        if (core == NEGATIVE_INFINITY) {
          return NEGATIVE_INFINITY;
        }
        sum = addUp(sum, mulUp(weights[f], core));
      }
    }
    return sum;
  }
}
