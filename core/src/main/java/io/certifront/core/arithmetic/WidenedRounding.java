package io.certifront.core.arithmetic;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The operations of {@link DirectedRounding}, widened by an ulp or two instead of rounded, for the
 * search. Underflow, infinities and empty operands take the exact path, so a sign is never lost.
 */
public final class WidenedRounding {
  private static final double ULP = 0x1p-52;

  private static final double SMALL = 0x1p-480;
  private static final int MAX_EXPONENT = 64;

  private WidenedRounding() {}

  public static void add(Interval out, double al, double ah, double bl, double bh) {
    // A sum that is zero or subnormal is exact, so it needs no absolute margin.
    double lo = al + bl;
    double hi = ah + bh;
    lo -= Math.abs(lo) * ULP;
    hi += Math.abs(hi) * ULP;
    out.lo = lo;
    out.hi = hi;
    if (!(hi - lo < POSITIVE_INFINITY)) {
      DirectedRounding.add(out, al, ah, bl, bh);
    }
  }

  public static void sub(Interval out, double al, double ah, double bl, double bh) {
    add(out, al, ah, -bh, -bl);
  }

  public static void mul(Interval out, double al, double ah, double bl, double bh) {
    double lo;
    double hi;
    if (al >= 0) {
      lo = (bl >= 0 ? al : ah) * bl;
      hi = (bh >= 0 ? ah : al) * bh;
    } else if (ah <= 0) {
      lo = (bh >= 0 ? al : ah) * bh;
      hi = (bl >= 0 ? ah : al) * bl;
    } else if (bl >= 0) {
      lo = al * bh;
      hi = ah * bh;
    } else if (bh <= 0) {
      lo = ah * bl;
      hi = al * bl;
    } else {
      lo = Math.min(al * bh, ah * bl);
      hi = Math.max(al * bl, ah * bh);
    }
    // The quick compiler inlines no call of this size, so the widening is written out.
    double lowSize = Math.abs(lo);
    double highSize = Math.abs(hi);
    out.lo = lo - lowSize * ULP;
    out.hi = hi + highSize * ULP;
    if (!(lowSize + highSize < POSITIVE_INFINITY
        && ((lowSize > Rounding.TINY && highSize > Rounding.TINY)
            || cannotUnderflow(al, ah, bl, bh)))) {
      DirectedRounding.mul(out, al, ah, bl, bh);
    }
  }

  /** The range of x^n, for a whole n. */
  public static void power(Interval out, double lo, double hi, int n) {
    if (n < 2 || n > MAX_EXPONENT || !(lo <= hi)) {
      Powers.integer(out, lo, hi, n);
      return;
    }
    boolean even = n % 2 == 0;
    double from = even ? Interval.mignitude(lo, hi) : lo;
    double to = even ? Interval.magnitude(lo, hi) : hi;
    double low = from;
    double high = to;
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      low *= (n & bit) == 0 ? low : low * from;
      high *= (n & bit) == 0 ? high : high * to;
    }
    // In any order, the products err by less than n - 1 half ulps (Higham 2002, 3.1).
    double lowSize = Math.abs(low);
    double highSize = Math.abs(high);
    out.set(low - lowSize * (n * ULP), high + highSize * (n * ULP));
    if (!(lowSize + highSize < POSITIVE_INFINITY
        && (lowSize > Rounding.TINY || from == 0)
        && (highSize > Rounding.TINY || to == 0))) {
      Powers.integer(out, lo, hi, n);
    }
  }

  /** Whether every product of these ends is exactly zero, or else well clear of underflow. */
  private static boolean cannotUnderflow(double al, double ah, double bl, double bh) {
    return (al == 0 || Math.abs(al) > SMALL)
        && (ah == 0 || Math.abs(ah) > SMALL)
        && (bl == 0 || Math.abs(bl) > SMALL)
        && (bh == 0 || Math.abs(bh) > SMALL);
  }

  public static void div(Interval out, double al, double ah, double bl, double bh) {
    if (!(bl > 0 && bl <= bh && widen(out, al / (al >= 0 ? bh : bl), ah / (ah >= 0 ? bl : bh)))) {
      DirectedRounding.div(out, al, ah, bl, bh);
    }
  }

  public static void sqr(Interval out, double lo, double hi) {
    double minSize = lo > 0 ? lo : hi < 0 ? -hi : 0;
    double maxSize = -lo > hi ? -lo : hi;
    double low = minSize * minSize;
    double high = maxSize * maxSize;
    out.lo = low - low * ULP;
    out.hi = high + high * ULP;
    if (!(lo <= hi
        && out.hi < POSITIVE_INFINITY
        && maxSize > SMALL
        && (minSize > SMALL || minSize == 0))) {
      DirectedRounding.sqr(out, lo, hi);
    }
  }

  /** Adds the product of [al, ah] and [bl, bh] to {@code sum}. */
  public static void addProduct(Interval sum, double al, double ah, double bl, double bh) {
    double lo = sum.lo;
    double hi = sum.hi;
    mul(sum, al, ah, bl, bh);
    add(sum, lo, hi, sum.lo, sum.hi);
  }

  /** False unless both ends are finite and clear of underflow. */
  private static boolean widen(Interval out, double lo, double hi) {
    double lowSize = Math.abs(lo);
    double highSize = Math.abs(hi);
    out.set(lo - lowSize * ULP, hi + highSize * ULP);
    return lowSize > Rounding.TINY
        && highSize > Rounding.TINY
        && lowSize + highSize < POSITIVE_INFINITY;
  }
}
