package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.SourceLocation;

/** Counts the work of expansion, so that a problem too large is refused before it is built. */
public final class ExpansionBudget {
  /** Index arithmetic, calls and turns of loops leave no operation, but are not free. */
  private static final long MAX_STEPS = 10L * SizeLimits.OPERATIONS;

  private long operations;
  private long steps;

  public void step(SourceLocation place) {
    ReaderThread.throwIfAbandoned();

    if (++steps > MAX_STEPS) {
      throw exceeded(place);
    }
  }

  public void spend(long count, SourceLocation place) {
    foresee((double) count, place);
    operations += count;
  }

  /** Refuses now what is sure to need this many more operations. */
  public void foresee(double count, SourceLocation place) {
    if (operations + count > SizeLimits.OPERATIONS) {
      throw exceeded(place);
    }
  }

  /** Refuses now what is sure to need this many more steps. */
  void foreseeSteps(double count, SourceLocation place) {
    if (steps + count > MAX_STEPS) {
      throw exceeded(place);
    }
  }

  private static InputException exceeded(SourceLocation place) {
    return place.error(
        "this expands past the limit of 2,000,000 operations. Shorten the loops or the tables.");
  }
}
