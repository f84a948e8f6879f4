package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Propagator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The ranges that propagation gives the columns once a binary is 0, and once it is 1. */
public final class Implications implements ProofWriter.Observer {
  /** A range must keep less than this share of its width to be noted. */
  private static final double MAX_KEPT_SHARE = 0.95;

  private static final int MAX_IMPLICATIONS = 100_000;
  private static final long MAX_WORK = 150_000_000;

  /** The ranges of a node in the two cases of a binary node. */
  public record Implication(int binary, int node, Interval atZero, Interval atOne) {
    public Interval at(int value) {
      return value == 0 ? atZero : atOne;
    }
  }

  private final LinearProgram lp;
  private final Proof proof;
  private final ProofWriter writer;
  private final Map<Integer, List<Implication>> byNode = new LinkedHashMap<>();
  private final BitSet changed = new BitSet();
  private boolean isProbing;
  private int depth;

  public Implications(LinearProgram lp) {
    this.lp = lp;
    proof = lp.context.proof();
    writer = lp.context.writer();
    writer.observe(this);
  }

  /** Tries both values of each binary, and fixes those of which one is refuted. */
  public void probe() {
    WorkCounter counter = lp.context.counter();
    long limit = counter.work() + MAX_WORK;
    byNode.clear();
    depth = proof.depth();
    int count = 0;
    for (int column = 0; column < lp.point.length && count < MAX_IMPLICATIONS; column++) {
      int binary = lp.formulation.node(column);
      if (counter.work() > limit || counter.isStopped() || !lp.context.propagator().propagate()) {
        return;
      } else if (!isBinary(binary)
          || proof.node(binary) instanceof Node.Sum
          || proof.node(binary) instanceof Node.Operation) {
        continue;
      }
      Map<Integer, Interval> atZero = rangesIf(Literal.atMost(binary, 0));
      Map<Integer, Interval> atOne =
          isBinary(binary) ? rangesIf(Literal.atLeast(binary, 1)) : atZero;
      Set<Integer> nodes = new TreeSet<>(atZero.keySet());
      nodes.addAll(atOne.keySet());
      nodes.remove(binary);
      for (int node : isBinary(binary) ? nodes : Set.<Integer>of()) {
        Interval range = proof.range(node);
        byNode
            .computeIfAbsent(node, absent -> new ArrayList<>())
            .add(
                new Implication(
                    binary,
                    node,
                    atZero.getOrDefault(node, range),
                    atOne.getOrDefault(node, range)));
        count++;
      }
    }
  }

  public List<Implication> of(int node) {
    return byNode.getOrDefault(node, List.of());
  }

  public Collection<List<Implication>> all() {
    return byNode.values();
  }

  /** They hold for as long as the case at this depth is open. */
  public int depth() {
    return depth;
  }

  /**
   * Proves a cut in both cases of a binary, by propagation and then by further steps.
   *
   * @param node the column whose range the binary narrows
   */
  public Cut.Derivation byCases(int binary, int node, double lower, Cut.Derivation steps) {
    return new SplitDerivation(lower) {
      @Override
      protected Literal split(ProofWriter out) {
        return Literal.atMost(binary, 0);
      }

      @Override
      protected void refute(ProofWriter out, int sum, Literal split, boolean isFirstSide) {
        // A short row with both nodes is most often the whole reason.
        for (int user : lp.context.propagator().users(node)) {
          int[] operands = proof.node(user).operands();
          if (operands.length == 2 && (operands[0] == binary || operands[1] == binary)) {
            out.narrow(user);
          }
        }
        steps.prove(out, sum);
        if (!proof.isContradicted()) {
          lp.context.propagator().propagate();
          steps.prove(out, sum);
        }
      }
    };
  }

  @Override
  public void narrowed(int node, Interval before) {
    if (isProbing) {
      changed.set(node);
    }
  }

  private boolean isBinary(int node) {
    return !proof.isContradicted()
        && proof.isWhole(node)
        && proof.range(node).lo() == 0
        && proof.range(node).hi() == 1;
  }

  /** The columns that gain much. If the literal is refuted, its opposite holds from now on. */
  private Map<Integer, Interval> rangesIf(Literal literal) {
    Map<Integer, Interval> ranges = new HashMap<>();
    changed.clear();
    isProbing = true;
    writer.assume(literal);
    lp.context.propagator().propagate();
    isProbing = false;
    changed.stream()
        .filter(node -> lp.formulation.column(node) >= 0)
        .forEach(node -> ranges.put(node, proof.range(node)));
    writer.close();
    ranges
        .entrySet()
        .removeIf(
            entry ->
                !Propagator.shrank(proof.range(entry.getKey()), entry.getValue(), MAX_KEPT_SHARE));
    return ranges;
  }
}
