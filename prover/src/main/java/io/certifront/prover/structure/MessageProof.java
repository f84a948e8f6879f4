package io.certifront.prover.structure;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Table;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Proves what dynamic programming has found on a forest of links.
 *
 * <p>A link's message up is a broken line, in its parent's variable, below the terms of its
 * subtree. Its message down lies below all the other terms. Each message has an <em>excess</em>:
 * the terms and messages that it is made from, minus itself. That has only two variables, so
 * bisection proves that it is not negative. A link's terms, with the messages into it, are then at
 * most the objective, which rules out the boxes where they pass the cutoff.
 */
final class MessageProof {
  private static final int MAX_DEPTH = 200;

  private final ProofWriter writer;
  private final Proof proof;
  private final WorkCounter counter;
  private final List<LinkPartition> links;
  private final int[] messagesUp;
  private final int[] messagesDown;
  private final int[] excessesUp;
  private final int[] excessesDown;
  private long casesLeft;

  /** Each link comes after its parent. */
  MessageProof(ProverContext context, List<LinkPartition> links) {
    writer = context.writer();
    proof = context.proof();
    counter = context.counter();
    this.links = links;
    messagesUp = new int[links.size()];
    messagesDown = new int[links.size()];
    excessesUp = new int[links.size()];
    excessesDown = new int[links.size()];
  }

  void write(int objective) {
    for (LinkPartition link : links) {
      messagesUp[link.index] = defineMessage(link, link.messageUp());
      messagesDown[link.index] = defineMessage(link, link.messageDown());
    }
    for (LinkPartition link : links) {
      excessesUp[link.index] =
          proveExcess(link, withMessagesUp(link, null), messagesUp[link.index]);
      for (LinkPartition child : link.children) {
        TermGroup sources = withMessagesUp(link, child);
        sources.add(messagesDown[link.index], Constant.of(1.0));
        excessesDown[child.index] = proveExcess(link, sources, messagesDown[child.index]);
      }
    }
    links.forEach(link -> narrowVariable(link, objective));
  }

  /** A root's messages are constants. */
  private int defineMessage(LinkPartition link, double[] line) {
    LinkPartition parent = link.parent;
    if (parent == null) {
      return writer.define(new Node.Sum(Constant.of(line[0]), new int[0], new Constant[0]));
    }
    Table table = new Table(constants(parent.cells.knots()), constants(line));
    return writer.define(new Node.Function(table, parent.variable));
  }

  private TermGroup withMessagesUp(LinkPartition link, @Nullable LinkPartition except) {
    TermGroup group = link.terms.copy();
    for (LinkPartition child : link.children) {
      if (!child.equals(except)) {
        group.add(messagesUp[child.index], Constant.of(1.0));
      }
    }
    return group;
  }

  private int proveExcess(LinkPartition link, TermGroup sources, int message) {
    sources.add(message, Constant.of(-1.0));
    int excess = writer.define(sources.sum());
    refute(link, sources, excess, Literal.atMost(excess, 0));
    return excess;
  }

  /**
   * The objective is the link's total, the excesses down along its path, and the other excesses up.
   */
  private void narrowVariable(LinkPartition link, int objective) {
    TermGroup terms = withMessagesUp(link, null);
    terms.add(messagesDown[link.index], Constant.of(1.0));
    int total = writer.define(terms.sum());
    int[] sums = Arrays.copyOf(excessesUp, links.size() + 1);
    double[] multipliers = Vectors.filled(sums.length, 1);
    for (LinkPartition onPath = link; onPath != null; onPath = onPath.parent) {
      sums[onPath.index] = onPath.parent == null ? total : excessesDown[onPath.index];
    }
    sums[links.size()] = objective;
    multipliers[links.size()] = -1;
    writer.combine(sums, multipliers);
    Interval hull = link.openHull();
    double margin = (hull.hi() - hull.lo()) / 64;
    if (!hull.isEmpty()) {
      refute(link, terms, total, Literal.atMost(link.variable, hull.lo() - margin));
      refute(link, terms, total, Literal.atLeast(link.variable, hull.hi() + margin));
    }
  }

  private void refute(LinkPartition link, TermGroup terms, int sum, Literal literal) {
    if (proof.isContradicted()) {
      return;
    }
    int[] operations = terms.operations(proof, -1);
    int[] nodes = Arrays.copyOf(operations, operations.length + 1);
    nodes[operations.length] = sum;
    casesLeft = 2L * link.size() + MAX_DEPTH;
    writer.assume(literal);
    bisect(link, nodes, link.cells.range(0), link.parentCells.range(0), 0);
    writer.close();
  }

  /** Splits as the partition did, until the last of the nodes leaves its range. */
  private void bisect(LinkPartition link, int[] nodes, Interval own, Interval parents, int depth) {
    for (int node : nodes) {
      writer.narrow(node);
    }
    if (proof.isContradicted() || depth > MAX_DEPTH || casesLeft-- <= 0 || counter.isStopped()) {
      return;
    }
    boolean halvesOwn = link.halvesOwn(depth);
    int variable = halvesOwn ? link.variable : Objects.requireNonNull(link.parent).variable;
    Interval range = halvesOwn ? own : parents;
    Interval lower = new Interval(range.lo(), range.middle());
    Interval upper = new Interval(range.middle(), range.hi());
    writer.assume(Literal.atMost(variable, range.middle()));
    bisect(link, nodes, halvesOwn ? lower : own, halvesOwn ? parents : lower, depth + 1);
    if (writer.close()) {
      bisect(link, nodes, halvesOwn ? upper : own, halvesOwn ? parents : upper, depth + 1);
    }
  }

  private static List<Constant> constants(double[] values) {
    return Arrays.stream(values).mapToObj(Constant::of).toList();
  }
}
