package io.certifront.core.rewrite;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A product of whole powers of nodes, its <em>atoms</em>. An atom has a negative exponent only if
 * it is defined and not zero on the variables' bounds, so that cancelling it keeps the domain.
 */
final class Monomial {
  static final Monomial ONE = new Monomial(new int[0]);

  /** Pairs of an atom and its exponent, by increasing atom. */
  private final int[] powers;

  private Monomial(int[] powers) {
    this.powers = powers;
  }

  static Monomial of(int atom, int exponent) {
    return new Monomial(new int[] {atom, exponent});
  }

  int size() {
    return powers.length / 2;
  }

  int atom(int i) {
    return powers[2 * i];
  }

  int exponent(int i) {
    return powers[2 * i + 1];
  }

  /** Whether this is one atom to the first power. */
  boolean isAtom() {
    return size() == 1 && exponent(0) == 1;
  }

  int exponentOf(int atom) {
    for (int i = 0; i < size(); i++) {
      if (atom(i) == atom) {
        return exponent(i);
      }
    }
    return 0;
  }

  Monomial times(int atom, int exponent) {
    int[] product = new int[powers.length + 2];
    int before = 0;
    while (before < powers.length && powers[before] < atom) {
      before += 2;
    }
    int old = exponentOf(atom);
    int after = old == 0 ? before : before + 2;
    System.arraycopy(powers, 0, product, 0, before);
    int length = before;
    if (old + exponent != 0) {
      product[length++] = atom;
      product[length++] = old + exponent;
    }
    System.arraycopy(powers, after, product, length, powers.length - after);
    return new Monomial(Arrays.copyOf(product, length + powers.length - after));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(powers, that.powers);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int entry : powers) {
      hash = hash * 0x01000193 + entry;
    }
    return hash;
  }
}
