package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Forms;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Ties nodes to other forms of them. A link is a form less its node, and is proved near zero. */
final class Links {
  /** A link that rounding makes wider than this share of its node's size is of no use. */
  private static final double MAX_ERROR = 1e-7;

  private final Map<Integer, Forms.Link> byNode;

  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;

  Links(ProverContext context, NodeTable table, Forms forms) {
    byNode = forms.links;
    this.context = context;
    this.table = table;
    proof = context.proof();
  }

  boolean link(int node, Polynomial form, int[] atoms) {
    return link(node, Signomials.constantTerm(form), table.terms(form), atoms);
  }

  /** Returns whether multiplying out, as far as the atoms, shows that the node equals the sum. */
  boolean link(int node, Fraction constant, Map<Integer, Fraction> terms, int... atoms) {
    if (byNode.containsKey(node) || proof.isContradicted()) {
      return false;
    }
    if (terms.containsKey(node)) {
      return false;
    }
    Map<Integer, Fraction> difference = new LinkedHashMap<>(Map.of(node, Fraction.of(-1)));
    difference.putAll(terms);
    int sum = table.define(NodeTable.sum(constant, difference));
    context.writer().expand(sum, atoms);
    int[] others =
        Arrays.stream(atoms).filter(atom -> !(proof.node(atom) instanceof Node.Sum)).toArray();
    if (!isNarrow(sum, node) && others.length < atoms.length) {
      // A sum that is an atom may also have been opened, as in x / (1 + x).
      context.writer().expand(sum, others);
    }
    if (isNarrow(sum, node)) {
      byNode.put(node, new Forms.Link(sum, false));
    }
    return byNode.containsKey(node);
  }

  /** The linked node keeps its own estimators too. */
  void keepTerm(int node) {
    byNode.computeIfPresent(node, (same, link) -> new Forms.Link(link.sum(), true));
  }

  private boolean isNarrow(int sum, int node) {
    Interval range = proof.range(node);
    double size = Math.min(Math.abs(range.lo()), Math.abs(range.hi()));
    return proof.range(sum).magnitude() <= MAX_ERROR * (1 + (Double.isFinite(size) ? size : 0));
  }
}
