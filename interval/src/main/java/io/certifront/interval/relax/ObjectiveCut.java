package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A half-space {@code weights . y > level} that holds the objectives of every member of a region,
 * with weights of at least zero. If they are all zero and the level is not negative, it has none.
 */
public final class ObjectiveCut {
  /** Covers the rounding of a sum over eight objectives, and of a division after it. */
  private static final double ROUNDING = 2e-15;

  final double[] weights;
  double level;

  /** The level rises by |slope| times the distance of a variable from {@link #ends}. */
  final double[] slopes;

  final double[] ends;

  /** The variables whose slopes and ends are those of their logarithms. */
  final boolean[] logarithmic;

  private final Interval kept = new Interval();

  /** If not null, this stands in the place of the half-space, which then says nothing. */
  private @Nullable InnerFunctionCut bent;

  public ObjectiveCut(int variables, int objectives) {
    weights = new double[objectives];
    slopes = new double[variables];
    ends = new double[variables];
    logarithmic = new boolean[variables];
  }

  /** Takes the first of these weights, and a level that says nothing of the variables. */
  void set(double[] functionWeights, double least) {
    System.arraycopy(functionWeights, 0, weights, 0, weights.length);
    level = Double.isFinite(least) ? least : NEGATIVE_INFINITY;
    Arrays.fill(slopes, 0);
    bent = null;
  }

  /** Makes it a half-space, for the caller to write. */
  void straighten() {
    bent = null;
  }

  void bend(InnerFunctionCut cut) {
    Arrays.fill(weights, 0);
    level = NEGATIVE_INFINITY;
    bent = cut;
  }

  /**
   * A d such that no member is below {@code corner - d * unit}, or 0 if none is below the corner.
   *
   * @param known a depth that the caller has already; it may give up on doing better
   */
  public double depth(double[] corner, Region region, double[] unit, double known) {
    if (bent != null) {
      return bent.depth(corner, region, unit, known);
    }
    // Any objective may be taken at the region's limit instead, and each choice gives a true depth.
    double least = POSITIVE_INFINITY;
    double guess = 0;
    for (int round = 0; round <= weights.length; round++) {
      double excess = -level;
      double size = Math.abs(level);
      double rate = 0;
      boolean clipped = false;
      for (int f = 0; f < weights.length; f++) {
        if (weights[f] > 0) {
          boolean free =
              corner[f] < POSITIVE_INFINITY && corner[f] - guess * unit[f] <= region.hi[f];
          double term = weights[f] * (free ? corner[f] : region.hi[f]);
          excess += term;
          size += Math.abs(term);
          rate += free ? weights[f] * unit[f] : 0;
          clipped |= !free && corner[f] < POSITIVE_INFINITY;
        }
      }
      excess += ROUNDING * size + Double.MIN_NORMAL;
      if (excess <= 0 && guess == 0) {
        return 0;
      }
      guess = excess > 0 && rate > 1e-300 ? excess / rate * (1 + ROUNDING) : POSITIVE_INFINITY;
      least = guess < least ? guess : least;
      if (!clipped && round == 0) {
        break;
      }
    }
    return least;
  }

  /**
   * Raises each objective's lower limit, given the others' upper. Returns false if none is left.
   */
  public boolean narrowObjectives(Region region) {
    double room = room(region.hi, region);
    for (int f = 0; f < weights.length && room > 0 && room < POSITIVE_INFINITY; f++) {
      if (weights[f] > 0) {
        region.narrowObjective(f, leastValue(f, region), POSITIVE_INFINITY);
      }
    }
    return !(room <= 0);
  }

  /** At least how far above the level the members below a corner can be. */
  public double room(double[] corner, Region region) {
    double room = -level;
    for (int f = 0; f < weights.length; f++) {
      room = addUp(room, mulUp(weights[f], Math.min(corner[f], region.hi[f])));
    }
    return room;
  }

  /** Keeps the designs that are at most this far above the level. Returns false if none is left. */
  public boolean narrowVariables(Region region, double room) {
    for (int i = 0; i < slopes.length; i++) {
      double width = logarithmic[i] ? region.width(i) / region.box[2 * i] : region.width(i);
      if (slopes[i] != 0 && Math.abs(slopes[i]) * width > room) {
        double reach = divUp(room, Math.abs(slopes[i]));
        kept.set(subDown(ends[i], reach), addUp(ends[i], reach));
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

  private double leastValue(int objective, Region region) {
    double rest = level;
    for (int f = 0; f < weights.length; f++) {
      rest = f == objective ? rest : subDown(rest, mulUp(weights[f], region.hi[f]));
    }
    return divDown(rest, weights[objective]);
  }
}
