package io.certifront.core.expression;

/** A function that is defined everywhere, and whose graph is made of straight pieces. */
public sealed interface PiecewiseFunction extends UnaryFunction permits Jump, PiecewiseLinear {
  /** Receives points of the plane. */
  interface VertexSink {
    void accept(double x, double y);
  }

  /** Gives points, from left to right, whose convex hull holds the graph over a finite [lo, hi]. */
  void vertices(double lo, double hi, VertexSink sink);
}
