package io.certifront.benchmarks.solver;

/**
 * What one run cost.
 *
 * @param solving the seconds that the solver itself reports
 * @param process wall seconds, from start to exit
 * @param megabytes the peak resident memory; NaN where it cannot be measured
 * @param note why a run failed, or else empty
 */
public record Sample(
    Ending ending, double solving, double process, double nodes, double megabytes, String note) {

  /** How a run ended. Only a finished one has figures. */
  public enum Ending {
    FINISHED,
    /** It reached the time limit, so all that is known is that it needs more. */
    OVER,
    FAILED
  }

  static final Sample OVER = unfinished(Ending.OVER, "");

  static Sample finished(double solving, double nodes, Processes.Exit exit) {
    return new Sample(Ending.FINISHED, solving, exit.seconds(), nodes, exit.megabytes(), "");
  }

  static Sample failed(String why) {
    return unfinished(Ending.FAILED, why);
  }

  private static Sample unfinished(Ending ending, String note) {
    return new Sample(ending, Double.NaN, Double.NaN, Double.NaN, Double.NaN, note);
  }
}
