package io.certifront.interval.structure;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.work.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Variables that share no term of the one objective, and no constraint, with any others. */
public final class IndependentBlock {
  private final CompiledProblem whole;
  private final ExpressionGraph graph;
  private final List<Integer> variables = new ArrayList<>();
  private final List<Integer> terms = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();

  private IndependentBlock(CompiledProblem whole, ExpressionGraph graph) {
    this.whole = whole;
    this.graph = graph;
  }

  /** The blocks' minima add up to the whole's. A variable that nothing uses is in none. */
  public static List<IndependentBlock> of(CompiledProblem problem) {
    ObjectiveTerms summands = new ObjectiveTerms(problem.model);
    ExpressionGraph graph = summands.graph;
    int[] nodes = summands.nodesWith(problem.model.constraints());
    int[] parents = new int[graph.size()];
    Arrays.setAll(parents, node -> node);
    for (int node : nodes) {
      if (!graph.op(node).isLeaf() && !graph.isConstant(node)) {
        for (int operand : new int[] {graph.left(node), graph.right(node)}) {
          parents[findRoot(parents, operand)] = graph.isConstant(operand) ? operand : node;
        }
      }
    }
    Map<Integer, IndependentBlock> blocks = new LinkedHashMap<>();
    for (int node : nodes) {
      if (graph.op(node) == Op.VARIABLE) {
        blocks
            .computeIfAbsent(findRoot(parents, node), key -> new IndependentBlock(problem, graph))
            .variables
            .add(graph.left(node));
      }
    }
    List<IndependentBlock> all = new ArrayList<>(blocks.values());
    // What has no variable goes with the first.
    for (int t = 0; t < summands.terms.size() && !all.isEmpty(); t++) {
      int term = summands.terms.get(t);
      blocks.getOrDefault(findRoot(parents, term), all.get(0)).terms.add(term);
    }
    for (int c = 0; c < problem.model.constraints().size() && !all.isEmpty(); c++) {
      Constraint constraint = problem.model.constraints().get(c);
      blocks
          .getOrDefault(findRoot(parents, constraint.node()), all.get(0))
          .constraints
          .add(constraint);
    }
    return all;
  }

  /** The whole's variable for each of the block's. */
  public int[] variables() {
    return variables.stream().mapToInt(Integer::intValue).toArray();
  }

  public CompiledProblem compile(StopSignal stop) {
    return new SubproblemBuilder(whole, graph).over(variables()).compile(terms, constraints, stop);
  }

  private static int findRoot(int[] parents, int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
