package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.above;
import static io.certifront.core.arithmetic.Rounding.below;

/**
 * Circular functions and their inverses, from the accuracy that {@link Math} documents: 1 ulp,
 * except 1.25 for tan and 2 for atan2.
 */
public final class Trigonometry {
  public static final double PI_LO = Math.PI;
  public static final double PI_HI = Math.nextUp(Math.PI);

  private Trigonometry() {}

  public static void sin(Interval out, double lo, double hi) {
    wave(out, lo, hi, false);
  }

  public static void cos(Interval out, double lo, double hi) {
    wave(out, lo, hi, true);
  }

  public static void tan(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else if (holdsPoleOfTan(lo, hi)) {
      out.setEntire();
    } else {
      out.set(lo == 0 ? 0 : below(Math.tan(lo), 1.25), hi == 0 ? 0 : above(Math.tan(hi), 1.25));
    }
  }

  public static boolean holdsPoleOfTan(double lo, double hi) {
    return (quarterTurnsWithin(lo, hi) & 0b1010) != 0;
  }

  public static void asin(Interval out, double lo, double hi) {
    if (lo > hi || lo > 1 || hi < -1) {
      out.setEmpty();
    } else {
      out.set(
          lo == 0 ? 0 : below(Math.asin(Math.max(lo, -1)), 1),
          hi == 0 ? 0 : above(Math.asin(Math.min(hi, 1)), 1));
      out.intersect(-PI_HI / 2, PI_HI / 2);
    }
  }

  public static void acos(Interval out, double lo, double hi) {
    if (lo > hi || lo > 1 || hi < -1) {
      out.setEmpty();
    } else {
      out.set(
          below(Math.acos(Math.min(hi, 1)), 1),
          lo == 1 ? 0 : above(Math.acos(Math.max(lo, -1)), 1));
      out.intersect(0, PI_HI);
    }
  }

  public static void atan(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(lo == 0 ? 0 : below(Math.atan(lo), 1), hi == 0 ? 0 : above(Math.atan(hi), 1));
      out.intersect(-PI_HI / 2, PI_HI / 2);
    }
  }

  /** The angles, in (-pi, pi], of the points of a rectangle other than the origin. */
  public static void atan2(Interval out, double yl, double yh, double xl, double xh) {
    out.setEmpty();
    if (yl > yh || xl > xh) {
      return;
    }
    if (yl < 0 && yh >= 0 && xl < 0) {
      out.set(-PI_HI, PI_HI);
      return;
    }
    // Away from the cut, the angle is monotone along each side, so corners give its extremes.
    includeAngle(out, yl, xl);
    includeAngle(out, yl, xh);
    includeAngle(out, yh, xl);
    includeAngle(out, yh, xh);
  }

  private static void includeAngle(Interval out, double y, double x) {
    if (y == 0 && x == 0) {
      return;
    }
    double angle = Math.atan2(y == 0 ? 0 : y, x);
    if (y == 0 && x > 0) {
      out.include(0, 0, 0, 0);
    } else {
      out.include(below(angle, 2), above(angle, 2), y >= 0 ? 0 : -PI_HI, y >= 0 ? PI_HI : 0);
    }
  }

  static void wave(Interval out, double lo, double hi, boolean cosine) {
    if (lo > hi) {
      out.setEmpty();
      return;
    }
    int turns = quarterTurnsWithin(lo, hi);
    boolean crest = (turns & (cosine ? 0b0001 : 0b0010)) != 0;
    boolean trough = (turns & (cosine ? 0b0100 : 0b1000)) != 0;
    if (crest && trough) {
      out.set(-1, 1);
      return;
    }
    double first = cosine ? Math.cos(lo) : Math.sin(lo);
    double last = lo == hi ? first : cosine ? Math.cos(hi) : Math.sin(hi);
    out.set(
        trough ? -1 : Math.min(lo == 0 ? first : below(first, 1), hi == 0 ? last : below(last, 1)),
        crest ? 1 : Math.max(lo == 0 ? first : above(first, 1), hi == 0 ? last : above(last, 1)));
    out.intersect(-1, 1);
  }

  /** Bit k is set when (lo, hi] holds a multiple of pi/2 that is k modulo 4. */
  private static int quarterTurnsWithin(double lo, double hi) {
    if (lo == hi) {
      return 0;
    }
    double width = hi - lo;
    if (!(width < 2 * PI_LO)) {
      return 0b1111;
    }
    int first = quadrant(lo);
    int crossed = (quadrant(hi) - first) & 3;
    // Four crossings need a width above 3 pi/2 and five above 2 pi; none or one, below pi.
    if (crossed <= 1 && width > 4) {
      return 0b1111;
    }
    int turns = ((1 << crossed) - 1) << (first + 1);
    return (turns | turns >> 4) & 0b1111;
  }

  /** floor(x / (pi/2)) modulo 4, exactly. */
  private static int quadrant(double x) {
    double turns = x * (2 / Math.PI);
    double whole = Math.floor(turns);
    double error = Math.abs(turns) * 1e-15;
    if (turns - whole > error && whole + 1 - turns > error) {
      return (int) ((long) whole & 3);
    }
    // A result within an ulp has the right sign.
    return Math.sin(x) >= 0 ? (Math.cos(x) > 0 ? 0 : 1) : (Math.cos(x) > 0 ? 3 : 2);
  }
}
