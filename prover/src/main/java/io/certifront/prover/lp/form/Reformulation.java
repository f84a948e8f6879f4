package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Formulation;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives nodes their forms as sums of monomials, so that equal products share a node and convex
 * quadratics are sums of squares. It then adds the other forms and equations of this package.
 */
public final class Reformulation {
  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;
  private final Links links;
  private final Signomials signomials;
  private final SumOfSquares squares;
  private final Formulation written;

  private Reformulation(ProverContext context) {
    this.context = context;
    proof = context.proof();
    table = new NodeTable(context);
    links = new Links(context, table);
    signomials = new Signomials(context, table);
    squares = new SumOfSquares(context, table);
    written =
        new Formulation(
            proof,
            context.cutoffs().objectives(),
            Formulation.knownSums(proof),
            Map.of(),
            List.of());
  }

  /** Defines the new nodes and links, and gives the formulation that uses them. */
  public static Formulation of(ProverContext context) {
    return new Reformulation(context).build();
  }

  private Formulation build() {
    int[] objectives = context.cutoffs().objectives();
    List<Integer> sums = new ArrayList<>(Formulation.knownSums(proof));
    linkToMonomials();
    context.propagator().propagate();
    Formulation expanded = new Formulation(proof, objectives, sums, links.byNode, List.of());
    Logarithms logarithms = new Logarithms(proof, table, links);
    for (int term : expanded.terms()) {
      if (!context.counter().isStopped() && !isOnlyFactor(term, expanded)) {
        logarithms.link(term);
      }
    }
    sums.addAll(new EquationProducts(context, table, expanded.terms()).define(written.roots()));
    List<Integer> totals = IntegerTotals.define(context, table);
    context.propagator().propagate();
    return new Formulation(proof, objectives, sums, links.byNode, totals);
  }

  /** Whether the node is just a part of larger products, which have forms of their own. */
  private boolean isOnlyFactor(int node, Formulation formulation) {
    List<Integer> users =
        context.propagator().users(node).stream().filter(formulation::uses).toList();
    return !users.isEmpty()
        && users.stream()
            .allMatch(
                user ->
                    proof.node(user) instanceof Node.Operation op
                        && op.operator() == Binary.MULTIPLY
                        && proof.range(user).lo() > 0);
  }

  private void linkToMonomials() {
    BitSet pending = new BitSet();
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
    return links.link(node, form.terms().getOrDefault(List.of(), Fraction.ZERO), terms, atoms);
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

  private static int[] atoms(Polynomial form) {
    return form.terms().keySet().stream()
        .flatMap(List::stream)
        .mapToInt(Polynomial.Power::atom)
        .distinct()
        .toArray();
  }
}
