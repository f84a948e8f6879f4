package io.certifront.service.cli;

import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Options that are settings of the solver. They override the file's {@code solver} section. */
abstract class SettingArguments {
  final Map<String, String> given = new LinkedHashMap<>();

  final Overrides overrides() {
    Overrides overrides = Overrides.NONE;
    for (Map.Entry<String, String> option : given.entrySet()) {
      try {
        overrides = overrides.with(option.getKey(), option.getValue());
      } catch (InputException wrong) {
        throw new InputException("--" + option.getKey() + ": " + wrong.getMessage());
      }
    }
    return overrides;
  }
}
