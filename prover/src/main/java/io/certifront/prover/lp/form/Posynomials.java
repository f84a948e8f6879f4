package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Divides a constraint that a posynomial is at most a monomial by that monomial. It is then convex
 * in the logarithms, as in a geometric program (Duffin, Peterson and Zener 1967).
 */
final class Posynomials {
  private static final int MAX_TERMS = 12;

  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;
  private final Signomials signomials;
  private final Logarithms logarithms;

  Posynomials(
      ProverContext context, NodeTable table, Signomials signomials, Logarithms logarithms) {
    this.context = context;
    this.table = table;
    this.signomials = signomials;
    this.logarithms = logarithms;
    proof = context.proof();
  }

  /** Gives the new sums. It takes only the constraints on a node that has a logarithm already. */
  List<Integer> define(int[] roots) {
    List<Integer> sums = new ArrayList<>();
    for (int root : roots) {
      Polynomial form = signomials.of(root);
      int[] atoms = Signomials.atoms(form);
      List<Map.Entry<List<Polynomial.Power>, Fraction>> negative =
          form.terms().entrySet().stream().filter(term -> term.getValue().signum() < 0).toList();
      if (proof.range(root).hi() <= 0
          && !proof.range(root).isPoint()
          && negative.size() == 1
          && atoms.length > 1
          && form.terms().size() <= MAX_TERMS
          && Arrays.stream(atoms).allMatch(atom -> proof.range(atom).lo() > 0)
          && Arrays.stream(atoms).anyMatch(logarithms::hasLogarithm)
          && !context.counter().isStopped()
          && !proof.isContradicted()) {
        sums.add(divide(root, form, negative.get(0).getKey()));
      }
    }
    return sums;
  }

  private int divide(int root, Polynomial form, List<Polynomial.Power> monomial) {
    List<Polynomial.Power> inverse =
        monomial.stream()
            .map(power -> new Polynomial.Power(power.atom(), power.exponent().negate()))
            .toList();
    Polynomial quotient = form.times(new Polynomial().add(inverse, Fraction.ONE), atom -> false);
    Map<Integer, Fraction> terms = table.terms(quotient);
    terms.keySet().forEach(term -> logarithms.link(term, false));
    int sum = table.define(NodeTable.sum(Signomials.constantTerm(quotient), terms));
    ProofWriter writer = context.writer();
    int product =
        inverse.isEmpty()
            ? root
            : writer.define(new Node.Operation(Binary.MULTIPLY, root, table.monomial(inverse)));
    int difference = writer.defineSum(new int[] {sum, product}, new double[] {1, -1});
    writer.expand(difference, Signomials.atoms(form));
    writer.narrow(difference);
    return sum;
  }
}
