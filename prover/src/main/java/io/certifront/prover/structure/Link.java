package io.certifront.prover.structure;

import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A variable of an interaction forest, with its own terms and those that tie it to its parent. */
final class Link {
  final int variable;
  final @Nullable Link parent;
  final TermGroup terms = new TermGroup();

  private Link(int variable, @Nullable Link parent) {
    this.variable = variable;
    this.parent = parent;
  }

  /**
   * The links of a sum, each after its parent. There are none unless each term has at most two
   * variables, and the pairs form no cycle.
   */
  static List<Link> forest(Proof proof, Node.Sum sum) {
    int[][] supports = supports(proof);
    Map<Integer, Set<Integer>> neighbours = new TreeMap<>();
    for (int term : sum.operands()) {
      if (supports[term].length == 0 || supports[term].length > 2) {
        return List.of();
      }
      for (int variable : supports[term]) {
        Set<Integer> others = neighbours.computeIfAbsent(variable, unseen -> new TreeSet<>());
        Arrays.stream(supports[term]).filter(other -> other != variable).forEach(others::add);
      }
    }
    Map<Integer, Link> links = new LinkedHashMap<>();
    for (int root : neighbours.keySet()) {
      if (!links.containsKey(root) && !grow(new Link(root, null), neighbours, links)) {
        return List.of();
      }
    }
    for (int k = 0; k < sum.operands().length; k++) {
      int[] support = supports[sum.operands()[k]];
      Link first = Objects.requireNonNull(links.get(support[0]));
      Link last = Objects.requireNonNull(links.get(support[support.length - 1]));
      (first.equals(last.parent) ? last : first)
          .terms.add(sum.operands()[k], sum.coefficients()[k]);
    }
    return List.copyOf(links.values());
  }

  /** Adds a root's tree. Returns false if it has a cycle. */
  private static boolean grow(
      Link root, Map<Integer, Set<Integer>> neighbours, Map<Integer, Link> links) {
    Deque<Link> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Link link = pending.pop();
      if (links.put(link.variable, link) != null) {
        return false;
      }
      for (int other : neighbours.getOrDefault(link.variable, Set.of())) {
        if (link.parent == null || other != link.parent.variable) {
          pending.push(new Link(other, link));
        }
      }
    }
    return true;
  }

  /** Up to three of each node's variables. */
  private static int[][] supports(Proof proof) {
    int[][] supports = new int[proof.size()][];
    for (int node = 0; node < supports.length; node++) {
      Set<Integer> variables = new TreeSet<>();
      if (proof.node(node) instanceof Node.Variable) {
        variables.add(node);
      }
      for (int operand : proof.node(node).operands()) {
        for (int variable : supports[operand]) {
          variables.add(variable);
        }
      }
      supports[node] = variables.stream().limit(3).mapToInt(Integer::intValue).toArray();
    }
    return supports;
  }
}
