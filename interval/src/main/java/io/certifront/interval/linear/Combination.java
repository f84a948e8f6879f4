package io.certifront.interval.linear;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/** A slot as a constant plus multiples of slots that are no sums. A slot may appear twice. */
final class Combination {
  /** Shared sums could otherwise be opened exponentially often. What is past this stays whole. */
  private static final int MOST_OPENED = 4000;

  record Term(int slot, Interval factor) {}

  final Interval constant = new Interval();
  final List<Term> terms = new ArrayList<>();

  Combination(LinearizationPoint site, int root) {
    Tape tape = site.tape;
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(new Term(root, new Interval(1, 1)));
    for (int opened = 0; !pending.isEmpty(); opened++) {
      Term next = pending.pop();
      int slot = next.slot();
      Interval factor = next.factor();
      Op op = tape.ops[slot];
      int a = tape.lefts[slot];
      int b = tape.rights[slot];
      if (tape.isConstant(slot)) {
        Interval term = times(factor, site.lo(slot), site.hi(slot));
        DirectedRounding.add(constant, constant.lo, constant.hi, term.lo, term.hi);
      } else if (opened >= MOST_OPENED) {
        terms.add(next);
      } else if (op == Op.ADD || op == Op.SUB) {
        pending.push(new Term(a, factor));
        pending.push(new Term(b, op == Op.ADD ? factor : times(factor, -1, -1)));
      } else if (op == Op.NEG) {
        pending.push(new Term(a, times(factor, -1, -1)));
      } else if (site.isMultiple(slot)) {
        pending.push(new Term(b, times(factor, site.lo(a), site.hi(a))));
      } else {
        terms.add(next);
      }
    }
  }

  /** Whether the constant is not negative, and each term a positive multiple of a fitting slot. */
  boolean isPositiveIn(IntPredicate fits) {
    boolean positive = constant.lo >= 0;
    for (Term term : terms) {
      positive &= term.factor().lo > 0 && fits.test(term.slot());
    }
    return positive;
  }

  private static Interval times(Interval factor, double lo, double hi) {
    Interval product = new Interval();
    DirectedRounding.mul(product, factor.lo, factor.hi, lo, hi);
    return product;
  }
}
