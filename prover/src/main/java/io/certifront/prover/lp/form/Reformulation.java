package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Forms;
import io.certifront.prover.lp.program.Formulation;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.BitSet;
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
  private final Forms forms;
  private final Links links;
  private final Signomials signomials;
  private final SumOfSquares squares;
  private final Formulation written;

  private Reformulation(ProverContext context) {
    this.context = context;
    proof = context.proof();
    table = new NodeTable(context);
    forms = new Forms(proof);
    links = new Links(context, table, forms);
    signomials = new Signomials(context, table);
    squares = new SumOfSquares(context, table);
    written = formulation();
  }

  /** Defines the new nodes and links, and gives the formulation that uses them. */
  public static Formulation of(ProverContext context) {
    return new Reformulation(context).build();
  }

  private Formulation build() {
    linkToMonomials();
    context.propagator().propagate();
    try {
      Logarithms logarithms = new Logarithms(proof, table, links);
      addConvexForms(logarithms);
      Formulation formulation = formulation();
      addLogarithms(formulation, logarithms);
      forms.sums.addAll(
          new RowProducts(context, table, formulation.terms()).define(written.roots()));

    } catch (ArithmeticException tooLarge) {
      // The relaxation does without the remaining forms.
    }
    forms.totals.addAll(IntegerTotals.define(context, table));
    context.propagator().propagate();
    return formulation();
  }

  private Formulation formulation() {
    return new Formulation(proof, context.cutoffs().objectives(), forms);
  }

  private void addConvexForms(Logarithms logarithms) {
    Formulation formulation = formulation();
    Perspectives perspectives = new Perspectives(proof, table, signomials, links, forms);
    Cones cones = new Cones(context, table, signomials, perspectives, forms);
    LogSumExp logSumExp = new LogSumExp(context, table, signomials, logarithms, forms);
    for (int term : formulation.terms()) {
      if (!isOpen()) {
        return;
      }
      perspectives.find(term);
      boolean isConvex =
          formulation.needsEstimator(term, 1) && (cones.addNorm(term) || logSumExp.add(term));
      if (isConvex && !formulation.needsEstimator(term, -1)) {
        forms.enforced.add(term);
      }
    }
    for (int root : written.roots()) {
      // A column keeps its row, which gives it its value.
      if (isOpen()
          && cones.addConstraint(root)
          && !written.needsEstimator(root, -1)
          && written.column(root) < 0) {
        forms.enforced.add(root);
      }
    }
  }

  private void addLogarithms(Formulation formulation, Logarithms logarithms) {
    for (int term : formulation.terms()) {
      if (isOpen() && formulation.perspective(term) == null && !isOnlyFactor(term, formulation)) {
        logarithms.linkProduct(term);
      }
    }
    List<Integer> posynomials =
        new Posynomials(context, table, signomials, logarithms).define(written.roots());
    forms.sums.addAll(posynomials);
    for (int term : formulation.terms()) {
      if (isOpen() && !posynomials.isEmpty() && formulation.needsEstimator(term, 1)) {
        logarithms.linkRoot(term);
      }
    }
  }

  private boolean isOpen() {
    return !context.counter().isStopped() && !proof.isContradicted();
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
      if (!isOpen()) {
        return;
      }
      Polynomial form = signomials.of(node);
      boolean isLinked = !form.equals(Polynomial.atom(node)) && tryLink(node, form);
      Arrays.stream(isLinked ? Signomials.atoms(form) : proof.node(node).operands())
          .forEach(pending::set);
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
      return link(node, convex, Signomials.atoms(form))
          || (!convex.equals(form) && link(node, form, Signomials.atoms(form)));
    } catch (ArithmeticException tooLarge) {
      return false;
    }
  }

  /** Returns whether the node now stands for the form, which it may have had all along. */
  private boolean link(int node, Polynomial form, int[] atoms) {
    Map<Integer, Fraction> terms = table.terms(form);
    if (terms.containsKey(node) || isWrittenSo(node, terms.keySet())) {
      return terms.size() <= 1 || !terms.containsKey(node);
    }
    return links.link(node, Signomials.constantTerm(form), terms, atoms);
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
}
