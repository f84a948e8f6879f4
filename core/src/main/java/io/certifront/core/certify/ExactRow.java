package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.work.WorkCounter;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus rational multiples of nodes. A nonlinear node counts as an unknown of its own, so
 * a linear relation among such rows holds wherever they are all defined.
 */
public final class ExactRow {
  private final NavigableMap<Integer, Rational> terms = new TreeMap<>();
  private Rational constant = Rational.ZERO;

  /** No coefficient is zero. */
  public static ExactRow of(Rational constant, Map<Integer, Rational> terms) {
    ExactRow row = new ExactRow();
    row.constant = constant;
    row.terms.putAll(terms);
    return row;
  }

  /** Null if the fractions grow too large. */
  static @Nullable ExactRow of(ExpressionGraph graph, int node, WorkCounter counter) {
    LinearForm form = LinearForm.exact(graph, node);
    if (form == null) {
      return null;
    }
    counter.add(500L * form.visitedNodes());
    ExactRow row = new ExactRow();
    row.constant = form.constant().exact();
    for (int k = 0; k < form.size(); k++) {
      row.terms.put(form.term(k), form.coefficient(k).exact());
    }
    return row;
  }

  /** The coefficients by node; none is zero. Not to be changed. */
  public NavigableMap<Integer, Rational> terms() {
    return terms;
  }

  public Rational constant() {
    return constant;
  }

  ExactRow copy() {
    ExactRow copy = new ExactRow();
    copy.terms.putAll(terms);
    copy.constant = constant;
    return copy;
  }

  void subtract(Rational factor, ExactRow other, WorkCounter counter) {
    Rational negated = factor.negate();
    constant = constant.add(negated.multiply(other.constant));
    for (Map.Entry<Integer, Rational> term : other.terms.entrySet()) {
      Rational sum =
          terms.getOrDefault(term.getKey(), Rational.ZERO).add(negated.multiply(term.getValue()));
      if (sum.signum() == 0) {
        terms.remove(term.getKey());
      } else {
        terms.put(term.getKey(), sum);
      }
      counter.add(costOf(sum));
    }
  }

  /** Puts another row in the place of a term that this one has. */
  void substitute(int term, ExactRow definition, WorkCounter counter) {
    subtract(Objects.requireNonNull(terms.remove(term)).negate(), definition, counter);
  }

  /** One of its terms as a row, in which a new term stands for the value of this one. */
  ExactRow solvedFor(int term, int value, WorkCounter counter) {
    ExactRow rest = copy();
    Rational inverse = Objects.requireNonNull(rest.terms.remove(term)).reciprocal();
    rest.terms.put(value, Rational.ONE.negate());
    ExactRow solved = new ExactRow();
    solved.subtract(inverse, rest, counter);
    return solved;
  }

  /** The work of a step with this result. Reducing a fraction takes the square of its length. */
  static long costOf(Rational result) {
    long bits = (long) result.numerator().bitLength() + result.denominator().bitLength();
    return 500 + bits * bits / 16;
  }
}
