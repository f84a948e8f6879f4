package io.certifront.service.cli;

import picocli.CommandLine.Option;

/** The limits that end a run early. */
final class LimitArguments extends SettingArguments {
  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 13,
      description = "Stop after this long, as in 90s, 5m or 2h.")
  void timeLimit(String text) {
    given.put("time-limit", text);
  }

  @Option(
      names = "--node-limit",
      paramLabel = "N",
      order = 14,
      description = "Stop after this many boxes, or parallelotopes of a trace.")
  void nodeLimit(String text) {
    given.put("node-limit", text);
  }
}
