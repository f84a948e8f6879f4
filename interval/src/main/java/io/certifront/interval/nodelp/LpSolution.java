package io.certifront.interval.nodelp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.extended.ExtendedFormulation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The solution of the focus node's linear program. Tentative solves leave it as it is. */
public final class LpSolution {
  /** A value this near to an integer counts as one. That only steers the search. */
  public static final double INTEGRALITY = 1e-6;

  /** The value of each column. */
  public final double[] point;

  private final ExtendedFormulation formulation;
  private final int[] integers;
  private final int[] fractional;
  private int fractionalCount;
  private double value;
  private boolean present;

  public LpSolution(ExtendedFormulation formulation) {
    this.formulation = formulation;
    point = new double[formulation.columns()];
    integers = IntStream.range(0, formulation.variables()).filter(formulation::isInteger).toArray();
    fractional = new int[integers.length];
  }

  public static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > INTEGRALITY;
  }

  /** Takes the point of the last solve, moved into the bounds. */
  public void read(NodeLp lp) {
    present = lp.hasPoint();
    fractionalCount = 0;
    if (!present) {
      return;
    }
    value = lp.value();
    System.arraycopy(lp.point(), 0, point, 0, point.length);
    for (int i : integers) {
      point[i] = Interval.clamp(point[i], lp.bounds.lower[i], lp.bounds.upper[i]);
      if (isFractional(point[i])) {
        fractional[fractionalCount++] = i;
      }
    }
  }

  void clear() {
    present = false;
    fractionalCount = 0;
  }

  /** Whether the program was solved, and had a point. */
  public boolean isPresent() {
    return present;
  }

  public double value() {
    return value;
  }

  /** The integer variables. The caller does not change the array. */
  public int[] integers() {
    return integers;
  }

  public int fractionalCount() {
    return fractionalCount;
  }

  public int fractional(int k) {
    return fractional[k];
  }

  /** The values of the problem's own variables. */
  public double[] design() {
    return Arrays.copyOf(point, formulation.variables());
  }
}
