package io.certifront.interval.structure;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The one objective of a problem as a flat sum, in a copy of its graph. */
final class ObjectiveTerms {
  final ExpressionGraph graph;

  /** Each is a constant times a node that is no sum. */
  final List<Integer> terms = new ArrayList<>();

  ObjectiveTerms(Model model) {
    graph = model.graph().copy();
    ExpressionBuilder algebra = new ExpressionBuilder(graph);
    int root = model.goals().get(0).node();
    int zero = algebra.number(0);
    int[] weights = new int[root + 1];
    Arrays.fill(weights, -1);
    weights[root] = algebra.number(1);
    for (int node = root; node >= 0; node--) {
      int weight = weights[node];
      if (weight < 0) {
        continue;
      }
      int a = graph.left(node);
      int b = graph.right(node);
      Op op = graph.isConstant(node) ? Op.CONSTANT : graph.op(node);
      if (op == Op.ADD || op == Op.SUB) {
        weights[a] = algebra.add(weights[a] < 0 ? zero : weights[a], weight);
      } else if (op != Op.NEG && !(op == Op.MUL && graph.isConstant(a))) {
        terms.add(algebra.mul(weight, node));
        continue;
      }
      int passed =
          op == Op.ADD ? weight : op == Op.MUL ? algebra.mul(a, weight) : algebra.neg(weight);
      weights[b] = algebra.add(weights[b] < 0 ? zero : weights[b], passed);
    }
  }

  /** The nodes that the terms and these other roots use, with operands first. */
  int[] nodesWith(List<Constraint> constraints) {
    int[] roots = new int[terms.size() + constraints.size()];
    Arrays.setAll(
        roots, r -> r < terms.size() ? terms.get(r) : constraints.get(r - terms.size()).node());
    return new SubexpressionFinder(graph).from(roots);
  }
}
