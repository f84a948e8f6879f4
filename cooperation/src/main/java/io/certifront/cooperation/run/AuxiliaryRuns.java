package io.certifront.cooperation.run;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import io.certifront.core.work.StopSignal;
import java.util.List;

/** Makes a run of its own for each derived problem. */
record AuxiliaryRuns(double equalityTolerance, StopSignal stop) implements AuxiliarySolver {
  @Override
  public RunResult solve(Model model, Overrides overrides, List<double[]> starts) {
    Overrides shared =
        Overrides.NONE.with(
            options -> options.equalityTolerance(equalityTolerance).deterministic(true));
    return RunCoordinator.solveAuxiliary(
        new Problem(model), Options.of(model, shared.then(overrides)), starts, stop);
  }

  @Override
  public boolean isStopped() {
    return stop.isStopped();
  }
}
