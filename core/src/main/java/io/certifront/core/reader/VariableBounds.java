package io.certifront.core.reader;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.Variable;
import io.certifront.core.text.SourceLocation;
import io.certifront.core.text.Spelling;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;

/** Makes variables from their bounds: constant nodes, or the infinities of {@link Term}. */
public final class VariableBounds {
  private final ExpressionGraph graph;

  public VariableBounds(ExpressionGraph graph) {
    this.graph = graph;
  }

  /** Checks the bounds, and returns what gives a variable with them for each label. */
  public Function<String, Variable> between(
      int low, int high, boolean integer, String name, SourceLocation pair) {
    checkOrder(low, high, pair, name);
    Interval lower = enclosure(low, integer, RoundingMode.CEILING);
    Interval upper = enclosure(high, integer, RoundingMode.FLOOR);
    if (integer && lower.hi > upper.lo) {
      throw pair.error("no whole number is sure to lie within the bounds of '" + name + "'.");
    }
    Rational exactLo = low < 0 ? null : graph.rational(low);
    Rational exactHi = high < 0 ? null : graph.rational(high);
    String text = "[" + text(low, lower) + ", " + text(high, upper) + "]";
    return label ->
        new Variable(
            label, lower.lo, lower.hi, upper.lo, upper.hi, integer, exactLo, exactHi, text);
  }

  /** Refuses bounds that hold no number, or may hold none. */
  public void checkOrder(int low, int high, SourceLocation pair, String name) {
    Interval lower = enclosure(low);
    Interval upper = enclosure(high);
    Rational a = low < 0 ? null : graph.rational(low);
    Rational b = high < 0 ? null : graph.rational(high);
    String subject = "the bounds of " + Spelling.quote(name);
    if ((a != null && b != null) ? a.compareTo(b) > 0 : lower.lo > upper.hi) {
      throw pair.error(subject + " are reversed. Write the lower one first.");
    }
    if (lower.hi == POSITIVE_INFINITY || upper.lo == NEGATIVE_INFINITY) {
      throw pair.error(subject + " hold no number of a size below 1e308.");
    }
    if (low != high && (a == null || b == null) && lower.hi > upper.lo) {
      throw pair.error(subject + " are too close to put in order. Write both the same way.");
    }
  }

  private Interval enclosure(int node, boolean integer, RoundingMode inward) {
    Interval value = enclosure(node);
    if (!integer) {
      return value;
    }
    Rational exact = node < 0 ? null : graph.rational(node);
    if (exact != null) {
      BigDecimal top = new BigDecimal(exact.numerator());
      return Rational.of(top.divide(new BigDecimal(exact.denominator()), 0, inward)).enclosure();
    }
    return inward == RoundingMode.CEILING
        ? new Interval(Math.ceil(value.lo), Math.ceil(value.hi))
        : new Interval(Math.floor(value.lo), Math.floor(value.hi));
  }

  private Interval enclosure(int node) {
    double infinity = node == Term.PLUS_INFINITY ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
    return node < 0 ? new Interval(infinity, infinity) : requireNonNull(graph.enclosure(node));
  }

  private String text(int node, Interval value) {
    return node < 0
        ? (value.lo > 0 ? "inf" : "-inf")
        : new ExpressionPrinter(graph, List.of()).print(node);
  }
}
