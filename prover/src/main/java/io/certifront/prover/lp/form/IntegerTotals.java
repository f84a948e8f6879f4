package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds integer variables that matter only through their total. A split of one of them gains
 * nothing, since another makes up for it, so the total is split instead.
 */
final class IntegerTotals {
  private IntegerTotals() {}

  /** Defines the totals, and gives their nodes. */
  static List<Integer> define(ProverContext context, NodeTable table) {
    Proof proof = context.proof();
    int variables = proof.problem().variables().size();
    Map<Integer, List<Double>> entries = new TreeMap<>();
    BitSet excluded = new BitSet();
    Arrays.stream(context.cutoffs().objectives()).forEach(excluded::set);
    for (int user = variables; user < proof.problem().nodes().size(); user++) {
      Node node = proof.node(user);
      for (int k = 0; k < node.operands().length; k++) {
        int operand = node.operands()[k];
        if (!(node instanceof Node.Sum sum)) {
          excluded.set(operand);
        } else if (operand < variables
            && proof.isWhole(operand)
            && !proof.range(operand).isPoint()) {
          entries
              .computeIfAbsent(operand, absent -> new ArrayList<>())
              .addAll(List.of((double) user, sum.coefficients()[k].enclosure().middle()));
        }
      }
    }
    Map<List<Double>, Map<Integer, Fraction>> groups = new LinkedHashMap<>();
    entries.forEach(
        (variable, column) -> {
          int sign = column.get(1) < 0 ? -1 : 1;
          for (int k = 1; k < column.size(); k += 2) {
            column.set(k, sign * column.get(k));
          }
          if (!excluded.get(variable)) {
            groups
                .computeIfAbsent(column, absent -> new LinkedHashMap<>())
                .put(variable, Fraction.of(sign));
          }
        });
    return groups.values().stream()
        .filter(group -> group.size() > 1)
        .map(group -> table.define(NodeTable.sum(Fraction.ZERO, group)))
        .toList();
  }
}
