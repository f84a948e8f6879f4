package io.certifront.core.local;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.work.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Moves a point toward the front along a ray in objective space: it minimises the largest {@code (f
 * - reference) / unit} under the constraints (Pascoletti and Serafini 1984). Integer variables stay
 * as they are.
 */
public interface LocalSolver {
  /**
   * SQP where the problem is small enough, and else an interior-point method. Null without
   * derivatives.
   */
  static @Nullable LocalSolver of(CompiledProblem problem, WorkCounter counter) {
    EpigraphReformulation epigraph = problem.epigraph();
    LocalSolver smooth = epigraph == null ? null : Sqp.of(epigraph.smooth, counter);
    if (epigraph != null && smooth != null) {
      return new EpigraphLocalSolver(epigraph, smooth);
    }
    LocalSolver sqp = Sqp.of(problem, counter);
    return sqp == null && problem.hasGradients
        ? InteriorPointSolver.of(problem, () -> Double.POSITIVE_INFINITY, counter)
        : sqp;
  }

  /**
   * Improves x in place, within a box.
   *
   * @param reference an objective whose entry is infinite is ignored; at least one is finite
   * @param precision stop once a step promises less than this many units
   * @return whether it converged; x may be better even so
   */
  boolean solve(double[] x, double[] box, double[] reference, double[] unit, double precision);

  /**
   * The estimate of each function's multiplier at the last step, and then of each piece's if the
   * problem has a {@link EpigraphReformulation}.
   */
  double[] multipliers();
}
