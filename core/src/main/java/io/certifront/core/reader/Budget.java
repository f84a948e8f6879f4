package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Limits;

/** Counts the work of expansion, so that a problem too large is refused before it is built. */
final class Budget {
  /** Index arithmetic, calls and turns of loops leave no operation, but are not free. */
  private static final long MOST_STEPS = 10L * Limits.OPERATIONS;

  private long operations;
  private long steps;

  void step(Syntax.Place place) {
    if (++steps > MOST_STEPS) {
      throw exceeded(place);
    }
  }

  void spend(long count, Syntax.Place place) {
    foresee((double) count, place);
    operations += count;
  }

  /** Refuses now what is sure to need this many more operations. */
  void foresee(double count, Syntax.Place place) {
    if (operations + count > Limits.OPERATIONS) {
      throw exceeded(place);
    }
  }

  private static InputException exceeded(Syntax.Place place) {
    return place.error(
        "this expands past the limit of 2,000,000 operations. Shorten the loops or the tables.");
  }
}
