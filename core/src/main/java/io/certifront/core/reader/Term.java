package io.certifront.core.reader;

/**
 * An expanded expression.
 *
 * @param node its node, or one of the two infinities, which only a bound may be
 * @param varies whether it mentions a variable, even one that cancels: x^(0*y + 2) needs x >= 0
 */
public record Term(int node, boolean varies) {
  public static final int PLUS_INFINITY = -1;
  public static final int MINUS_INFINITY = -2;

  public boolean isInfinite() {
    return node < 0;
  }
}
