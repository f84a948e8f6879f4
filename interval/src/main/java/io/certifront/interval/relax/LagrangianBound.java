package io.certifront.interval.relax;

import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import org.jspecify.annotations.Nullable;

/** Makes cuts from a second-order bound on a Lagrangian. Multipliers and anchors only suggest. */
public interface LagrangianBound {
  /** What came of an attempt. */
  enum Outcome {
    /** A cut was written, though it may fall short. */
    CUT,
    /** The anchor itself shows that these multipliers cannot do it. */
    NO_ROOM,
    /** The theorem does not apply. */
    NOT_SMOOTH
  }

  /** For a problem with Hessians. It sees through monotone outer functions, and convex kinks. */
  static LagrangianBound of(CompiledProblem problem, WorkCounter meter) {
    LagrangianBound peeled = InnerFunctionLagrangianBound.of(problem, meter);
    return peeled == null ? EpigraphLagrangianBound.of(problem, meter) : peeled;
  }

  /** Goes before the cuts of each new region. */
  void start();

  /**
   * Tries to write a cut that keeps the region from reaching below a finite vector.
   *
   * @param multipliers as {@link LocalSolver#multipliers}, with or without those of the pieces
   */
  Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut);

  /**
   * Begins with each variable's share of the error in the last cut; null if a smaller box would not
   * have mended it.
   */
  double @Nullable [] errors();
}
