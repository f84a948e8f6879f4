package io.certifront.prover.rewrite;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Expansion;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Polynomial.Power;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Propagator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a new node is defined because the written ones are. Its operand may be another form of
 * a written operand, or a factor of one.
 */
final class DomainProver {
  private static final int MAX_QUOTIENT_TERMS = 200;

  private final ProofWriter writer;
  private final Proof proof;
  private final WorkCounter counter;
  private final Propagator propagator;

  /** The operands of written nodes that are not defined everywhere, by the variables in them. */
  private final Map<BitSet, Set<Integer>> restricted = new HashMap<>();

  private final List<BitSet> variables = new ArrayList<>();
  private int watched;

  DomainProver(ProofWriter writer, int writtenNodes, WorkCounter counter) {
    this.writer = writer;
    this.counter = counter;
    proof = writer.proof();
    propagator = new Propagator(writer, counter);
    watched = proof.size();
    for (int node = 0; node < writtenNodes; node++) {
      if (proof.node(node).regularity(operand -> Interval.ENTIRE) == Regularity.PARTIAL) {
        int operand = critical(proof.node(node));
        restricted.computeIfAbsent(variables(operand), key -> new TreeSet<>()).add(operand);
      }
    }
  }

  /** Tries to bring the proof to a state in which the node may be defined. */
  void prove(Node node) {
    int operand = critical(node);
    if (!propagate() || proof.isDefined(node) || excludeZero(node, operand)) {
      return;
    }
    for (int written : restricted.getOrDefault(variables(operand), Set.of())) {
      Polynomial cofactor =
          written == operand || counter.isStopped() ? null : cofactor(written, operand);
      if (cofactor != null) {
        int product =
            Fraction.ONE.equals(cofactor.constant())
                ? operand
                : writer.define(new Node.Operation(Binary.MULTIPLY, operand, define(cofactor)));
        Identities.difference(writer, written, product);
        if (!propagate() || proof.isDefined(node) || excludeZero(node, operand)) {
          return;
        }
      }
    }
  }

  private boolean excludeZero(Node node, int operand) {
    writer.assume(Literal.atMost(operand, 0), Literal.atLeast(operand, 0));
    propagator.propagate();
    return writer.close() && proof.isDefined(node);
  }

  private boolean propagate() {
    while (watched < proof.size()) {
      propagator.watch(watched++);
    }
    return propagator.propagate();
  }

  /** The polynomial that gives the multiple when multiplied by the factor, or null. */
  private @Nullable Polynomial cofactor(int multiple, int factor) {
    try {
      Expansion expansion = new Expansion(proof::node, proof::range, node -> false);
      Polynomial rest = new Polynomial().add(expansion.of(multiple), Fraction.ONE);
      Polynomial divisor = expansion.of(factor);
      Polynomial quotient = new Polynomial();
      while (!rest.terms().isEmpty()
          && !divisor.terms().isEmpty()
          && quotient.terms().size() < MAX_QUOTIENT_TERMS) {
        counter.add(100L * (rest.terms().size() + divisor.terms().size()));
        Polynomial term =
            leadingTerm(rest, Fraction.ONE)
                .times(leadingTerm(divisor, Fraction.of(-1)), atom -> false);
        if (!term.terms().keySet().iterator().next().stream().allMatch(DomainProver::isPlain)) {
          return null;
        }
        quotient.add(term, Fraction.ONE);
        rest.add(term.times(divisor, atom -> false), Fraction.of(-1));
      }
      return rest.terms().isEmpty() ? quotient : null;
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }

  private static boolean isPlain(Power power) {
    Fraction exponent = power.exponent();
    return power.atom() >= 0
        && exponent.isWhole()
        && exponent.signum() > 0
        && exponent.numerator().bitLength() < 31;
  }

  /** The first term in lexicographic order, or its reciprocal if the sign is -1. */
  private static Polynomial leadingTerm(Polynomial polynomial, Fraction sign) {
    Map.Entry<List<Power>, Fraction> term =
        Collections.max(
            polynomial.terms().entrySet(), Map.Entry.comparingByKey(DomainProver::compare));
    List<Power> powers =
        term.getKey().stream()
            .map(power -> new Power(power.atom(), power.exponent().multiply(sign)))
            .toList();
    return new Polynomial().add(powers, term.getValue().pow(sign.signum()));
  }

  private static int compare(List<Power> a, List<Power> b) {
    TreeMap<Integer, Fraction> excess = new TreeMap<>();
    a.forEach(power -> excess.put(power.atom(), power.exponent()));
    b.forEach(power -> excess.merge(power.atom(), power.exponent().negate(), Fraction::add));
    return excess.values().stream()
        .mapToInt(Fraction::signum)
        .filter(sign -> sign != 0)
        .findFirst()
        .orElse(0);
  }

  private int define(Polynomial polynomial) {
    IntStream.Builder monomials = IntStream.builder();
    List<Constant> coefficients = new ArrayList<>();
    polynomial
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              if (!monomial.isEmpty()) {
                monomials.add(
                    monomial.stream()
                        .mapToInt(this::define)
                        .reduce((a, b) -> writer.define(new Node.Operation(Binary.MULTIPLY, a, b)))
                        .orElseThrow());
                coefficients.add(Constant.of(coefficient));
              }
            });
    Constant constant = Constant.of(polynomial.terms().getOrDefault(List.of(), Fraction.ZERO));
    return writer.define(
        new Node.Sum(constant, monomials.build().toArray(), coefficients.toArray(new Constant[0])));
  }

  private int define(Power power) {
    return writer.define(
        new Node.Function(
            new IntegerPower(power.exponent().numerator().intValueExact()), power.atom()));
  }

  /** The operand on which it depends whether the node is defined. */
  private static int critical(Node node) {
    return node instanceof Node.Operation op && op.operator() == Binary.DIVIDE
        ? op.right()
        : node.operands()[0];
  }

  private BitSet variables(int root) {
    for (int node = variables.size(); node <= root; node++) {
      BitSet found = new BitSet();
      if (proof.node(node) instanceof Node.Variable) {
        found.set(node);
      }
      Arrays.stream(proof.node(node).operands()).mapToObj(variables::get).forEach(found::or);
      variables.add(found);
    }
    return variables.get(root);
  }
}
