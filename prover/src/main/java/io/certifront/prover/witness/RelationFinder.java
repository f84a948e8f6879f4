package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.point.Evaluation;
import io.certifront.checker.point.Witness;
import io.certifront.checker.proof.Expansion;
import io.certifront.checker.proof.Polynomial;
import io.certifront.core.algebra.SparseVector;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a node as a constant plus multiples of the solved nodes, in exact fractions. Floating
 * point suggests which of those take part. A multiplier is a number, or else linear in the
 * variables, as where a balance of flows is multiplied by a concentration.
 */
final class RelationFinder {
  private static final long MAX_WORK = 500_000_000;
  private static final long TERM_WORK = 500;

  /** A polynomial, and the multiples of the generators that it is made of, as a linear form. */
  private record Combination(Polynomial value, Polynomial multiples) {}

  private final Expansion expansion;
  private final WorkCounter counter;
  private final long limit;
  private final List<Witness.Multiple> generators = new ArrayList<>();

  /** By leading monomial. A row holds none of the leading monomials of the rows before it. */
  private final Map<List<Polynomial.Power>, Combination> echelon = new LinkedHashMap<>();

  private RelationFinder(Evaluation around, WorkCounter counter) {
    expansion = around.expansion();
    this.counter = counter;
    limit = counter.work() + MAX_WORK;
  }

  /** Null if none is found within the limit on work. */
  static Witness.@Nullable Relation find(
      int node, Jacobian basis, Evaluation around, WorkCounter counter) {
    try {
      List<Witness.Multiple> multiples = new RelationFinder(around, counter).multiples(node, basis);
      return multiples == null ? null : new Witness.Relation(node, multiples);
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }

  private @Nullable List<Witness.Multiple> multiples(int node, Jacobian basis) {
    Polynomial target = expansion.of(node);
    if (target.constant() != null) {
      return List.of();
    }
    SparseVector estimates = basis.combinationFor(node);
    List<Witness.Multiple> guessed = new ArrayList<>();
    Polynomial rest = copy(target);
    for (int e = 0; e < estimates.size() && Double.isFinite(estimates.value(e)); e++) {
      int other = basis.node(estimates.index(e));
      guessed.add(new Witness.Multiple(SimpleFractions.near(estimates.value(e)), other, -1));
      subtract(rest, guessed.get(e).factor(), expansion.of(other));
    }
    if (rest.constant() != null) {
      return guessed;
    }
    guessed.forEach(multiple -> addGenerator(multiple.node(), -1));
    Combination reduced = reduce(new Combination(copy(target), new Polynomial()));
    if (reduced.value.constant() == null) {
      for (int cofactor : atomsOfProducts(reduced.value)) {
        guessed.forEach(multiple -> addGenerator(multiple.node(), cofactor));
      }
      reduce(reduced);
    }
    return reduced.value.constant() == null ? null : multiplesOf(reduced);
  }

  private static Set<Integer> atomsOfProducts(Polynomial polynomial) {
    Set<Integer> atoms = new TreeSet<>();
    for (List<Polynomial.Power> monomial : polynomial.terms().keySet()) {
      boolean isLinear = monomial.size() == 1 && monomial.get(0).exponent().equals(Fraction.ONE);
      monomial.stream()
          .map(Polynomial.Power::atom)
          .filter(atom -> !isLinear && atom >= 0)
          .forEach(atoms::add);
    }
    return atoms;
  }

  private void addGenerator(int node, int cofactor) {
    Polynomial value =
        cofactor < 0
            ? copy(expansion.of(node))
            : expansion.times(expansion.of(node), expansion.of(cofactor));
    Combination row = reduce(new Combination(value, Polynomial.atom(generators.size())));
    generators.add(new Witness.Multiple(Fraction.ONE, node, cofactor));
    // A product leads where there is one, so that what remains of a target is as linear as can be.
    row.value.terms().keySet().stream()
        .filter(monomial -> !monomial.isEmpty())
        .max(Comparator.comparingInt(List::size))
        .ifPresent(leading -> echelon.put(leading, row));
  }

  /** Changes the row itself, and returns it. */
  private Combination reduce(Combination row) {
    counter.add(20L * echelon.size());
    echelon.forEach(
        (leading, pivot) -> {
          Fraction coefficient = row.value.terms().get(leading);
          if (coefficient != null) {
            Fraction factor =
                coefficient.divide(Objects.requireNonNull(pivot.value.terms().get(leading)));
            subtract(row.value, factor, pivot.value);
            subtract(row.multiples, factor, pivot.multiples);
          }
        });
    return row;
  }

  private List<Witness.Multiple> multiplesOf(Combination reduced) {
    List<Witness.Multiple> multiples = new ArrayList<>();
    reduced
        .multiples
        .terms()
        .forEach(
            (monomial, factor) -> {
              Witness.Multiple generator = generators.get(monomial.get(0).atom());
              multiples.add(
                  new Witness.Multiple(factor.negate(), generator.node(), generator.cofactor()));
            });
    return multiples;
  }

  private void subtract(Polynomial from, Fraction factor, Polynomial other) {
    // Reducing a fraction takes the square of its length.
    long bits = (long) factor.numerator().bitLength() + factor.denominator().bitLength();
    counter.add((TERM_WORK + bits * bits / 16) * other.terms().size());
    if (counter.work() > limit || counter.isStopped()) {
      throw new ArithmeticException("the elimination takes too long");
    }
    from.add(other, factor.negate());
  }

  private static Polynomial copy(Polynomial polynomial) {
    return new Polynomial().add(polynomial, Fraction.ONE);
  }
}
