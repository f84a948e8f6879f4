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
 * The cut {@code weights . u > level} on the members of a region, where u holds the inner
 * expression of each objective's {@link MonotoneOuterFunction}. It is not linear in the objectives.
 */
final class InnerFunctionCut {
  private static final int MAX_TRIES = 6;

  /** A gap is worth finding if it is under this share of the one that is known. */
  private static final double MAX_GAP_RATIO = 0.7;

  private final @Nullable MonotoneOuterFunction[] outerFunctions;
  private final double[] weights;
  private final double level;
  private final WorkCounter counter;

  /** An objective with no outer function is its own inner expression. */
  InnerFunctionCut(
      @Nullable MonotoneOuterFunction[] outerFunctions,
      double[] weights,
      double level,
      WorkCounter counter) {
    this.outerFunctions = outerFunctions;
    this.weights = weights;
    this.level = level;
    this.counter = counter;
  }

  /**
   * As {@link ObjectiveCut#gap}. The secant only guesses, and each gap that it returns is checked.
   */
  double gap(double[] upperBound, Region region, double[] unit, double known) {
    double proved = known < POSITIVE_INFINITY ? MAX_GAP_RATIO * known : 1;
    double atProved = excess(upperBound, region, unit, proved);
    for (int tries = 0; !(atProved <= 0); tries++) {
      if (known < POSITIVE_INFINITY || tries == MAX_TRIES) {
        return POSITIVE_INFINITY;
      }
      proved *= 16;
      atProved = excess(upperBound, region, unit, proved);
    }
    double atZero = excess(upperBound, region, unit, 0);
    if (atZero <= 0) {
      return 0;
    }
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      double guess = Math.max(proved / 16, 1.02 * proved * atZero / (atZero - atProved));
      double atGuess =
          guess < MAX_GAP_RATIO * proved ? excess(upperBound, region, unit, guess) : Double.NaN;
      if (!(atGuess <= 0)) {
        break;
      }
      proved = guess;
      atProved = atGuess;
    }
    return proved;
  }

  /** If this is at most zero, no member is below {@code upperBound - gap * unit}. */
  private double excess(double[] upperBound, Region region, double[] unit, double gap) {
    counter.add(100L * weights.length);
    double sum = -level;
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] > 0) {
        double limit = Math.min(region.hi[f], subUp(upperBound[f], mulDown(gap, unit[f])));
        MonotoneOuterFunction outer = outerFunctions[f];
        double inner = outer == null ? limit : outer.maxInner(limit);
        if (inner == NEGATIVE_INFINITY) {
          return NEGATIVE_INFINITY;
        }
        sum = addUp(sum, mulUp(weights[f], inner));
      }
    }
    return sum;
  }
}
