package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.search.Bisection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says which nodes are columns, rows and nonlinear terms, and from which side each must be
 * estimated. A sum is a row, and also a column if it is an objective or an operand.
 */
public final class Formulation {
  private final Proof proof;
  private final Forms forms;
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

  public Formulation(Proof proof, int[] objectives, Forms forms) {
    this.proof = proof;
    this.forms = forms;
    for (int objective : objectives) {
      use(objective, 1, true, false);
    }
    for (Problem.Constraint constraint : proof.problem().constraints()) {
      require(constraint.node(), true, constraint.equality());
    }
    for (int sum : forms.sums) {
      Interval image = proof.node(sum).range(proof::range);
      require(sum, proof.range(sum).hi() < image.hi(), proof.range(sum).lo() > image.lo());
    }
    forms.inequalities.forEach(sum -> require(sum, true, false));
    for (int total : forms.totals) {
      use(total, 0, true, true);
      isSplit.set(total);
    }
    for (int node = 0; node < proof.size(); node++) {
      if (proof.node(node) instanceof Node.Variable || Bisection.jumps(proof.node(node))) {
        isSplit.set(node, proof.isWhole(node));
      }
    }
    forms.totals.forEach(
        total -> Arrays.stream(proof.node(total).operands()).forEach(isSplit::clear));
    roots = pending.stream().mapToInt(Integer::intValue).distinct().sorted().toArray();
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

  /** Null unless the node is a perspective. */
  public Forms.@Nullable Perspective perspective(int node) {
    return forms.perspectives.get(node);
  }

  /** Whether the node is a row or a nonlinear term. */
  public boolean uses(int node) {
    return isRow.get(node) || isTerm.get(node);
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

  /** The node whose operands the program ties this one to: its link, or else itself. */
  public int definition(int node) {
    Forms.Link link = forms.links.get(node);
    return link == null || link.keepsTerm() ? node : link.sum();
  }

  /** The columns, each before those that its definition uses. */
  public int[] topDownColumns() {
    int[] users = new int[columns.length];
    for (int node : nodes) {
      Arrays.stream(proof.node(definition(node)).operands())
          .filter(k -> k != node)
          .forEach(k -> users[k]++);
    }
    List<Integer> order = new ArrayList<>();
    Arrays.stream(nodes).filter(node -> users[node] == 0).forEach(order::add);
    for (int k = 0; k < order.size(); k++) {
      for (int operand : proof.node(definition(order.get(k))).operands()) {
        if (operand != order.get(k) && --users[operand] == 0 && isColumn.get(operand)) {
          order.add(operand);
        }
      }
    }
    return order.stream().mapToInt(this::column).toArray();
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
    if (forms.enforced.contains(number)) {
      isColumn.set(number, isColumn.get(number) || !(proof.node(number) instanceof Node.Sum));
      return;
    }
    Forms.Link link = forms.links.get(number);
    Node node = proof.node(number);
    if (link != null) {
      isColumn.set(number);
      isRow.set(link.sum());
      useOperands(number, proof.node(link.sum()), 1);
    }
    Forms.Perspective perspective = perspective(number);
    if (perspective != null) {
      isColumn.set(number);
      isColumn.set(perspective.function());
      isTerm.set(number);
      use(perspective.scale(), 0, true, true);
      use(perspective.scaled(), 0, true, true);
      if (needsEstimator(number, -perspective.convexSign())) {
        useOperands(number, node, 0);
      }
    } else if (link == null || link.keepsTerm()) {
      (node instanceof Node.Sum ? isRow : isColumn).set(number);
      isTerm.set(number, node instanceof Node.Function || node instanceof Node.Operation);
      useOperands(number, node, 0);
    }
  }

  private void useOperands(int user, Node node, int first) {
    int[] operands = node.operands();
    for (int k = first; k < operands.length; k++) {
      use(operands[k], direction(node, k), below.get(user), above.get(user));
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
