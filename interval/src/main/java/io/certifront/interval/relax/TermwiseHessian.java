package io.certifront.interval.relax;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A matrix below a function's Hessian on a box, summed over its terms. The interval Hessian of
 * {@code exp(x + y)} holds indefinite matrices, since its entries vary apart. Here a function of an
 * affine form {@code a.x} gives its least curvature times {@code aa'}, a product of two affine
 * forms gives its Hessian, and any other term that is proved convex gives zero.
 */
final class TermwiseHessian {
  /** A nonlinear term. Its operands are null unless they are affine. */
  private record Term(
      int slot, Interval coefficient, @Nullable LinearForm left, @Nullable LinearForm right) {}

  private final CompiledProblem problem;
  private final Tape tape;
  private final IntervalQuadratic form;
  private final IntervalEvaluator onBox;
  private final CurvatureRules rules;
  private final WorkCounter counter;
  private final Map<Integer, List<Term>> terms = new HashMap<>();
  private final Interval weight = new Interval();
  private final Interval product = new Interval();

  TermwiseHessian(
      CompiledProblem problem,
      IntervalQuadratic form,
      IntervalEvaluator onBox,
      WorkCounter counter) {
    this.problem = problem;
    this.form = form;
    this.onBox = onBox;
    this.counter = counter;
    tape = problem.tape;
    rules = new CurvatureRules(tape, onBox);
  }

  /** Reads the ranges that the evaluator now holds. */
  void update() {
    counter.add(20L * tape.valuesEnd);
    rules.update();
  }

  /**
   * Adds a multiple of a function that is smooth on the box to the form's Hessian. Returns false,
   * and adds nothing, if one of its terms is of no such kind.
   */
  boolean add(int function, double multiplier, double[] scales) {
    if (problem.hessians[function].length == 0 || counter.isStopped()) {
      return false;
    }
    List<Term> list = terms.computeIfAbsent(function, this::split);
    for (Term term : list) {
      weigh(term, multiplier);
      if (term.left() == null && !rules.isConvex(term.slot(), weight)) {
        return false;
      }
    }
    for (Term term : list) {
      if (term.left() != null && term.right() != null) {
        weigh(term, multiplier);
        if (tape.ops[term.slot()] == Op.APPLY) {
          weighByLeastCurvature(term.slot());
        }
        addProduct(term.left(), term.right(), scales);
      }
    }
    return true;
  }

  private void weigh(Term term, double multiplier) {
    DirectedRounding.mul(
        weight, term.coefficient().lo, term.coefficient().hi, multiplier, multiplier);
  }

  /**
   * The remainder of {@code w f(u)} is at least that of {@code c u^2}, for c below {@code w f''/2}.
   */
  private void weighByLeastCurvature(int slot) {
    int argument = tape.lefts[slot];
    tape.function(slot).secondDerivative(product, onBox.lo(argument), onBox.hi(argument));
    DirectedRounding.mul(product, product.lo, product.hi, weight.lo, weight.hi);
    double min = Rounding.mulDown(0.5, product.lo);
    weight.set(min, min);
  }

  /** Adds the weight times {@code ab' + ba'}. */
  private void addProduct(LinearForm a, LinearForm b, double[] scales) {
    counter.add(100L * a.size() * b.size());
    for (int p = 0; p < a.size(); p++) {
      for (int q = 0; q < b.size(); q++) {
        int i = a.term(p);
        int j = b.term(q);
        product.set(weight.lo, weight.hi);
        multiply(a.coefficient(p).enclosure(), scales[i]);
        multiply(b.coefficient(q).enclosure(), scales[j]);
        int at = 2 * form.entry(i, j);
        for (int copy = i == j ? 2 : 1; copy > 0; copy--) {
          form.hessian[at] = Rounding.addDown(form.hessian[at], product.lo);
          form.hessian[at + 1] = Rounding.addUp(form.hessian[at + 1], product.hi);
        }
      }
    }
  }

  private void multiply(Interval coefficient, double scale) {
    DirectedRounding.mul(product, product.lo, product.hi, coefficient.lo, coefficient.hi);
    DirectedRounding.mul(product, product.lo, product.hi, scale, scale);
  }

  private List<Term> split(int function) {
    LinearForm sum = linearForm(problem.roots[function]);
    List<Term> list = new ArrayList<>();
    for (int k = 0; k < sum.size(); k++) {
      if (sum.term(k) >= tape.constantsEnd) {
        list.add(term(sum.term(k), sum.coefficient(k).enclosure()));
      }
    }
    return list;
  }

  private Term term(int slot, Interval coefficient) {
    Op op = tape.ops[slot];
    if (op == Op.MUL || op == Op.SQR || op == Op.APPLY) {
      LinearForm left = linearForm(tape.lefts[slot]);
      LinearForm right = op == Op.MUL ? linearForm(tape.rights[slot]) : left;
      if (left.isAffine(tape) && right.isAffine(tape) && hasEntries(left, right)) {
        return new Term(slot, coefficient, left, right);
      }
    }
    return new Term(slot, coefficient, null, null);
  }

  private boolean hasEntries(LinearForm a, LinearForm b) {
    for (int p = 0; p < a.size(); p++) {
      for (int q = 0; q < b.size(); q++) {
        if (form.entry(a.term(p), b.term(q)) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  private LinearForm linearForm(int slot) {
    LinearForm linear = LinearForm.of(tape, slot);
    counter.add(300L * linear.visitedNodes());
    return linear;
  }
}
