package io.certifront.prover.taylor;

/**
 * Weights for the squares of the equalities. These are 0 at every feasible design, and with them a
 * Lagrangian need be convex only along the equalities.
 */
final class Penalties {
  /** A penalty's curvature is at most this many times the Lagrangian's own. */
  private static final double MAX_FACTOR = 100;

  /** What is uncertain of a penalty's curvature is at most this share of the Lagrangian's own. */
  private static final double MAX_UNCERTAINTY = 0.3;

  private Penalties() {}

  /** The bound's weights, with those of the squares filled in. */
  static double[] added(LagrangianBound bound) {
    SmoothProgram program = bound.expansion.program;
    double curvature = 0;
    for (double[] row : bound.model.matrix) {
      curvature = Math.max(curvature, ScaledExpansion.norm(row));
    }
    double[] weights = bound.weights.clone();
    for (int f = program.objectives, next = program.rows; f < program.rows; f++) {
      if (program.isEquality(f)) {
        ScaledExpansion.SlopeVector slopes = bound.expansion.vector(program.functions[f]);
        double factor =
            Math.min(MAX_FACTOR, MAX_UNCERTAINTY / Math.abs(slopes.size() / slopes.middle() - 1));
        double weight = factor * curvature / (slopes.size() * slopes.size());
        weights[next++] = Double.isFinite(weight) && factor > 1 ? weight : 0;
      }
    }
    return weights;
  }
}
