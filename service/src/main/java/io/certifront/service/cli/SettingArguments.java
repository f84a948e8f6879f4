package io.certifront.service.cli;

import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.settings.SolverSection;
import io.certifront.core.api.InputException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Options that are settings of the solver. They override the file's {@code solver} section. */
abstract class SettingArguments {
  final Map<String, String> given = new LinkedHashMap<>();

  final Settings applyTo(Settings earlier) {
    Settings settings = earlier;
    for (Map.Entry<String, String> option : given.entrySet()) {
      try {
        settings = SolverSection.with(settings, option.getKey(), option.getValue());
      } catch (InputException wrong) {
        throw new InputException("--" + option.getKey() + ": " + wrong.getMessage());
      }
    }
    return settings;
  }
}
