package io.certifront.interval.extended;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the nodes of a graph as sums of columns. A sum equals its node at every point of the box
 * where the node is defined. The sums that it returns are shared, and must not be changed.
 */
final class ExpressionConverter {
  /** The work of one step in exact arithmetic and sorted maps. */
  private static final long STEP_COST = 700;

  final ExpressionGraph graph;
  final ColumnTable table;
  final Operations operations;

  final Map<Integer, Sum> aliases;

  private final WorkCounter work;
  private final Variable[] variables;
  private final ProductConverter products;
  private final @Nullable Sum[] sums;
  private final Barriers barriers;

  ExpressionConverter(CompiledProblem problem, int[] roots, ColumnTable table, WorkCounter work) {
    this.table = table;
    this.work = work;
    graph = problem.model.graph();
    variables = problem.variables;
    aliases = Aliases.find(problem, table, work);
    operations = new Operations(table);
    products = new ProductConverter(this);
    sums = new Sum[graph.size()];
    barriers = new Barriers(graph, roots);
    work.add(50L * graph.size());
    for (int node = barriers.nodes.nextSetBit(0);
        node >= 0;
        node = barriers.nodes.nextSetBit(node + 1)) {
      sum(node);
    }
  }

  /** An objective or a constraint. */
  Sum root(int node, boolean isEquality) {
    return lift(collect(node, true), isEquality ? 0 : 1, true);
  }

  Sum sum(int node) {
    Sum sum = sums[node];
    if (sum == null) {
      sum =
          graph.op(node) == Op.VARIABLE
              ? variable(graph.left(node))
              : lift(collect(node, false), 0, false);
      if (barriers.sums.get(node) && sum.size() > 1) {
        sum = table.argument(sum).toSum();
      }
      sums[node] = sum;
    }
    return sum;
  }

  /**
   * Gives columns to the products.
   *
   * @param sign 1 if only estimators from below matter, else 0
   */
  private Sum lift(QuadraticSum quadratic, int sign, boolean isRoot) {
    quadratic.placeShiftedSquares(operations);
    if (quadratic.products.size() > 2) {
      new ConvexQuadratics(table, operations, work).decompose(quadratic, sign);
    }
    quadratic.completeSquares(table, operations, !isRoot);
    charge(quadratic.products.size());
    return quadratic.lift(operations);
  }

  /** Converts a node that adds nothing to a value, if it is not defined everywhere. */
  void keepDomain(int node) {
    if (!graph.isTotal(node)) {
      sum(node);
    }
  }

  private LinearForm form(int node) {
    LinearForm form = LinearForm.of(barriers.view(node), node);
    charge(form.visitedNodes());
    return form;
  }

  private Monomial monomial(int node) {
    Monomial monomial = new Monomial(graph, node, barriers.nodes);
    charge(monomial.visitedNodes);
    return monomial;
  }

  private void charge(long steps) {
    work.add(STEP_COST * steps);
    work.throwIfStopped();
  }

  private QuadraticSum collect(int node, boolean isRoot) {
    LinearForm form = form(node);
    for (int cancelled : form.cancelledTerms()) {
      keepDomain(cancelled);
    }
    QuadraticSum total = new QuadraticSum();
    total.linear.addConstant(form.constant());
    // A product that is compared with zero tells most as it stands.
    boolean expands = isRoot && !(form.size() == 1 && form.constant().isZero());
    for (int k = 0; k < form.size(); k++) {
      int term = form.term(k);
      if (Monomial.isMonomial(graph, term) && !(barriers.nodes.get(term) && term != node)) {
        products.add(total, form.coefficient(k), monomial(term), expands);
      } else {
        boolean leaf = graph.op(term) == Op.VARIABLE;
        total.linear.add(term == node && !leaf ? function(term) : sum(term), form.coefficient(k));
      }
    }
    return total;
  }

  private Sum function(int node) {
    Sum x = sum(graph.left(node));
    return graph.op(node) == Op.APPLY
        ? operations.apply(graph.function(node), x)
        : operations.binary(graph.op(node), x, sum(graph.right(node)));
  }

  private Sum variable(int index) {
    Interval range = table.get(index).range;
    if (variables[index].fixed() != null) {
      return Sum.of(Coefficient.of(requireNonNull(variables[index].fixed())));
    }
    return range.lo == range.hi
        ? Sum.of(Coefficient.within(range.lo, range.hi))
        : aliases.getOrDefault(index, Sum.of(index));
  }
}
