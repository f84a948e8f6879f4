package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.search.Bisection;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Says which nodes are columns, rows and nonlinear terms, and from which side each must be
 * estimated. A sum is a row, and also a column if it is an objective or an operand.
 */
public final class Formulation {
  private final Proof proof;
  private final Map<Integer, Integer> links;
  private final BitSet below = new BitSet();
  private final BitSet above = new BitSet();
  private final BitSet isColumn = new BitSet();
  private final BitSet isRow = new BitSet();
  private final BitSet isTerm = new BitSet();
  private final BitSet isSplit = new BitSet();
  private final Deque<Integer> pending = new ArrayDeque<>();
  private final int[] nodes;
  private final int[] columns;
  private final int[] terms;
  private final int[] roots;

  /**
   * @param links for a node that has a better form, a sum with a range of about zero. Its first
   *     term is that node, with the coefficient -1, and the rest is the form.
   * @param totals sums of integer variables, which are split in their place
   */
  public Formulation(
      Proof proof, int[] objectives, Map<Integer, Integer> links, List<Integer> totals) {
    this.proof = proof;
    this.links = links;
    for (int objective : objectives) {
      use(objective, 1, true, false);
    }
    for (Problem.Constraint constraint : proof.problem().constraints()) {
      require(constraint.node(), true, constraint.equality());
    }
    Set<Integer> linkSums = new HashSet<>(links.values());
    for (int node = proof.problem().nodes().size(); node < proof.size(); node++) {
      if (proof.node(node) instanceof Node.Sum sum && !linkSums.contains(node)) {
        Interval image = sum.range(proof::range);
        require(node, proof.range(node).hi() < image.hi(), proof.range(node).lo() > image.lo());
      }
    }
    for (int total : totals) {
      use(total, 0, true, true);
      isSplit.set(total);
    }
    for (int node = 0; node < proof.size(); node++) {
      if (proof.node(node) instanceof Node.Variable || Bisection.jumps(proof.node(node))) {
        isSplit.set(node, proof.isWhole(node));
      }
    }
    totals.forEach(total -> Arrays.stream(proof.node(total).operands()).forEach(isSplit::clear));
    roots = pending.stream().mapToInt(Integer::intValue).toArray();
    while (!pending.isEmpty()) {
      visit(pending.pop());
    }
    nodes = isColumn.stream().toArray();
    terms = isTerm.stream().toArray();
    columns = new int[proof.size()];
    Arrays.fill(columns, -1);
    for (int column = 0; column < nodes.length; column++) {
      columns[nodes[column]] = column;
    }
  }

  public int columnCount() {
    return nodes.length;
  }

  public int node(int column) {
    return nodes[column];
  }

  /** Negative if the node has none. */
  public int column(int node) {
    return node < columns.length ? columns[node] : -1;
  }

  /** The nonlinear nodes that estimators must enforce, in order. Not to be changed. */
  public int[] terms() {
    return terms;
  }

  /** The objectives, and the nodes whose ranges constrain the others. Not to be changed. */
  public int[] roots() {
    return roots;
  }

  /** Whether it is a whole node that is split where the program gives it a fractional value. */
  public boolean isSplit(int node) {
    return isSplit.get(node);
  }

  /** Whether the program gains from a value that is too small (sign 1) or too large (sign -1). */
  public boolean needsEstimator(int node, int sign) {
    return (sign > 0 ? below : above).get(node);
  }

  int[] rows() {
    return isRow.stream().toArray();
  }

  private void require(int node, boolean fromBelow, boolean fromAbove) {
    if ((fromBelow && !below.get(node)) || (fromAbove && !above.get(node))) {
      below.set(node, fromBelow || below.get(node));
      above.set(node, fromAbove || above.get(node));
      pending.push(node);
    }
  }

  /** The direction is that in which the user moves with the node, or 0 if it may be either. */
  private void use(int node, int direction, boolean fromBelow, boolean fromAbove) {
    isColumn.set(node);
    require(
        node,
        direction == 0 || (direction > 0 ? fromBelow : fromAbove),
        direction == 0 || (direction > 0 ? fromAbove : fromBelow));
  }

  private void visit(int number) {
    Integer link = links.get(number);
    Node node = proof.node(link == null ? number : link);
    int[] operands = node.operands();
    if (node instanceof Node.Sum) {
      isRow.set(link == null ? number : link);
    } else {
      isTerm.set(number, operands.length > 0);
    }
    if (link != null || !(node instanceof Node.Sum)) {
      isColumn.set(number);
    }
    for (int k = link == null ? 0 : 1; k < operands.length; k++) {
      use(operands[k], direction(node, k), below.get(number), above.get(number));
    }
  }

  private int direction(Node node, int operand) {
    Interval slopes = Interval.ENTIRE;
    if (node instanceof Node.Sum sum) {
      slopes = sum.coefficients()[operand].enclosure();
    } else if (!node.regularity(proof::range).atLeast(Regularity.CONTINUOUS)) {
      return 0;
    } else if (node instanceof Node.Function f) {
      slopes = f.function().derivative(proof.range(f.argument()));
    } else if (node instanceof Node.Operation op) {
      Interval left = proof.range(op.left());
      Interval right = proof.range(op.right());
      slopes =
          operand == 0
              ? op.operator().partialLeft(left, right)
              : op.operator().partialRight(left, right);
    }
    return slopes.lo() >= 0 ? 1 : slopes.hi() <= 0 ? -1 : 0;
  }
}
