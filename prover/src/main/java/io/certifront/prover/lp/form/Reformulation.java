package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Formulation;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives nodes their forms as sums of monomials, so that equal products share a node and convex
 * quadratics are sums of squares. A link is a sum of a form less its node, and is proved near zero.
 */
public final class Reformulation {
  /** A link that rounding makes wider than this share of its node's size is of no use. */
  private static final double MAX_ERROR = 1e-7;

  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;
  private final Signomials signomials;
  private final SumOfSquares squares;
  private final Formulation written;
  private final Map<Integer, Integer> links = new HashMap<>();
  private final BitSet pending = new BitSet();

  private Reformulation(ProverContext context) {
    this.context = context;
    proof = context.proof();
    table = new NodeTable(context);
    signomials = new Signomials(context, table);
    squares = new SumOfSquares(context, table);
    written = new Formulation(proof, context.cutoffs().objectives(), Map.of(), List.of());
  }

  /** Defines the new nodes and links, and gives the formulation that uses them. */
  public static Formulation of(ProverContext context) {
    Reformulation forms = new Reformulation(context);
    forms.linkAll();
    List<Integer> totals = IntegerTotals.define(context, forms.table);
    context.propagator().propagate();
    return new Formulation(context.proof(), context.cutoffs().objectives(), forms.links, totals);
  }

  private void linkAll() {
    Arrays.stream(written.roots()).forEach(pending::set);
    for (int node = pending.length() - 1; node >= 0; node = pending.previousSetBit(node - 1)) {
      if (context.counter().isStopped() || proof.isContradicted()) {
        return;
      }
      Polynomial form = signomials.of(node);
      boolean isLinked = !form.equals(Polynomial.atom(node)) && tryLink(node, form);
      Arrays.stream(isLinked ? atoms(form) : proof.node(node).operands()).forEach(pending::set);
    }
  }

  private boolean tryLink(int node, Polynomial form) {
    if (proof.node(node) instanceof Node.Variable) {
      return false;
    }
    try {
      Polynomial convex = form;
      for (int sign = -1; sign <= 1; sign += 2) {
        convex = written.needsEstimator(node, sign) ? squares.rewrite(convex, sign) : convex;
      }
      return link(node, convex, atoms(form))
          || (!convex.equals(form) && link(node, form, atoms(form)));
    } catch (ArithmeticException tooLarge) {
      return false;
    }
  }

  /** Returns whether the node now stands for the form, which it may have had all along. */
  private boolean link(int node, Polynomial form, int[] atoms) {
    Map<Integer, Fraction> terms = new LinkedHashMap<>();
    form.terms()
        .forEach(
            (monomial, coefficient) -> {
              if (!monomial.isEmpty()) {
                terms.merge(table.monomial(monomial), coefficient, Fraction::add);
              }
            });
    if (terms.containsKey(node) || isWrittenSo(node, terms.keySet())) {
      return terms.size() <= 1 || !terms.containsKey(node);
    }
    Map<Integer, Fraction> difference = new LinkedHashMap<>(Map.of(node, Fraction.of(-1)));
    difference.putAll(terms);
    int link =
        table.define(
            NodeTable.sum(form.terms().getOrDefault(List.of(), Fraction.ZERO), difference));
    context.writer().expand(link, atoms);
    if (!isNarrow(link, node)) {
      // A sum that is an atom may also have been opened, as in x / (1 + x).
      context
          .writer()
          .expand(
              link,
              Arrays.stream(atoms)
                  .filter(atom -> !(proof.node(atom) instanceof Node.Sum))
                  .toArray());
    }
    if (isNarrow(link, node)) {
      links.put(node, link);
    }
    return links.containsKey(node);
  }

  /** Whether the node is a sum of just these terms, and of fixed variables. */
  private boolean isWrittenSo(int node, Set<Integer> terms) {
    if (!(proof.node(node) instanceof Node.Sum sum)) {
      return false;
    }
    int count = 0;
    for (int operand : sum.operands()) {
      if (terms.contains(operand)) {
        count++;
      } else if (!(proof.node(operand) instanceof Node.Variable)) {
        return false;
      }
    }
    return count == terms.size();
  }

  private boolean isNarrow(int link, int node) {
    Interval range = proof.range(node);
    double size = Math.min(Math.abs(range.lo()), Math.abs(range.hi()));
    return proof.range(link).magnitude() <= MAX_ERROR * (1 + (Double.isFinite(size) ? size : 0));
  }

  private static int[] atoms(Polynomial form) {
    return form.terms().keySet().stream()
        .flatMap(List::stream)
        .mapToInt(Polynomial.Power::atom)
        .distinct()
        .toArray();
  }
}
