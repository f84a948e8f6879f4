package io.certifront.interval.structure;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Arranges the terms of an objective as {@link InteractionTreeNode}s, where each has two variables
 * at most and they form no cycle.
 */
final class InteractionForest {
  private static final int NONE = -1;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final ObjectiveTerms summands;

  /** For each variable, its terms with each other variable; its own are under {@link #NONE}. */
  private final List<Map<Integer, List<Integer>>> terms = new ArrayList<>();

  private final List<InteractionTreeNode> nodes = new ArrayList<>();

  private InteractionForest(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    summands = new ObjectiveTerms(problem.model);
    for (int i = 0; i < problem.variables.length; i++) {
      terms.add(new TreeMap<>());
    }
  }

  /**
   * The root, and then each node after its parent. It is empty if the objective has no such shape,
   * if no term couples two variables, or once stopped.
   */
  static List<InteractionTreeNode> of(CompiledProblem problem, WorkCounter counter) {
    if (counter.isStopped()) {
      return List.of();
    }
    InteractionForest forest = new InteractionForest(problem, counter);
    return !counter.isStopped() && forest.sortTerms() && forest.buildTrees()
        ? forest.nodes
        : List.of();
  }

  private boolean sortTerms() {
    ExpressionGraph graph = summands.graph;
    int[] first = new int[graph.size()];
    int[] second = new int[graph.size()];
    for (int node : summands.nodesWith(List.of())) {
      first[node] = graph.op(node) == Op.VARIABLE ? graph.left(node) : NONE;
      second[node] = NONE;
      if (!graph.op(node).isLeaf() && !graph.isConstant(node)) {
        int a = graph.left(node);
        int b = graph.right(node);
        for (int i : new int[] {first[a], second[a], first[b], second[b]}) {
          if (first[node] == NONE || first[node] == i) {
            first[node] = i;
          } else if (second[node] == NONE) {
            second[node] = i;
          } else if (i != NONE && i != second[node]) {
            return false;
          }
        }
      }
    }
    boolean coupled = false;
    for (int term : summands.terms) {
      int i = Math.max(0, first[term]);
      terms.get(i).computeIfAbsent(second[term], key -> new ArrayList<>()).add(term);
      if (second[term] != NONE) {
        terms.get(second[term]).computeIfAbsent(i, key -> new ArrayList<>()).add(term);
        coupled = true;
      }
    }
    return coupled;
  }

  private boolean buildTrees() {
    InteractionTreeNode root = new InteractionTreeNode(NONE, null, null);
    nodes.add(root);
    boolean[] placed = new boolean[terms.size()];
    List<int[]> order = new ArrayList<>();
    for (int first = 0; first < placed.length; first++) {
      if (!placed[first] && !terms.get(first).isEmpty()) {
        placed[first] = true;
        order.add(new int[] {first, NONE, 0});
        for (int at = order.size() - 1; at < order.size(); at++) {
          int[] entry = order.get(at);
          for (int next : terms.get(entry[0]).keySet()) {
            if (next != NONE && next != entry[1]) {
              if (placed[next]) {
                return false;
              }
              placed[next] = true;
              order.add(new int[] {next, entry[0], at + 1});
            }
          }
        }
      }
    }
    for (int[] entry : order) {
      if (counter.isStopped()) {
        return false;
      }
      nodes.add(new InteractionTreeNode(entry[0], nodes.get(entry[2]), termOf(entry[0], entry[1])));
    }
    return true;
  }

  private @Nullable PairwiseTerm termOf(int variable, int parent) {
    List<Integer> own = new ArrayList<>(terms.get(variable).getOrDefault(NONE, List.of()));
    SubproblemBuilder builder = new SubproblemBuilder(problem, summands.graph).over(variable);
    if (parent != NONE) {
      own.addAll(terms.get(variable).getOrDefault(parent, List.of()));
      builder.over(parent);
    }
    return own.isEmpty()
        ? null
        : new PairwiseTerm(builder.compile(own, List.of(), counter), counter);
  }
}
