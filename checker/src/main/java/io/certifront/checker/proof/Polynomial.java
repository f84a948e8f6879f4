package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Fraction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A sum of products of powers of numbered atoms. Coefficients and exponents are exact fractions.
 */
public final class Polynomial {
  /** A monomial is a list of these, in the order of the atoms. No exponent is zero. */
  public record Power(int atom, Fraction exponent) {}

  private final Map<List<Power>, Fraction> terms = new LinkedHashMap<>();

  public static Polynomial of(Fraction constant) {
    return new Polynomial().add(List.of(), constant);
  }

  public static Polynomial atom(int atom) {
    return new Polynomial().add(List.of(new Power(atom, Fraction.ONE)), Fraction.ONE);
  }

  /** The coefficient of each monomial, none of which is zero. Not to be changed. */
  public Map<List<Power>, Fraction> terms() {
    return terms;
  }

  /** The value, or null if it depends on an atom. */
  public @Nullable Fraction constant() {
    return terms.isEmpty() ? Fraction.ZERO : terms.size() == 1 ? terms.get(List.of()) : null;
  }

  /** A measure of the work to multiply it by one term. Reducing a fraction takes quadratic time. */
  long size() {
    long size = 0;
    for (Map.Entry<List<Power>, Fraction> term : terms.entrySet()) {
      size += size(term.getValue());
      for (Power power : term.getKey()) {
        size += size(power.exponent);
      }
    }
    return size;
  }

  private static long size(Fraction x) {
    long bits = (long) x.numerator().bitLength() + x.denominator().bitLength();
    return 1 + bits * bits / 50_000;
  }

  /** Adds a term to this very polynomial, and returns it. */
  public Polynomial add(List<Power> monomial, Fraction coefficient) {
    if (terms.merge(monomial, coefficient, Fraction::add).signum() == 0) {
      terms.remove(monomial);
    }
    return this;
  }

  /** Adds a multiple of another to this very polynomial, and returns it. */
  public Polynomial add(Polynomial other, Fraction factor) {
    other.terms.forEach((monomial, coefficient) -> add(monomial, coefficient.multiply(factor)));
    return this;
  }

  /** The product. An atom that is 0 or 1 equals its positive powers. */
  public Polynomial times(Polynomial other, IntPredicate isBinary) {
    Polynomial product = new Polynomial();
    terms.forEach(
        (first, a) ->
            other.terms.forEach(
                (second, b) -> product.add(times(first, second, isBinary), a.multiply(b))));
    return product;
  }

  private static List<Power> times(List<Power> first, List<Power> second, IntPredicate isBinary) {
    Map<Integer, Fraction> exponents = new TreeMap<>();
    first.forEach(power -> exponents.put(power.atom, power.exponent));
    second.forEach(power -> exponents.merge(power.atom, power.exponent, Fraction::add));
    List<Power> product = new ArrayList<>();
    exponents.forEach(
        (atom, exponent) -> {
          if (exponent.signum() != 0) {
            product.add(
                new Power(
                    atom, exponent.signum() > 0 && isBinary.test(atom) ? Fraction.ONE : exponent));
          }
        });
    return product;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }
}
