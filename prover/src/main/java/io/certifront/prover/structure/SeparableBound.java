package io.certifront.prover.structure;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.checker.proof.Taylor;
import io.certifront.core.dominance.Vectors;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Bisection;
import io.certifront.prover.search.DesignValues;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/**
 * Bounds an objective whose terms are each a function of one node. If the best design has every
 * such function at its least value, bisection on each node alone proves the whole bound.
 */
public final class SeparableBound {
  private static final int MAX_CASES = 5000;

  private final ProverContext context;
  private final ProofWriter writer;
  private final Proof proof;
  private final int argument;

  /** The nodes above the argument, in increasing order. The last is the sum of its terms. */
  private final int[] nodes;

  private final BitSet quadratic = new BitSet();

  /** Scratch, with an entry for each node. */
  private final Interval[] values;

  private int cases;

  private SeparableBound(ProverContext context, int argument, TermGroup terms, Interval[] values) {
    this.context = context;
    this.argument = argument;
    this.values = values;
    writer = context.writer();
    proof = context.proof();
    int[] operations = terms.operations(proof, argument);
    nodes = Arrays.copyOf(operations, operations.length + 1);
    nodes[operations.length] = writer.define(terms.sum());
    Arrays.stream(nodes).forEach(quadratic::set);
  }

  /** Does nothing unless there is one objective, and it is a sum of such terms in several nodes. */
  public static void apply(ProverContext context) {
    Proof proof = context.proof();
    int objective = proof.problem().objectives().get(0).node();
    if (proof.isContradicted()
        || proof.problem().objectives().size() > 1
        || context.designs().isEmpty()
        || !(proof.node(objective) instanceof Node.Sum sum)) {
      return;
    }
    int[] arguments = arguments(proof);
    Map<Integer, TermGroup> groups = new TreeMap<>();
    for (int k = 0; k < sum.operands().length; k++) {
      int term = sum.operands()[k];
      groups
          .computeIfAbsent(arguments[term] < 0 ? term : arguments[term], node -> new TermGroup())
          .add(term, sum.coefficients()[k]);
    }
    Interval[] atDesign =
        Arrays.copyOf(
            DesignValues.of(proof, context.designs().get(0)), proof.size() + groups.size());
    double slack = (atDesign[objective].lo() - proof.range(objective).hi()) / (groups.size() + 1);
    if (groups.size() < 2 || !(slack > 0)) {
      return;
    }
    int[] sums = new int[groups.size() + 1];
    int count = 0;
    Interval[] values = atDesign.clone();
    context.writer().assume();
    for (Map.Entry<Integer, TermGroup> group : groups.entrySet()) {
      SeparableBound bound = new SeparableBound(context, group.getKey(), group.getValue(), values);
      sums[count++] = bound.sum();
      if (proof.isContradicted()
          || !bound.raise(proof.node(bound.sum()).range(node -> atDesign[node]).lo() - slack)) {
        context.writer().close();
        return;
      }
    }
    double[] multipliers = Vectors.filled(sums.length, 1);
    sums[count] = objective;
    multipliers[count] = -1;
    context.writer().combine(sums, multipliers);
    context.writer().close();
  }

  /** For each node, the lowest node that it is a function of alone; -1 for a constant. */
  private static int[] arguments(Proof proof) {
    int[] arguments = new int[proof.size()];
    for (int node = 0; node < arguments.length; node++) {
      int common = proof.node(node) instanceof Node.Variable ? node : -1;
      for (int operand : proof.node(node).operands()) {
        if (arguments[operand] >= 0) {
          common = common < 0 || common == arguments[operand] ? arguments[operand] : node;
        }
      }
      arguments[node] = common;
    }
    return arguments;
  }

  private int sum() {
    return nodes[nodes.length - 1];
  }

  private boolean raise(double least) {
    if (!Double.isFinite(least)) {
      return false;
    }
    writer.assume(Literal.atMost(sum(), least));
    bisect(least);
    return writer.close();
  }

  /** It gives up at a value that is below the claim. */
  private void bisect(double least) {
    while (!proof.isContradicted() && cases++ < MAX_CASES && !context.counter().isStopped()) {
      Arrays.stream(nodes).forEach(writer::narrow);
      Literal split = Bisection.middle(proof, argument);
      if (proof.isContradicted() || split == null || valueAt(split.value()).hi() < least) {
        return;
      }
      writer.taylor(
          new Taylor.Step(
              sum(),
              new int[] {argument},
              new double[] {split.value()},
              quadratic,
              new double[0][]),
          nodes.length);
      if (!proof.isContradicted()) {
        writer.assume(split);
        bisect(least);
        if (!writer.close()) {
          return;
        }
      }
    }
  }

  /** The whole line where it is undefined. */
  private Interval valueAt(double point) {
    values[argument] = Interval.of(point);
    for (int node : nodes) {
      values[node] = proof.node(node).range(operand -> values[operand]);
    }
    return values[sum()].isEmpty() ? Interval.ENTIRE : values[sum()];
  }
}
