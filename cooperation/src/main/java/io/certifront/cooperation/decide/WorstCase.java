package io.certifront.cooperation.decide;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is proved of one design under an {@link Uncertainty}.
 *
 * @param worst by name: no deviation makes an objective worse, or a constraint's slack less
 * @param robust whether every function is defined, and every constraint holds, for all deviations;
 *     null if that is not known
 * @param critical the cases in which a function fails, or may fail
 */
public record WorstCase(Map<String, Double> worst, @Nullable Boolean robust, List<Case> critical) {

  /**
   * One choice of the deviations.
   *
   * @param function among the objectives and then the constraints
   * @param sign -1 for the lower side of an equality, 0 if the function is undefined, otherwise 1
   * @param fails whether it is proved to fail there
   * @param width of the function's range over all deviations
   * @param offsets each deviation by its name, for people
   */
  public record Case(
      String name,
      int function,
      int sign,
      boolean fails,
      double width,
      List<Double> shares,
      Map<String, String> offsets) {}

  /** A case that is proved to fail. */
  public Optional<Case> failure() {
    return critical.stream().filter(Case::fails).findFirst();
  }
}
