package io.certifront.service.cli;

import picocli.CommandLine.Option;

/** The options that say how to solve. */
final class SolverArguments extends SettingArguments {

  @Option(
      names = "--relative",
      paramLabel = "R",
      order = 10,
      description =
          "Tolerance as a share of each objective's spread over the front. Default: 1e-6 for one"
              + " objective, 1e-3 for two, 1e-2 for more.")
  void relative(String text) {
    given.put("relative", text);
  }

  @Option(
      names = "--absolute",
      paramLabel = "A[,A...]",
      order = 11,
      description = "Least tolerance, for all objectives or for each. Default: 1e-8.")
  void absolute(String text) {
    given.put("absolute", text);
  }

  @Option(
      names = "--equality-tolerance",
      paramLabel = "T",
      order = 12,
      description = "Relax each equality h = 0 to |h| <= T. Default: 0, exact; 1e-8 for Minibex.")
  void equalityTolerance(String text) {
    given.put("equality-tolerance", text);
  }

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 15,
      description = "Threads that compute at once. Default: one for each processor.")
  void threads(String text) {
    given.put("threads", text);
  }

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 16,
      description = "Seed of the random numbers. Default: 1.")
  void seed(String text) {
    given.put("seed", text);
  }

  @Option(
      names = "--deterministic",
      order = 17,
      description = "Use one thread, so that a seed always gives the same result.")
  void deterministic(boolean value) {
    given.put("deterministic", String.valueOf(value));
  }

  @Option(
      names = "--tight-points",
      order = 17,
      description =
          "Accept designs on a jump, or whose inequalities pin each other. They are proved at one point of their box.")
  void tightPoints(boolean value) {
    given.put("tight-points", String.valueOf(value));
  }

  @Option(
      names = "--without",
      paramLabel = "METHOD[,METHOD...]",
      order = 18,
      description = "Turn off evolution, continuation or search.")
  void without(String text) {
    given.merge("without", text, (earlier, later) -> earlier + "," + later);
  }

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      order = 19,
      description = "Run a paper's method: martin-2014 or charibde.")
  void preset(String text) {
    given.put("preset", text);
  }

  @Option(
      names = "--pave",
      paramLabel = "WIDTH",
      order = 20,
      description = "Also enclose every Pareto-optimal design, in boxes no wider than this.")
  void pave(String text) {
    given.put("pave", text);
  }
}
