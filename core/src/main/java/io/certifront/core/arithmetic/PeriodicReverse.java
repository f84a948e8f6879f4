package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;

/** The reverse operations of sin, cos and tan: each end moves in to the nearest solution. */
public enum PeriodicReverse {
  SIN,
  COS,
  TAN;

  /** Beyond this, doubles are too sparse to tell the branches apart, and an end stays put. */
  private static final double MAX_ANGLE = 0x1p48;

  /** Narrows {@code x} to the hull of its members whose image is in [cl, ch]. */
  public void narrow(Interval x, double cl, double ch) {
    double lo = x.lo;
    double hi = x.hi;
    switch (this) {
      case SIN -> Trigonometry.asin(x, cl, ch);
      case COS -> Trigonometry.acos(x, cl, ch);
      case TAN -> Trigonometry.atan(x, cl, ch);
    }
    if (x.isEmpty() || lo > hi) {
      x.setEmpty();
      return;
    }
    double first = firstSolution(lo, x.lo, x.hi);
    double last = this == COS ? -firstSolution(-hi, x.lo, x.hi) : -firstSolution(-hi, -x.hi, -x.lo);
    x.set(lo, hi);
    x.intersect(first, last);
  }

  /** At most the least solution from {@code start} on, given those of the principal branch. */
  private double firstSolution(double start, double principalLo, double principalHi) {
    if (Math.abs(start) > MAX_ANGLE) {
      return start;
    }
    for (long branch = (long) Math.floor(start / Math.PI) - 1; ; branch++) {
      boolean mirrored = this != TAN && (branch & 1) != 0;
      double turns = (double) (this == COS && mirrored ? branch + 1 : branch);
      double offsetLo = mulDown(turns, turns > 0 ? Trigonometry.PI_LO : Trigonometry.PI_HI);
      double offsetHi = mulUp(turns, turns > 0 ? Trigonometry.PI_HI : Trigonometry.PI_LO);
      if (addUp(offsetHi, mirrored ? -principalLo : principalHi) >= start) {
        return addDown(offsetLo, mirrored ? -principalHi : principalLo);
      }
    }
  }
}
