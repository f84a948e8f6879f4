package io.certifront.interval.separable;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.rewrite.NodeRanges;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An objective, or one side of a constraint, as a sum of terms with few variables each. The
 * function times its sign is a constant plus that sum; or it is a constant plus a multiple of a
 * product of positive factors, whose logarithms are then the terms.
 */
final class SeparableRow {
  /** A node of the graph, times a coefficient. */
  record Term(int node, Interval coefficient) {}

  final int function;
  final List<Term> terms = new ArrayList<>();

  private final Interval constant;

  /** The product's multiple and its range; null for a sum. */
  private final @Nullable Interval multiple;

  private final Interval product = new Interval();
  private final Interval r = new Interval();

  /** By the last {@link #fit}, the sum is at most {@code slope * value + offset}. */
  double slope = 1;

  double offset;

  SeparableRow(int function, int node, ExpressionBuilder builder, NodeRanges ranges) {
    this.function = function;
    LinearForm form = LinearForm.of(builder.graph(), node);
    constant = form.constant().enclosure();
    offset = -constant.lo;
    Interval first = form.size() == 1 ? form.coefficient(0).enclosure() : null;
    if (first != null && !first.contains(0) && addFactors(form.term(0), first, builder, ranges)) {
      multiple = first;
      product.set(ranges.of(form.term(0)).lo, ranges.of(form.term(0)).hi);
    } else {
      multiple = null;
      terms.clear();
      for (int k = 0; k < form.size(); k++) {
        terms.add(new Term(form.term(k), form.coefficient(k).enclosure()));
      }
    }
  }

  /** Returns false unless the node is a product of more than two positive factors. */
  private boolean addFactors(
      int node, Interval sign, ExpressionBuilder builder, NodeRanges ranges) {
    ExpressionGraph graph = builder.graph();
    Deque<Integer> pending = new ArrayDeque<>(List.of(node));
    for (int opened = 0; !pending.isEmpty(); opened++) {
      int next = pending.pop();
      Interval range = ranges.of(next);
      if (!(range.lo > 0 && range.hi < POSITIVE_INFINITY)
          || opened > 4 * SeparableForm.MAX_VARIABLES) {
        return false;
      }
      if (graph.op(next) == Op.MUL) {
        pending.push(graph.left(next));
        pending.push(graph.right(next));
      } else {
        double unit = Math.signum(sign.lo);
        terms.add(new Term(builder.apply(BuiltinFunction.LOG, next), new Interval(unit, unit)));
      }
    }
    return terms.size() > 2;
  }

  /** Fits a line that holds while the value is within a range, and is best near a wanted value. */
  void fit(double lo, double hi, double wanted) {
    if (multiple == null) {
      return;
    }
    DirectedRounding.sub(r, lo, hi, constant.lo, constant.hi);
    DirectedRounding.div(r, r.lo, r.hi, multiple.lo, multiple.hi);
    double min = Interval.clamp(r.lo, product.lo, product.hi);
    double max = Interval.clamp(r.hi, product.lo, product.hi);
    if (multiple.lo > 0) {
      // With m = slope * multiple, log(p) - m p is at most -log(m) - 1.
      slope = 1 / (multiple.lo * Interval.clamp(productAt(wanted, multiple), min, max));
      double rate = mulDown(slope, multiple.lo);
      offset = subUp(subUp(minusLog(rate), 1), mulDown(slope, constant.lo));
    } else {
      // The minus logarithm is convex, so it is farthest above any line at an end.
      double secant = max > 1.000001 * min ? Math.log(max / min) / (max - min) : 1 / min;
      slope = secant / -multiple.lo;
      offset = Math.max(excess(min, multiple), excess(max, multiple));
    }
  }

  /** At least the sum, where the value is at most a limit. */
  double maxSum(double limit) {
    fit(NEGATIVE_INFINITY, limit, limit);
    return addUp(mulUp(slope, limit), offset);
  }

  /** At least any value of a product. For a sum, whose slope is exact, it is not needed. */
  double maxValue() {
    return multiple == null ? 0 : addUp(constant.hi, mulUp(Math.max(0, multiple.hi), product.hi));
  }

  /** About how far the line lies above the sum where the function has this value. */
  double errorAt(double value) {
    if (multiple == null || multiple.lo > 0) {
      return 0;
    }
    double error = slope * value + offset + Math.log(productAt(value, multiple));
    return error > 0 ? error : 0;
  }

  private double productAt(double value, Interval factor) {
    return (value - constant.lo) / factor.lo;
  }

  private double excess(double p, Interval factor) {
    return subUp(minusLog(p), mulDown(slope, addDown(constant.lo, mulDown(factor.lo, p))));
  }

  private double minusLog(double p) {
    Exponentials.log(r, p, p);
    return p > 0 ? -r.lo : POSITIVE_INFINITY;
  }
}
