package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Blame;
import io.certifront.core.text.Limits;

/** Counts the work of expansion, so that a problem too large is refused before it is built. */
public final class Budget {
  /** Index arithmetic, calls and turns of loops leave no operation, but are not free. */
  private static final long MOST_STEPS = 10L * Limits.OPERATIONS;

  private long operations;
  private long steps;

  public void step(Blame place) {
    if (++steps > MOST_STEPS) {
      throw exceeded(place);
    }
  }

  public void spend(long count, Blame place) {
    foresee((double) count, place);
    operations += count;
  }

  /** Refuses now what is sure to need this many more operations. */
  public void foresee(double count, Blame place) {
    if (operations + count > Limits.OPERATIONS) {
      throw exceeded(place);
    }
  }

  private static InputException exceeded(Blame place) {
    return place.error(
        "this expands past the limit of 2,000,000 operations. Shorten the loops or the tables.");
  }
}
