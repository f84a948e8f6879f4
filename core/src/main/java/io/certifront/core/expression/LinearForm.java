package io.certifront.core.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A node as {@code constant + sum of coefficient(k) * term(k)}. A term is a variable, or any other
 * node that is not a sum, a negation or a constant multiple. Each occurs once, in increasing order.
 *
 * <p>The two are equal wherever the node is defined. It is defined exactly where all the terms and
 * all the {@link #cancelledTerms} are.
 *
 * <p>Each node is visited once, however often it is shared, and nothing recurses.
 */
public final class LinearForm {
  private final Coefficient constant;
  private final int[] terms;
  private final Coefficient[] coefficients;
  private final int[] cancelledTerms;
  private final int visitedNodes;

  /**
   * The form with all constants taken into the coefficients: {@code pi*x} is a multiple of x. A
   * coefficient is exact unless it is irrational, or too large a fraction.
   */
  public static LinearForm of(ExpressionView view, int root) {
    return new LinearForm(view, root, true);
  }

  /**
   * The form whose coefficients are all exact fractions: {@code pi} and {@code pi*x} are terms of
   * their own. Null if a fraction grows too large.
   */
  public static @Nullable LinearForm exact(ExpressionView view, int root) {
    LinearForm form = new LinearForm(view, root, false);
    return form.isExact() ? form : null;
  }

  private LinearForm(ExpressionView view, int root, boolean takesIrrationals) {
    // All users of a node are larger than it, so the largest pending node has its whole weight.
    TreeMap<Integer, Coefficient> pending = new TreeMap<>();
    pending.put(root, Coefficient.ONE);
    List<Map.Entry<Integer, Coefficient>> kept = new ArrayList<>();
    List<Integer> cancelled = new ArrayList<>();
    Coefficient sum = Coefficient.ZERO;
    int visited = 0;
    for (; !pending.isEmpty(); visited++) {
      Map.Entry<Integer, Coefficient> next = pending.pollLastEntry();
      int node = next.getKey();
      Coefficient weight = next.getValue();
      Coefficient value = constant(view, node, takesIrrationals);
      if (value != null) {
        sum = sum.add(weight.multiply(value));
      } else if (!distribute(view, node, weight, takesIrrationals, pending)) {
        if (weight.isZero()) {
          cancelled.add(node);
        } else {
          kept.add(next);
        }
      }
    }
    constant = sum;
    visitedNodes = visited;
    terms = new int[kept.size()];
    coefficients = new Coefficient[terms.length];
    for (int k = 0; k < terms.length; k++) {
      Map.Entry<Integer, Coefficient> entry = kept.get(terms.length - 1 - k);
      terms[k] = entry.getKey();
      coefficients[k] = entry.getValue();
    }
    cancelledTerms = new int[cancelled.size()];
    for (int k = 0; k < cancelledTerms.length; k++) {
      cancelledTerms[k] = cancelled.get(cancelledTerms.length - 1 - k);
    }
  }

  public Coefficient constant() {
    return constant;
  }

  /** The number of terms. */
  public int size() {
    return terms.length;
  }

  /** The node of term k. */
  public int term(int k) {
    return terms[k];
  }

  /** Never exactly zero, though an enclosure may hold zero. */
  public Coefficient coefficient(int k) {
    return coefficients[k];
  }

  /**
   * The terms whose coefficient is zero, such as log(x) in {@code y + log(x) - log(x)}. They add
   * nothing to the value, but may restrict the domain. Not to be changed.
   */
  public int[] cancelledTerms() {
    return cancelledTerms;
  }

  /** Whether the constant and all coefficients are exact fractions. */
  public boolean isExact() {
    boolean exact = constant.isExact();
    for (Coefficient coefficient : coefficients) {
      exact &= coefficient.isExact();
    }
    return exact;
  }

  /** Whether every term, cancelled or not, is a variable. The node is then defined everywhere. */
  public boolean isAffine(ExpressionView view) {
    return areVariables(view, terms) && areVariables(view, cancelledTerms);
  }

  /** The cost of finding this form, for counting work. */
  public int visitedNodes() {
    return visitedNodes;
  }

  /** Passes the weight of a sum or a multiple on to its operands. Returns false for a term. */
  private static boolean distribute(
      ExpressionView view,
      int node,
      Coefficient weight,
      boolean takesIrrationals,
      Map<Integer, Coefficient> pending) {
    Op op = view.op(node);
    if (op.isLeaf() || view.enclosure(node) != null) {
      return false;
    }
    if (op == Op.ADD || op == Op.SUB) {
      accumulate(pending, view.left(node), weight);
      accumulate(pending, view.right(node), op == Op.ADD ? weight : weight.negate());
      return true;
    }
    if (op == Op.NEG) {
      accumulate(pending, view.left(node), weight.negate());
      return true;
    }
    // ExpressionBuilder puts a constant factor on the left, and turns x/c into a product.
    Coefficient factor = op == Op.MUL ? constant(view, view.left(node), takesIrrationals) : null;
    if (factor != null) {
      accumulate(pending, view.right(node), weight.multiply(factor));
    }
    return factor != null;
  }

  private static @Nullable Coefficient constant(
      ExpressionView view, int node, boolean takesIrrationals) {
    return takesIrrationals || view.rational(node) != null ? Coefficient.of(view, node) : null;
  }

  private static void accumulate(Map<Integer, Coefficient> pending, int node, Coefficient weight) {
    pending.put(node, pending.getOrDefault(node, Coefficient.ZERO).add(weight));
  }

  private static boolean areVariables(ExpressionView view, int[] nodes) {
    for (int node : nodes) {
      if (view.op(node) != Op.VARIABLE) {
        return false;
      }
    }
    return true;
  }
}
