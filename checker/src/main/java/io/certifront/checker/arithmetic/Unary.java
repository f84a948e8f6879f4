package io.certifront.checker.arithmetic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of one argument. Its {@code toString} gives its words in a certificate. */
public sealed interface Unary permits Builtin, IntegerPower, RealPower, Table {
  /** Holds the values at the members where the function is defined. */
  Interval range(Interval x);

  /** A part of x that keeps each member whose value lies in y. */
  Interval preimage(Interval y, Interval x);

  /**
   * Where the function is continuous, holds the slope between any two members. If x is a single
   * point, it holds the derivatives from both sides. It is never empty.
   */
  Interval derivative(Interval x);

  /**
   * Where the function is continuous, holds the second derivative. A convex kink within x counts as
   * infinity and a concave one as its negative, so a result from 0 up proves convexity.
   */
  Interval curvature(Interval x);

  Regularity regularity(Interval x);

  /** The value, if it is defined and found to be a fraction. */
  @Nullable Fraction exact(Fraction x);

  /** Whether all values are whole numbers, given whether all arguments are. */
  boolean isWhole(boolean wholeArgument);

  /** Throws an IllegalArgumentException if the words name no function. */
  static Unary parse(List<String> words) {
    String name = words.isEmpty() ? "" : words.get(0);
    List<Constant> numbers = words.stream().skip(1).map(Constant::parse).toList();
    if (name.equals("power") && numbers.size() == 1) {
      return new IntegerPower(Integer.parseInt(words.get(1)));
    } else if (name.equals("real-power") && numbers.size() == 1) {
      return new RealPower(numbers.get(0));
    } else if (name.equals("table")) {
      List<Constant> xs = new ArrayList<>();
      List<Constant> ys = new ArrayList<>();
      numbers.forEach(number -> (xs.size() == ys.size() ? xs : ys).add(number));
      return new Table(xs, ys);
    }
    for (Builtin function : Builtin.values()) {
      if (function.toString().equals(name) && numbers.isEmpty()) {
        return function;
      }
    }
    throw new IllegalArgumentException("there is no function '" + String.join(" ", words) + "'");
  }
}
