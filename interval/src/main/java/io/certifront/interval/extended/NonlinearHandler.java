package io.certifront.interval.extended;

/**
 * Relaxes one column as a function of some arguments. Every term is the handler of its own column.
 * Other handlers recognise a structure that spans several terms, such as a norm.
 *
 * <p>A <em>sign</em> chooses the side: estimators lie below the column times the sign. Handlers are
 * immutable.
 */
interface NonlinearHandler {
  int column();

  /** Not to be changed. */
  Argument[] arguments();

  /** The approximate value of the function at a point; not finite where it is undefined. */
  double value(double[] point);

  /** Whether it has estimators for a side. It is asked for no others. */
  default boolean estimates(int sign) {
    return true;
  }

  /** Whether an estimator may exceed the function where an integer column is fractional. */
  default boolean usesIntegrality() {
    return false;
  }

  /** Whether its estimators are never worse than those of its column's term. */
  default boolean replacesTerm() {
    return false;
  }

  /** Adds estimators that are as high as possible at the point of {@code estimators}. */
  void estimate(int sign, Estimators estimators);

  /** Adds the estimators that a relaxation starts with. The point is the centre of the box. */
  default void estimateInitially(int sign, Estimators estimators) {
    estimate(sign, estimators);
  }

  /** Whether the function times the sign is convex, so that this side needs no branching. */
  default boolean isConvex(int sign) {
    return false;
  }

  /** 1 if the function grows with argument k within the bounds, -1 if it falls, else 0. */
  default int monotonicity(int k, double[] lower, double[] upper) {
    return 0;
  }
}
