package io.certifront.core.model;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A decision variable. A bound such as 0.1 is no double, so each has an outer value, for what must
 * cover the domain, and an inner one, for what must lie in it.
 *
 * @param exactLo the lower bound as a fraction; it may be null where that bound is a double
 * @param exactHi the upper bound likewise
 * @param bounds the bounds as text
 * @param catalogue the values that its positions stand for; null for any other variable
 */
public record Variable(
    String name,
    double outerLo,
    double innerLo,
    double innerHi,
    double outerHi,
    boolean integer,
    @Nullable Rational exactLo,
    @Nullable Rational exactHi,
    String bounds,
    @Nullable Catalogue catalogue) {
  /** A variable that has no catalogue. */
  public Variable(
      String name,
      double outerLo,
      double innerLo,
      double innerHi,
      double outerHi,
      boolean integer,
      @Nullable Rational exactLo,
      @Nullable Rational exactHi,
      String bounds) {
    this(name, outerLo, innerLo, innerHi, outerHi, integer, exactLo, exactHi, bounds, null);
  }

  /** The position of a value in a catalogue. */
  public static Variable ofCatalogue(String name, Catalogue catalogue, String values) {
    int size = catalogue.entries().size();
    return new Variable(
        name, 1, 1, size, size, true, Rational.ONE, Rational.of(size), values, catalogue);
  }

  /** The value that a user sees for the solver's. */
  public double toUser(double value) {
    return catalogue == null ? value : catalogue.at(value).nearest();
  }

  /** Encloses the values that a user sees for a range of the solver's. */
  public Range toUser(double lo, double hi) {
    return catalogue == null
        ? new Range(lo + 0.0, hi + 0.0)
        : new Range(catalogue.at(lo).enclosure().low(), catalogue.at(hi).enclosure().high());
  }

  /** The solver's value for a user's. In a catalogue, that is the position of the nearest. */
  public double fromUser(double value) {
    return catalogue == null ? value : catalogue.position(value);
  }

  /** The exact value, where both bounds are the same fraction. */
  public @Nullable Rational fixed() {
    return exactLo != null && exactLo.equals(exactHi) ? exactLo : null;
  }

  /** Whether no double is known to lie between the bounds, though some real does. */
  public boolean holdsNoDouble() {
    return innerLo > innerHi;
  }

  /** Whether a continuous method may move it. */
  public boolean isMovable() {
    return !integer && innerLo < innerHi;
  }

  /** A typical length in this variable near a value: its width, unless that is vast. */
  public double scale(double value) {
    double width = outerHi - outerLo;
    return width < 1e13 ? width : Math.min(1e100, 1 + Math.abs(value));
  }

  /** The nearest value that the variable may take; any next to it, if it is pinned. */
  public double nearest(double value) {
    if (holdsNoDouble()) {
      return Interval.middle(outerLo, outerHi);
    }
    double finite = Interval.clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE);
    return Interval.clamp(integer ? Math.rint(finite) : finite, innerLo, innerHi) + 0.0;
  }
}
