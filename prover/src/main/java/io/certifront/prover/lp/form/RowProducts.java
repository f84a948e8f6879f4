package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Multiplies linear constraints by a factor, where most of the resulting products are terms already
 * (the reformulation-linearisation technique of Sherali and Adams 1999).
 */
final class RowProducts {
  private static final int MAX_ROW_SIZE = 64;

  /** All the new equations together have no more entries than this for each product. */
  private static final int MAX_ENTRIES_PER_PRODUCT = 12;

  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;

  /** For each node, what it is multiplied by in the terms. */
  private final Map<Integer, Set<Integer>> partners = new HashMap<>();

  private final List<Integer> rows = new ArrayList<>();
  private final Set<List<Integer>> multiplied = new HashSet<>();
  private final BitSet isAlias = new BitSet();
  private int entriesLeft;

  RowProducts(ProverContext context, NodeTable table, int[] terms) {
    this.context = context;
    this.table = table;
    proof = context.proof();
    for (int term : terms) {
      Node node = proof.node(term);
      if (node instanceof Node.Operation op && op.operator() == Binary.MULTIPLY) {
        note(op.left(), op.right());
        entriesLeft += MAX_ENTRIES_PER_PRODUCT;
      } else if (node instanceof Node.Function f
          && (f.function().equals(new IntegerPower(2)) || isReciprocal(term, f.argument()))) {
        note(f.argument(), isReciprocal(term, f.argument()) ? term : f.argument());
      }
    }
  }

  /** Defines sums that tie each such product to its terms, and gives their nodes. */
  List<Integer> define(int[] roots) {
    List<Integer> linear = Arrays.stream(roots).filter(this::isLinear).boxed().toList();
    List<Integer> equations = linear.stream().filter(this::isEquation).toList();
    List<int[]> aliases = aliases(equations);
    passOnPartners(aliases);
    for (int equation : equations) {
      if (proof.node(equation).operands().length > 2 && !context.counter().isStopped()) {
        multiplyByPartners(equation, proof.node(equation).operands());
      }
    }
    passOnPartners(aliases);
    for (int root : linear) {
      if (!isEquation(root) && proof.range(root).hi() <= 0) {
        multiplyByPartners(root, proof.node(root).operands());
      }
    }
    return rows;
  }

  /**
   * The equations of two variables form trees. This gives each edge as its equation and the
   * variable that is further from the root, leaves first.
   */
  private List<int[]> aliases(List<Integer> equations) {
    Map<Integer, List<Integer>> byVariable = new TreeMap<>();
    for (int equation : equations) {
      int[] operands = proof.node(equation).operands();
      for (int k = 0; operands.length == 2 && k < 2; k++) {
        byVariable.computeIfAbsent(operands[k], absent -> new ArrayList<>()).add(equation);
      }
    }
    List<Integer> starts = new ArrayList<>(byVariable.keySet());
    starts.sort(
        Comparator.comparingInt(variable -> -byVariable.getOrDefault(variable, List.of()).size()));
    List<int[]> edges = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int start : starts) {
      Deque<Integer> pending = new ArrayDeque<>(seen.get(start) ? List.of() : List.of(start));
      seen.set(start);
      while (!pending.isEmpty()) {
        int parent = pending.remove();
        for (int equation : byVariable.getOrDefault(parent, List.of())) {
          int child = Arrays.stream(proof.node(equation).operands()).sum() - parent;
          if (!seen.get(child)) {
            seen.set(child);
            isAlias.set(child);
            pending.add(child);
            edges.add(new int[] {equation, child});
          }
        }
      }
    }
    Collections.reverse(edges);
    return edges;
  }

  /** Ties each product of an alias to one of its root. That takes a round for each factor. */
  private void passOnPartners(List<int[]> aliases) {
    for (int round = 0; round < 2; round++) {
      for (int[] edge : aliases) {
        for (int factor : List.copyOf(partners.getOrDefault(edge[1], Set.of()))) {
          tryMultiply(edge[0], factor);
        }
      }
    }
  }

  private void tryMultiply(int constraint, int factor) {
    if (entriesLeft > 0
        && !proof.range(factor).isPoint()
        && !proof.isContradicted()
        && !context.counter().isStopped()
        && multiplied.add(List.of(constraint, factor))) {
      entriesLeft -= proof.node(constraint).operands().length;
      multiply(constraint, factor);
    }
  }

  private void multiplyByPartners(int constraint, int[] operands) {
    Map<Integer, Integer> counts = new TreeMap<>();
    int size = 0;
    for (int operand : operands) {
      if (!proof.range(operand).isPoint()) {
        size++;
        partners
            .getOrDefault(operand, Set.of())
            .forEach(factor -> counts.merge(factor, 1, Integer::sum));
      }
    }
    context.counter().add(100L * (counts.size() + operands.length));
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      int missing = size - entry.getValue();
      if (2 * missing <= (isEquation(constraint) ? size : 0)
          && size > 1
          && !isAlias.get(entry.getKey())) {
        tryMultiply(constraint, entry.getKey());
      }
    }
  }

  private void multiply(int constraint, int factor) {
    Node.Sum sum = (Node.Sum) proof.node(constraint);
    Map<Integer, Fraction> terms =
        new LinkedHashMap<>(Map.of(factor, Objects.requireNonNull(sum.constant().exact())));
    Fraction constant = Fraction.ZERO;
    for (int k = 0; k < sum.operands().length; k++) {
      int operand = sum.operands()[k];
      Fraction coefficient = Objects.requireNonNull(sum.coefficients()[k].exact());
      if (proof.range(operand).isPoint()) {
        terms.merge(
            factor, coefficient.multiply(Fraction.of(proof.range(operand).lo())), Fraction::add);
      } else if (isReciprocal(factor, operand)) {
        constant = constant.add(coefficient);
      } else {
        terms.merge(
            operand == factor && table.isBinary(factor) ? factor : table.product(operand, factor),
            coefficient,
            Fraction::add);
        note(operand, factor);
      }
    }
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    if (!isEquation(constraint)) {
      // McCormick's inequalities for this term are the row times the bounds of the factor.
      terms.put(table.product(constraint, factor), Fraction.of(-1));
      int row = table.define(NodeTable.sum(constant, terms));
      context.writer().expand(row, sum.operands());
      rows.add(row);
      return;
    }
    int row = table.define(NodeTable.sum(constant, terms));
    ProofWriter writer = context.writer();
    int product = writer.define(new Node.Operation(Binary.MULTIPLY, constraint, factor));
    int difference = writer.defineSum(new int[] {row, product}, new double[] {1, -1});
    writer.expand(difference, sum.operands());
    writer.narrow(difference);
    rows.add(row);
  }

  private boolean isEquation(int node) {
    return proof.range(node).equals(Interval.ZERO);
  }

  private boolean isLinear(int node) {
    return proof.node(node) instanceof Node.Sum sum
        && sum.operands().length <= MAX_ROW_SIZE
        && sum.constant().exact() != null
        && Arrays.stream(sum.coefficients()).allMatch(coefficient -> coefficient.exact() != null)
        && Arrays.stream(sum.operands()).allMatch(k -> proof.node(k) instanceof Node.Variable);
  }

  private boolean isReciprocal(int node, int of) {
    return proof.node(node) instanceof Node.Function f
        && f.argument() == of
        && f.function().equals(new IntegerPower(-1));
  }

  private void note(int left, int right) {
    partners.computeIfAbsent(left, absent -> new TreeSet<>()).add(right);
    partners.computeIfAbsent(right, absent -> new TreeSet<>()).add(left);
  }
}
