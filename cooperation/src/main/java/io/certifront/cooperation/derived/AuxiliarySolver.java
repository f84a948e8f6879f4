package io.certifront.cooperation.derived;

import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import io.certifront.core.work.StopSignal;
import java.util.List;

/** Solves derived problems, on the caller's thread and under one stop signal. */
public interface AuxiliarySolver extends StopSignal {
  /**
   * Solves deterministically, with the equality tolerance of the user's problem. Once stopped, it
   * still returns what is true.
   *
   * @param starts designs to begin from, which need not be feasible
   */
  RunResult solve(Model model, Overrides overrides, List<double[]> starts);

  double equalityTolerance();
}
