package io.certifront.interval.schedule;

import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a contractor when its account is due, and credits it with what it removes. The contractor is
 * built at its first call, so that the account pays for that too.
 */
public final class ScheduledContractor implements Contractor {
  /** The nodes that closing a region is taken to save. Each halving of it saves one. */
  private static final double CLOSING_GAIN = 3;

  private final PartAccount account;
  private final Supplier<Contractor> factory;
  private @Nullable Contractor contractor;
  private double[] before = new double[0];
  private double halvings;

  public ScheduledContractor(PartAccount account, Supplier<Contractor> factory) {
    this.account = account;
    this.factory = factory;
  }

  /** About how many bisections the last call was worth. */
  public double halvings() {
    return halvings;
  }

  @Override
  public boolean contract(Region region) {
    halvings = 0;
    if (!account.isDue()) {
      return true;
    }
    account.begin();
    if (contractor == null) {
      contractor = factory.get();
      before = new double[region.box.length];
    }
    System.arraycopy(region.box, 0, before, 0, before.length);
    boolean kept = contractor.contract(region);
    halvings = kept ? halvingsTo(region.box) : 0;
    account.end(kept ? Math.min(CLOSING_GAIN, halvings) : CLOSING_GAIN);
    return kept;
  }

  /** Halving a variable counts as about one, and narrowing it to a point as two. */
  private double halvingsTo(double[] box) {
    double sum = 0;
    for (int i = 0; i < box.length; i += 2) {
      double was = before[i + 1] - before[i];
      double width = box[i + 1] - box[i];
      if (width < was && was > 1e-14 * Math.abs(box[i])) {
        double lost = 1 - width / was;
        sum += lost * (0.5 + 1.5 * lost);
      }
    }
    return sum;
  }
}
