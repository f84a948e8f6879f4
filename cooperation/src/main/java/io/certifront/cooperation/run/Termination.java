package io.certifront.cooperation.run;

import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import io.certifront.core.result.FrontEnclosure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run's status, with one sentence on why. It is "proved" only if the points and the bound
 * themselves show that.
 */
record Termination(Status status, String reason) {
  /** For a bound that a certified point has shown to be false. */
  static final Termination CONTRADICTION =
      new Termination(
          Status.UNPROVED,
          "A feasible point lies below the search's bound, so that bound was withdrawn. This is a fault of the solver or of a checkpoint; please report it.");

  static Termination of(
      FrontEnclosure enclosure,
      @Nullable List<double[]> paving,
      @Nullable String stopReason,
      Options options,
      long nodes) {
    if (enclosure.isInfeasible()) {
      return new Termination(Status.INFEASIBLE, "The search ruled out the whole domain.");
    }
    boolean coarse =
        paving != null && paving.stream().anyMatch(box -> isWider(box, options.search().pave()));
    if (enclosure.isProof() && !coarse) {
      return new Termination(Status.PROVED, "The gap closed to within the tolerance.");
    }
    if (stopReason != null) {
      return new Termination(Status.STOPPED, stopReason);
    }
    if (!options.uses(Source.SEARCH)) {
      return new Termination(
          Status.UNPROVED, "The search was off, so nothing bounds the objectives.");
    }
    if (nodes >= options.nodeLimit()) {
      return new Termination(Status.STOPPED, "The node limit was reached.");
    }
    return coarse
        ? new Termination(
            Status.STOPPED,
            "Precision ran out: some box of the paving cannot be split to that width.")
        : new Termination(Status.UNPROVED, obstacle(enclosure));
  }

  private static boolean isWider(double[] box, double width) {
    for (int i = 0; i < box.length; i += 2) {
      if (subUp(box[i + 1], box[i]) > width) {
        return true;
      }
    }
    return false;
  }

  private static String obstacle(FrontEnclosure enclosure) {
    if (enclosure.points().size() == 0) {
      return "No point could be certified, nor all be ruled out; an equality tolerance may help.";
    }
    for (double[] vector : enclosure.bound()) {
      for (double value : vector) {
        if (value <= -Double.MAX_VALUE) {
          return "An objective has no finite bound: it may be unbounded, or divide by zero.";
        }
      }
    }
    return "Precision ran out: the gap cannot close in floating point at this tolerance.";
  }
}
