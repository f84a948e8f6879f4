package io.certifront.service.experiment;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import java.util.List;

/**
 * One run of one solver on one problem.
 *
 * @param section all the settings that apply to it, merged
 */
public record Trial(ExperimentProblem instance, String solver, long seed, Yaml section) {
  public Options options() {
    return SolverSectionMerger.options(
        Model.of(instance.problem()), section, Overrides.NONE.with(options -> options.seed(seed)));
  }

  /** What it shares with the runs of the other seeds. */
  List<String> kind() {
    return List.of(instance.name(), solver);
  }

  public String label() {
    return instance.name() + ", " + solver + ", seed " + seed;
  }
}
