package io.certifront.cooperation.decide;

import io.certifront.core.api.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks of a pick, as it was written.
 *
 * @param best null for the knee, or for the priorities
 * @param priorities objectives in order, each as {@code NAME} or {@code NAME=AMOUNT}
 * @param digits null to leave the design unrounded
 * @param variations each as {@code NAME=AMOUNT}
 */
public record PickRequest(
    List<String> where,
    @Nullable String best,
    List<String> priorities,
    boolean refine,
    @Nullable Integer digits,
    List<String> variations) {

  /** More digits would not fit a double. */
  private static final int MAX_DIGITS = 15;

  public PickRequest {
    where = List.copyOf(where);
    priorities = List.copyOf(priorities);
    variations = List.copyOf(variations);
    if (digits != null && (digits < 1 || digits > MAX_DIGITS)) {
      throw new InputException("--digits: the number of digits must be from 1 to 15.");
    }
    if (best != null && !priorities.isEmpty()) {
      throw new InputException("--best and --priority both say what to pick by. Give one of them.");
    }
  }

  boolean solvesAgain() {
    return refine || !priorities.isEmpty();
  }

  public boolean needsProblem() {
    return solvesAgain() || digits != null || !variations.isEmpty();
  }
}
