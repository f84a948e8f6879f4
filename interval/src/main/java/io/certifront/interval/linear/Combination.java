package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.LinearForm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The {@link LinearForm} of a slot, with intervals for coefficients. */
final class Combination {
  record Term(int slot, Interval factor) {}

  final Interval constant;
  final List<Term> terms = new ArrayList<>();

  Combination(LinearizationPoint point, int root) {
    LinearForm form = LinearForm.of(point.tape, root);
    constant = form.constant().enclosure();
    for (int k = form.size() - 1; k >= 0; k--) {
      terms.add(new Term(form.term(k), form.coefficient(k).enclosure()));
    }
  }

  /**
   * Whether there are terms, the constant is not negative, and each term is a positive multiple of
   * a fitting slot.
   */
  boolean isPositiveIn(IntPredicate fits) {
    boolean positive = constant.lo >= 0 && !terms.isEmpty();
    for (Term term : terms) {
      positive &= term.factor().lo > 0 && fits.test(term.slot());
    }
    return positive;
  }
}
