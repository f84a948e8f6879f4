package io.certifront.prover.exact;

import io.certifront.checker.proof.Literal;
import io.certifront.prover.search.Bisection;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * Tests a case in exact fractions before it is split. It does so where no split is left, after a
 * test that succeeded, and otherwise for a small share of the work.
 */
public final class ExactRefutation implements Relaxation {
  private static final int FIRST_TESTED_CASE = 16;
  private static final int WORK_RATIO = 50;
  private static final long MIN_WORK_LIMIT = 20_000_000;

  private final ProverContext context;
  private final Bisection bisection;
  private final int size;
  private long cases;
  private long wasted;
  private boolean succeeded;

  /** It works on the nodes that exist now. */
  public ExactRefutation(ProverContext context) {
    this.context = context;
    size = context.proof().size();
    bisection = new Bisection(context);
  }

  @Override
  public void tighten(double[] corner) {}

  @Override
  public @Nullable Literal branch() {
    long start = context.counter().work();
    boolean isDue = ++cases >= FIRST_TESTED_CASE && wasted <= start / WORK_RATIO;
    if (succeeded || isDue || bisection.branch() == null) {
      try {
        new ExactSystem(context, size).refute(start + Math.max(MIN_WORK_LIMIT, start / 4));
        succeeded = context.proof().isContradicted();
      } catch (ArithmeticException tooLarge) {
        succeeded = false;
      }
      wasted += succeeded ? 0 : context.counter().work() - start;
    }
    return null;
  }
}
