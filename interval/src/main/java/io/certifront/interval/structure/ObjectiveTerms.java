package io.certifront.interval.structure;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The one objective of a problem as a flat sum, in a copy of its graph. */
final class ObjectiveTerms {
  final ExpressionGraph graph;

  /** Each is a constant times a node that is no sum. */
  final List<Integer> terms = new ArrayList<>();

  ObjectiveTerms(Model model) {
    graph = model.graph().copy();
    ExpressionBuilder builder = new ExpressionBuilder(graph);
    // An irrational multiple is a term of an exact form, so it is opened in a later round.
    TreeMap<Integer, Integer> pending = new TreeMap<>();
    pending.put(model.objectives().get(0).node(), builder.number(1));
    while (!pending.isEmpty()) {
      Map.Entry<Integer, Integer> next = pending.pollLastEntry();
      open(builder, next.getKey(), next.getValue(), pending);
    }
  }

  /** Adds the terms of {@code weight * node}, where the weight is a constant node. */
  private void open(
      ExpressionBuilder builder, int node, int weight, Map<Integer, Integer> pending) {
    LinearForm form = LinearForm.exact(graph, node);
    if (form == null) {
      terms.add(builder.mul(weight, node));
      return;
    }
    for (int k = form.size() - 1; k >= 0; k--) {
      int term = form.term(k);
      int factor = builder.mul(weight, graph.constant(form.coefficient(k).exact()));
      if (graph.op(term) == Op.MUL
          && graph.isConstant(graph.left(term))
          && !graph.isConstant(term)) {
        int earlier = pending.getOrDefault(graph.right(term), builder.number(0));
        pending.put(graph.right(term), builder.add(earlier, builder.mul(graph.left(term), factor)));
      } else {
        terms.add(builder.mul(factor, term));
      }
    }
    for (int cancelled : form.cancelledTerms()) {
      terms.add(builder.mul(builder.number(0), cancelled));
    }
    if (!form.constant().isZero()) {
      terms.add(builder.mul(weight, graph.constant(form.constant().exact())));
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
