package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A product, quotient or power as {@code coefficient * product of base^exponent}, whose bases are
 * nodes of a graph. It is defined, and has the same value, wherever the node is defined.
 */
final class Monomial {
  /**
   * A factor that occurs more often, or a higher power, is not taken apart, so that exponents stay
   * small.
   */
  private static final int MAX_MULTIPLICITY = 64;

  Coefficient coefficient = Coefficient.ONE;

  /** The exponent of each base. */
  final TreeMap<Integer, Coefficient> factors = new TreeMap<>();

  /** The bases of its fractional powers, which cannot be negative whatever the exponents sum to. */
  final Set<Integer> nonnegativeBases = new TreeSet<>();

  /** The bases that cancelled. They may still restrict the domain. */
  final Set<Integer> cancelledBases = new TreeSet<>();

  int visitedNodes;

  /**
   * @param opaque nodes that are not taken apart, unless one is the root
   */
  Monomial(ExpressionGraph graph, int root, BitSet opaque) {
    TreeMap<Integer, Integer> pending = new TreeMap<>();
    pending.put(root, 1);
    for (; !pending.isEmpty(); visitedNodes++) {
      Map.Entry<Integer, Integer> next = pending.pollLastEntry();
      int node = next.getKey();
      int count = next.getValue();
      Op op = graph.op(node);
      Coefficient value = Coefficient.of(graph, node);
      Coefficient exponent = exponent(graph, node);
      if (value != null && count == 1) {
        coefficient = coefficient.multiply(value);
      } else if (value != null
          || Math.abs(count) > MAX_MULTIPLICITY
          || (node != root && opaque.get(node))) {
        multiply(node, whole(count));
      } else if (op == Op.MUL || op == Op.DIV) {
        add(pending, graph.left(node), count);
        add(pending, graph.right(node), op == Op.MUL ? count : -count);
      } else if (op == Op.NEG) {
        coefficient = count % 2 == 0 ? coefficient : coefficient.negate();
        add(pending, graph.left(node), count);
      } else if (exponent != null && (node == root || isMergeable(exponent))) {
        multiply(graph.left(node), whole(count).multiply(exponent));
        if (exponent.isExact() && !exponent.exact().isInteger()) {
          nonnegativeBases.add(graph.left(node));
        }
      } else {
        multiply(node, whole(count));
      }
    }
  }

  /** Whether a node is a product, a quotient or a constant power. */
  static boolean isMonomial(ExpressionGraph graph, int node) {
    return graph.op(node) == Op.MUL || graph.op(node) == Op.DIV || exponent(graph, node) != null;
  }

  private void multiply(int base, Coefficient exponent) {
    Coefficient total = factors.getOrDefault(base, Coefficient.ZERO).add(exponent);
    if (total.isZero()) {
      factors.remove(base);
      cancelledBases.add(base);
    } else {
      factors.put(base, total);
    }
  }

  private static boolean isMergeable(Coefficient exponent) {
    return exponent.isExact() && Math.abs(exponent.enclosure().lo) <= MAX_MULTIPLICITY;
  }

  static boolean is(@Nullable Coefficient exponent, double value) {
    return exponent != null && exponent.enclosure().lo == value && exponent.enclosure().hi == value;
  }

  static Coefficient whole(int n) {
    return n == 1 ? Coefficient.ONE : Coefficient.within(n, n);
  }

  /** Null unless the node is a constant power of its left operand. */
  private static @Nullable Coefficient exponent(ExpressionGraph graph, int node) {
    if (graph.op(node) != Op.APPLY) {
      return graph.op(node) == Op.SQR ? whole(2) : null;
    }
    UnaryFunction function = graph.function(node);
    if (function instanceof IntegerPower power) {
      return whole(power.n());
    }
    if (function instanceof RealPower) {
      return Coefficient.of(graph, graph.right(node));
    }
    return function == BuiltinFunction.SQRT ? Coefficient.of(Rational.HALF) : null;
  }

  private static void add(Map<Integer, Integer> pending, int node, int count) {
    pending.put(node, pending.getOrDefault(node, 0) + count);
  }
}
