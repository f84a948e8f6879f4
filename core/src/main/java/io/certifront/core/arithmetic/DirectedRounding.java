package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The basic operations with directed rounding. Each writes to {@code out} the hull of its values
 * over the operands [al, ah] and [bl, bh], wherever it is defined.
 */
public final class DirectedRounding {
  private DirectedRounding() {}

  public static void add(Interval out, double al, double ah, double bl, double bh) {
    if (al > ah || bl > bh) {
      out.setEmpty();
    } else {
      out.set(addDown(al, bl), addUp(ah, bh));
    }
  }

  public static void sub(Interval out, double al, double ah, double bl, double bh) {
    add(out, al, ah, -bh, -bl);
  }

  public static void mul(Interval out, double al, double ah, double bl, double bh) {
    if (al > ah || bl > bh) {
      out.setEmpty();
    } else if (al >= 0) {
      out.set(mulDown(bl >= 0 ? al : ah, bl), mulUp(bh >= 0 ? ah : al, bh));
    } else if (ah <= 0) {
      out.set(mulDown(bh >= 0 ? al : ah, bh), mulUp(bl >= 0 ? ah : al, bl));
    } else {
      out.set(Math.min(mulDown(al, bh), mulDown(ah, bl)), Math.max(mulUp(al, bl), mulUp(ah, bh)));
    }
  }

  public static void div(Interval out, double al, double ah, double bl, double bh) {
    if (al > ah || bl > bh || (bl == 0 && bh == 0)) {
      out.setEmpty();
    } else if (bl > 0) {
      out.set(divDown(al, al >= 0 ? bh : bl), divUp(ah, ah >= 0 ? bl : bh));
    } else if (bh <= 0) {
      div(out, -ah, -al, -bh, -bl);
    } else if (al == 0 && ah == 0) {
      out.set(0, 0);
    } else if (bl == 0) {
      out.set(
          al >= 0 ? divDown(al, bh) : NEGATIVE_INFINITY,
          ah <= 0 ? divUp(ah, bh) : POSITIVE_INFINITY);
    } else {
      out.setEntire();
    }
  }

  public static void sqr(Interval out, double lo, double hi) {
    abs(out, lo, hi);
    if (!out.isEmpty()) {
      out.set(mulDown(out.lo, out.lo), mulUp(out.hi, out.hi));
    }
  }

  public static void sqrt(Interval out, double lo, double hi) {
    if (lo > hi || hi < 0) {
      out.setEmpty();
    } else {
      out.set(lo > 0 ? sqrtDown(lo) : 0, sqrtUp(hi));
    }
  }

  public static void abs(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(Interval.mignitude(lo, hi), Interval.magnitude(lo, hi));
    }
  }

  public static void min(Interval out, double al, double ah, double bl, double bh) {
    if (al > ah || bl > bh) {
      out.setEmpty();
    } else {
      out.set(Math.min(al, bl), Math.min(ah, bh));
    }
  }

  public static void max(Interval out, double al, double ah, double bl, double bh) {
    min(out, -ah, -al, -bh, -bl);
    out.negate();
  }
}
