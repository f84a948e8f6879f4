package io.certifront.interval.schedule;

import io.certifront.core.work.StopSignal;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import java.util.List;

/** The costlier contractors, for a node that would otherwise be split. Each must earn its time. */
public final class AdaptiveContractors implements Contractor {
  private final List<ScheduledContractor> contractors;
  private final StopSignal stop;
  private double halvings;

  public AdaptiveContractors(List<ScheduledContractor> contractors, StopSignal stop) {
    this.contractors = contractors;
    this.stop = stop;
  }

  /** About how many bisections the last contraction was worth. */
  public double halvings() {
    return halvings;
  }

  @Override
  public boolean contract(Region region) {
    halvings = 0;
    for (int c = 0; c < contractors.size() && !stop.isStopped(); c++) {
      if (!contractors.get(c).contract(region)) {
        return false;
      }
      halvings += contractors.get(c).halvings();
    }
    return true;
  }
}
