package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The constraints as written, where they meet some linear equations. It puts exact values and
 * affine expressions in place of variables, and multiplies out products of sums.
 */
final class Substitution {
  /** A product is left as it is if it would have more terms. */
  private static final int MAX_PRODUCT_TERMS = 400;

  private final CompiledProblem problem;
  private final IntFunction<@Nullable Rational> values;
  private final WorkCounter counter;
  private final SubexpressionFinder finder;
  private final ExpressionGraph graph;
  private final ExpressionBuilder builder;

  /** By a variable's node: a row that equals the variable, and holds none that has such a row. */
  private final Map<Integer, ExactRow> definitions = new HashMap<>();

  /** What each node of the model becomes. It is current where its stamp is. */
  private final int[] images;

  private final int[] stamps;
  private int stamp = 1;

  /**
   * @param values each variable's exact value, or null
   */
  Substitution(
      CompiledProblem problem, IntFunction<@Nullable Rational> values, WorkCounter counter) {
    this.problem = problem;
    this.values = values;
    this.counter = counter;
    finder = new SubexpressionFinder(problem.model.graph());
    graph = problem.model.graph().copy();
    images = new int[graph.size()];
    stamps = new int[graph.size()];
    builder = new ExpressionBuilder(graph);
    counter.add(20L * graph.size());
  }

  /** Equal to the constraint's function wherever that is defined. Null if it is too large. */
  @Nullable ExactRow row(int function) {
    int root = problem.constraint(function).node();
    for (int node : finder.from(root)) {
      counter.add(stamps[node] == stamp ? 20 : 500);
      if (stamps[node] != stamp) {
        stamps[node] = stamp;
        images[node] = image(node);
      }
    }
    return ExactRow.of(graph, images[root], counter);
  }

  /**
   * Takes a constraint for zero from now on, if it is linear, and solves it for one variable.
   * Returns whether it was linear.
   */
  boolean eliminate(int function) {
    ExactRow row = row(function);
    if (row == null || !row.terms().keySet().stream().allMatch(this::isVariable)) {
      return false;
    }
    if (!row.terms().isEmpty()) {
      int variable = row.terms().lastKey();
      definitions.put(variable, Objects.requireNonNull(ExactRow.of(graph, variable, counter)));
      Rational inverse = row.terms().lastEntry().getValue().reciprocal();
      counter.add(30L * definitions.size());
      for (ExactRow definition : definitions.values()) {
        Rational coefficient = definition.terms().get(variable);
        if (coefficient != null) {
          definition.subtract(coefficient.multiply(inverse), row, counter);
        }
      }
      stamp++;
    }
    return true;
  }

  /** Each eliminated variable's node, with its value in the others. Not to be changed. */
  Map<Integer, ExactRow> definitions() {
    return definitions;
  }

  /** The variable that a term of a row is, or -1. */
  int variableOf(int node) {
    return isVariable(node) ? graph.left(node) : -1;
  }

  private boolean isVariable(int node) {
    return graph.op(node) == Op.VARIABLE;
  }

  private int image(int node) {
    if (isVariable(node)) {
      Rational value = values.apply(graph.left(node));
      ExactRow definition = definitions.get(node);
      return value != null ? graph.constant(value) : definition != null ? sum(definition) : node;
    }
    if (graph.isConstant(node)) {
      return node;
    }
    int left = images[graph.left(node)];
    int right = images[graph.right(node)];
    if (graph.op(node) == Op.APPLY && graph.function(node) == EqualForms.IDENTITY) {
      return left;
    }
    boolean isProduct = graph.op(node) == Op.MUL || graph.op(node) == Op.SQR;
    if (isProduct
        && !definitions.isEmpty()
        && !graph.isConstant(left)
        && !graph.isConstant(right)) {
      return multiplyOut(left, right);
    }
    return builder.repeat(node, left, right);
  }

  private int multiplyOut(int left, int right) {
    ExactRow first = ExactRow.of(graph, left, counter);
    ExactRow second = ExactRow.of(graph, right, counter);
    if (first == null
        || second == null
        || (long) first.terms().size() * second.terms().size() > MAX_PRODUCT_TERMS) {
      return builder.mul(left, right);
    }
    int product = builder.number(0);
    int[] factors = summands(second);
    for (int a : summands(first)) {
      for (int b : factors) {
        counter.add(2000);
        product = builder.add(product, builder.mul(a, b));
      }
    }
    return product;
  }

  private int sum(ExactRow row) {
    int sum = builder.number(0);
    for (int summand : summands(row)) {
      sum = builder.add(sum, summand);
    }
    return sum;
  }

  private int[] summands(ExactRow row) {
    int[] nodes = new int[row.terms().size() + 1];
    nodes[0] = graph.constant(row.constant());
    int at = 1;
    for (Map.Entry<Integer, Rational> term : row.terms().entrySet()) {
      nodes[at++] = builder.mul(graph.constant(term.getValue()), term.getKey());
    }
    counter.add(2000L * nodes.length);
    return nodes;
  }
}
