package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.CompiledProblem;
import java.util.Arrays;

/**
 * A box of designs with a box of objective values. Its <em>members</em> are the feasible designs in
 * the first whose objectives lie in the second.
 */
public final class Region {
  /** Variable i ranges from {@code box[2i]} to {@code box[2i + 1]}. */
  public final double[] box;

  public final double[] lo;
  public final double[] hi;

  public Region(int variables, int objectives) {
    this(new double[2 * variables], new double[objectives], new double[objectives]);
  }

  /** It keeps the arrays. */
  public Region(double[] box, double[] lo, double[] hi) {
    this.box = box;
    this.lo = lo;
    this.hi = hi;
  }

  public static Region whole(CompiledProblem problem) {
    Region region = new Region(problem.variables.length, problem.objectives);
    System.arraycopy(problem.domain(), 0, region.box, 0, region.box.length);
    Arrays.fill(region.lo, NEGATIVE_INFINITY);
    Arrays.fill(region.hi, POSITIVE_INFINITY);
    return region;
  }

  public Region duplicate() {
    return new Region(box.clone(), lo.clone(), hi.clone());
  }

  public void copy(Region other) {
    System.arraycopy(other.box, 0, box, 0, box.length);
    System.arraycopy(other.lo, 0, lo, 0, lo.length);
    System.arraycopy(other.hi, 0, hi, 0, hi.length);
  }

  public double width(int variable) {
    return box[2 * variable + 1] - box[2 * variable];
  }

  /** The smallest value that a function may have at a member. */
  public double minValue(CompiledProblem problem, int function) {
    return function < lo.length ? lo[function] : problem.outerMin(function);
  }

  /** The largest value that a function may have at a member. */
  public double maxValue(CompiledProblem problem, int function) {
    return function < hi.length ? hi[function] : problem.outerMax(function);
  }

  public boolean isBounded() {
    for (int i = 0; i < box.length; i += 2) {
      if (!(box[i + 1] - box[i] < POSITIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }

  /** Makes it the hull of no region, for {@link #include} to grow. */
  public void clear() {
    for (int i = 0; i < box.length; i += 2) {
      box[i] = POSITIVE_INFINITY;
      box[i + 1] = NEGATIVE_INFINITY;
    }
    Arrays.fill(lo, POSITIVE_INFINITY);
    Arrays.fill(hi, NEGATIVE_INFINITY);
  }

  /** Grows to the hull of itself and another. */
  public void include(Region other) {
    for (int i = 0; i < box.length; i += 2) {
      box[i] = Math.min(box[i], other.box[i]);
      box[i + 1] = Math.max(box[i + 1], other.box[i + 1]);
    }
    for (int f = 0; f < lo.length; f++) {
      lo[f] = Math.min(lo[f], other.lo[f]);
      hi[f] = Math.max(hi[f], other.hi[f]);
    }
  }

  /** Takes the place of a hull of its own parts. Returns false if there was none. */
  public boolean narrowTo(Region hull) {
    copy(hull);
    return lo[0] <= hi[0];
  }

  /** Rounds the integer variables' ranges inward. Returns false when nothing is left. */
  public boolean round(CompiledProblem problem) {
    for (int i = 0; i < problem.variables.length; i++) {
      if (problem.variables[i].integer()
          && !narrow(i, Math.ceil(box[2 * i]), Math.floor(box[2 * i + 1]))) {
        return false;
      }
    }
    return true;
  }

  public boolean contains(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] >= box[2 * i] && x[i] <= box[2 * i + 1])) {
        return false;
      }
    }
    return true;
  }

  /** Whether both boxes of another region lie within this one's. */
  public boolean contains(Region other) {
    return contains(box, other.box) && Vectors.atMost(lo, other.lo) && Vectors.atMost(other.hi, hi);
  }

  /** Copies the ranges of the variables among some slots, which are in increasing order. */
  static void copyVariables(int[] slots, double[] from, double[] to) {
    for (int s = 0; s < slots.length && 2 * slots[s] < from.length; s++) {
      to[2 * slots[s]] = from[2 * slots[s]];
      to[2 * slots[s] + 1] = from[2 * slots[s] + 1];
    }
  }

  static boolean contains(double[] outer, double[] inner) {
    for (int i = 0; i < outer.length; i += 2) {
      if (!(outer[i] <= inner[i] && inner[i + 1] <= outer[i + 1])) {
        return false;
      }
    }
    return true;
  }

  public void middle(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Interval.middle(box[2 * i], box[2 * i + 1]);
    }
  }

  /** Returns false when nothing is left. A NaN narrows nothing. */
  public boolean narrow(int variable, double low, double high) {
    if (low > box[2 * variable]) {
      box[2 * variable] = low;
    }
    if (high < box[2 * variable + 1]) {
      box[2 * variable + 1] = high;
    }
    return box[2 * variable] <= box[2 * variable + 1];
  }

  /** Returns false when nothing is left. A NaN narrows nothing. */
  public boolean narrowObjective(int objective, double low, double high) {
    if (low > lo[objective]) {
      lo[objective] = low;
    }
    if (high < hi[objective]) {
      hi[objective] = high;
    }
    return lo[objective] <= hi[objective];
  }

  /** Narrows the objectives to another region's. Returns false when nothing is left. */
  public boolean narrowObjectives(Region other) {
    for (int f = 0; f < lo.length; f++) {
      if (!narrowObjective(f, other.lo[f], other.hi[f])) {
        return false;
      }
    }
    return true;
  }

  /** Whether some variable is now narrower than this ratio times its width in an earlier box. */
  public boolean hasShrunk(double[] earlier, double ratio) {
    for (int i = 0; i < box.length; i += 2) {
      if (box[i + 1] - box[i] < ratio * (earlier[i + 1] - earlier[i])) {
        return true;
      }
    }
    return false;
  }
}
