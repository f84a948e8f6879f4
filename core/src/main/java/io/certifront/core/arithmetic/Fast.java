package io.certifront.core.arithmetic;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The operations of {@link Exact}, widened by an ulp or two instead of rounded, for the search.
 * Zeros, underflow, infinities and empty operands take the exact path, so a sign is never lost.
 */
public final class Fast {
  private static final double ULP = 0x1p-52;

  private Fast() {}

  public static void add(Interval out, double al, double ah, double bl, double bh) {
    // A sum that is zero or subnormal is exact, so it needs no absolute margin.
    double lo = al + bl;
    double hi = ah + bh;
    lo -= Math.abs(lo) * ULP;
    hi += Math.abs(hi) * ULP;
    if (hi - lo < POSITIVE_INFINITY) {
      out.set(lo, hi);
    } else {
      Exact.add(out, al, ah, bl, bh);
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
    } else {
      lo = Math.min(al * bh, ah * bl);
      hi = Math.max(al * bl, ah * bh);
    }
    if (!widen(out, lo, hi)) {
      Exact.mul(out, al, ah, bl, bh);
    }
  }

  public static void div(Interval out, double al, double ah, double bl, double bh) {
    if (!(bl > 0 && bl <= bh && widen(out, al / (al >= 0 ? bh : bl), ah / (ah >= 0 ? bl : bh)))) {
      Exact.div(out, al, ah, bl, bh);
    }
  }

  public static void sqr(Interval out, double lo, double hi) {
    double least = Interval.mignitude(lo, hi);
    double most = Interval.magnitude(lo, hi);
    if (!widen(out, least * least, most * most)) {
      Exact.sqr(out, lo, hi);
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
