package io.certifront.interval.extended;

/** A structure that is convex or concave. It gives tangents, and leaves the other side to terms. */
abstract class ConvexHandler implements NonlinearHandler {
  final Argument[] arguments;

  /** 1 if the function is convex, -1 if it is concave. */
  final int curvature;

  private final int column;

  ConvexHandler(int column, Argument[] arguments, int curvature) {
    this.column = column;
    this.arguments = arguments;
    this.curvature = curvature;
  }

  /** Adds a tangent of the function times its curvature, at or near the point. */
  abstract void addTangent(Estimators estimators);

  @Override
  public final int column() {
    return column;
  }

  @Override
  public final Argument[] arguments() {
    return arguments;
  }

  @Override
  public final boolean estimates(int sign) {
    return sign == curvature;
  }

  @Override
  public final boolean isConvex(int sign) {
    return sign == curvature;
  }

  @Override
  public final void estimate(int sign, Estimators estimators) {
    addTangent(estimators);
  }
}
