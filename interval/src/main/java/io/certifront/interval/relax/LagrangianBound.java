package io.certifront.interval.relax;

import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import org.jspecify.annotations.Nullable;

/**
 * Makes cuts from a second-order bound on a Lagrangian. A cut is valid for any multipliers and any
 * anchor, which is the point of the Taylor expansion.
 */
public interface LagrangianBound {
  /** What came of an attempt. */
  enum Outcome {
    /** A cut was written, though it may fall short. */
    CUT,
    /** The Lagrangian is below the target at the anchor, so these multipliers cannot succeed. */
    NO_MARGIN,
    /** The theorem does not apply. */
    NOT_SMOOTH
  }

  /** For a problem with Hessians. It sees through monotone outer functions, and convex kinks. */
  static LagrangianBound of(CompiledProblem problem, WorkCounter counter) {
    LagrangianBound inner = InnerFunctionLagrangianBound.of(problem, counter);
    return inner == null ? EpigraphLagrangianBound.of(problem, counter) : inner;
  }

  /**
   * Forgets the last box. Otherwise its Hessian serves each box within it, which gives valid but
   * weaker cuts.
   */
  void start();

  /**
   * Tries to write a cut that keeps the region from reaching below a finite vector.
   *
   * @param multipliers as {@link LocalSolver#multipliers}, with or without those of the pieces
   */
  Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut);

  /**
   * Its first entries are each variable's share of the error in the last cut; null if a smaller box
   * would not have mended it.
   */
  double @Nullable [] errors();
}
