package io.certifront.evolution.differential;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;

/**
 * A design's fitness in floating point, ordered without penalties (Vanaret 2015, 5.3.3): by how
 * many constraints it violates, then by how much, and then by its objective.
 */
record Fitness(int violated, double violation, double objective) implements Comparable<Fitness> {
  static final Fitness UNDEFINED =
      new Fitness(Integer.MAX_VALUE, POSITIVE_INFINITY, POSITIVE_INFINITY);

  /** Floating point cannot hit an equality, so this little violation counts as none. */
  private static final double EQUALITY_TOLERANCE = 1e-9;

  static Fitness of(CompiledProblem problem, PointEvaluator evaluator, double[] x) {
    if (!evaluator.evaluate(x)) {
      return UNDEFINED;
    }
    int violated = 0;
    double violation = 0;
    for (int f = 1; f < problem.functions; f++) {
      double excess = problem.violation(f, evaluator.values[problem.roots[f]]);
      if (excess > (problem.isEquality(f) ? EQUALITY_TOLERANCE : 0)) {
        violated++;
        violation += excess;
      }
    }
    return new Fitness(violated, violation, evaluator.values[problem.roots[0]] + 0.0);
  }

  boolean isDefined() {
    return violated < Integer.MAX_VALUE;
  }

  boolean isFeasible() {
    return violated == 0;
  }

  /**
   * Whether it is better than another by more than a tolerance, or by a hundredth if infeasible.
   */
  boolean clearlyBeats(Fitness other, double tolerance) {
    if (violated != other.violated) {
      return violated < other.violated;
    }
    return isFeasible()
        ? objective < other.objective - tolerance
        : violation < 0.99 * other.violation;
  }

  @Override
  public int compareTo(Fitness other) {
    if (violated != other.violated) {
      return Integer.compare(violated, other.violated);
    }
    int order = Double.compare(violation, other.violation);
    return order != 0 ? order : Double.compare(objective, other.objective);
  }
}
