package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Bisection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The problem as the expansions see it: functions of inputs. An input is a variable, or a node that
 * stands for all below it. There are two kinds of those. One is the only use of its variables, so
 * it can take any value in its range. The other is a convex kink, which is tied to its pieces by
 * constraints.
 */
final class SmoothProgram {
  private static final int SMALL = 1;
  private static final int LARGE = 2;

  private final ProofWriter writer;
  private final Proof proof;
  private final List<Integer> constraints = new ArrayList<>();
  private final BitSet equalities = new BitSet();
  private final BitSet kinks = new BitSet();

  final int objectives;

  /** The objectives, and then the constraints. */
  final int[] functions;

  final int[] inputs;

  /** The number of nodes from the inputs to the functions. */
  final int size;

  private final int[] jumps;

  /** It defines nodes, so it serves until the present case closes. */
  SmoothProgram(ProofWriter writer, int[] objectiveNodes, List<Problem.Constraint> given) {
    this.writer = writer;
    proof = writer.proof();
    objectives = objectiveNodes.length;
    int[] wishes = new int[proof.size()];
    Arrays.stream(objectiveNodes).forEach(node -> wishes[node] = SMALL);
    for (Problem.Constraint constraint : given) {
      wishes[constraint.node()] |= constraint.equality() ? SMALL | LARGE : SMALL;
      equalities.set(objectives + constraints.size(), constraint.equality());
      constraints.add(constraint.node());
    }
    findKinks(wishes);
    functions = Arrays.copyOf(objectiveNodes, objectives + constraints.size());
    for (int k = 0; k < constraints.size(); k++) {
      functions[objectives + k] = constraints.get(k);
    }
    BitSet used = new BitSet();
    inputs = findInputs(used);
    size = used.cardinality();
    jumps = used.stream().filter(node -> Bisection.jumps(proof.node(node))).toArray();
  }

  boolean isEquality(int row) {
    return equalities.get(row);
  }

  /** Whether some function still jumps within its argument's range. */
  boolean hasJump() {
    return Arrays.stream(jumps).anyMatch(node -> !proof.range(node).isPoint());
  }

  /** Whether a split of this input makes the expansions more exact. */
  boolean isWorthSplitting(int input) {
    return !kinks.get(inputs[input]);
  }

  /** Passes down whether the functions would have each node small, large or both. */
  private void findKinks(int[] wishes) {
    for (int z = wishes.length - 1; z >= 0; z--) {
      Node node = proof.node(z);
      int[] operands = node.operands();
      for (int k = 0; wishes[z] != 0 && k < operands.length; k++) {
        Interval slope = slope(node, k);
        int opposite = wishes[z] == SMALL ? LARGE : wishes[z] == LARGE ? SMALL : wishes[z];
        wishes[operands[k]] |= (slope.hi() > 0 ? wishes[z] : 0) | (slope.lo() < 0 ? opposite : 0);
      }
      if (wishes[z] == 0 || node.regularity(proof::range) != Regularity.CONTINUOUS) {
        continue;
      }
      if (node instanceof Node.Function f && f.function() == Builtin.ABS && wishes[z] == SMALL) {
        addPiece(z, 1, f.argument(), -1);
        addPiece(z, 1, f.argument(), 1);
      } else if (node instanceof Node.Operation op
          && op.operator() == (wishes[z] == SMALL ? Binary.MAX : Binary.MIN)
          && wishes[z] != (SMALL | LARGE)) {
        int sign = wishes[z] == SMALL ? 1 : -1;
        addPiece(z, sign, op.left(), -sign);
        addPiece(z, sign, op.right(), -sign);
      }
    }
  }

  private Interval slope(Node node, int operand) {
    if (node instanceof Node.Sum sum) {
      return sum.coefficients()[operand].enclosure();
    } else if (node instanceof Node.Operation op) {
      Interval a = proof.range(op.left());
      Interval b = proof.range(op.right());
      return operand == 0 ? op.operator().partialLeft(a, b) : op.operator().partialRight(a, b);
    }
    return node instanceof Node.Function f
        ? f.function().derivative(proof.range(f.argument()))
        : Interval.ENTIRE;
  }

  /** Proves {@code c kink + p operand >= 0}, and makes its negation a constraint. */
  private void addPiece(int kink, double c, int operand, double p) {
    int excess = writer.defineSum(new int[] {kink, operand}, new double[] {c, p});
    writer.estimate(excess, 0);
    kinks.set(kink);
    if (!proof.range(operand).isPoint()) {
      constraints.add(writer.defineSum(new int[] {excess}, new double[] {-1}));
    }
  }

  private int[] findInputs(BitSet used) {
    int[] uses = new int[proof.size()];
    Arrays.stream(functions).forEach(node -> uses[node]++);
    for (int z = uses.length - 1; z >= 0; z--) {
      for (int operand : uses[z] == 0 || kinks.get(z) ? new int[0] : proof.node(z).operands()) {
        uses[operand]++;
      }
    }
    BitSet constant = new BitSet();
    BitSet independent = new BitSet();
    for (int z = 0; z < uses.length; z++) {
      Node node = proof.node(z);
      boolean isConstant = !(node instanceof Node.Variable);
      boolean isIndependent =
          uses[z] > 0
              && !kinks.get(z)
              && node.regularity(proof::range).atLeast(Regularity.CONTINUOUS);
      for (int operand : node.operands()) {
        isConstant &= constant.get(operand);
        isIndependent &=
            constant.get(operand)
                || (independent.get(operand) && uses[operand] == 1 && !proof.isWhole(operand));
      }
      constant.set(z, isConstant);
      independent.set(z, isIndependent && !isConstant);
    }
    independent.or(kinks);
    Arrays.stream(functions).forEach(used::set);
    for (int z = used.length() - 1; z >= 0; z = used.previousSetBit(z - 1)) {
      for (int operand : independent.get(z) ? new int[0] : proof.node(z).operands()) {
        used.set(operand);
      }
    }
    independent.and(used);
    return independent.stream().toArray();
  }
}
