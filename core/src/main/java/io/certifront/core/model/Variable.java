package io.certifront.core.model;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A decision variable. A bound such as 0.1 is no double, so each has an outer value, for what must
 * cover the domain, and an inner one, for what must lie in it.
 *
 * @param fixed the exact value, where both bounds are the same fraction
 * @param bounds the bounds as text
 */
public record Variable(
    String name,
    double outerLo,
    double innerLo,
    double innerHi,
    double outerHi,
    boolean integer,
    @Nullable Rational fixed,
    String bounds) {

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
