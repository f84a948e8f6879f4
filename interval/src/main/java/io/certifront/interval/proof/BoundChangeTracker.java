package io.certifront.interval.proof;

import io.certifront.interval.contract.Region;
import org.jspecify.annotations.Nullable;

/**
 * Gives each bound change of the focus node its reason. It compares the node's bounds after each
 * call of a part, so that no part can forget to report one.
 */
public final class BoundChangeTracker {
  private final ProofLog log;
  private @Nullable Region region;
  private Region logged = new Region(0, 0);
  private String lastReason = "";

  public BoundChangeTracker(ProofLog log) {
    this.log = log;
  }

  public boolean isActive() {
    return log != ProofLog.NONE;
  }

  public void enter(Region entered) {
    if (isActive()) {
      region = entered;
      logged = entered.duplicate();
      log.enter(entered);
    }
  }

  /** Logs the changes since the last call as the work of this part. */
  public void attribute(String reason) {
    if (region == null) {
      return;
    }
    lastReason = reason;
    for (int i = 0; 2 * i < region.box.length; i++) {
      compare(BoundChange.Kind.VARIABLE_LOWER, i, logged.box[2 * i], region.box[2 * i]);
      compare(BoundChange.Kind.VARIABLE_UPPER, i, logged.box[2 * i + 1], region.box[2 * i + 1]);
    }
    for (int f = 0; f < region.lo.length; f++) {
      compare(BoundChange.Kind.OBJECTIVE_LOWER, f, logged.lo[f], region.lo[f]);
      compare(BoundChange.Kind.OBJECTIVE_UPPER, f, logged.hi[f], region.hi[f]);
    }
    logged.copy(region);
  }

  /** The part that ran last has closed the node. */
  public void close() {
    log.close(lastReason);
    region = null;
  }

  public void split(Region low, Region high) {
    log.split(low, high);
    region = null;
  }

  private void compare(BoundChange.Kind kind, int index, double before, double after) {
    if (after != before) {
      log.tighten(new BoundChange(lastReason, kind, index, after));
    }
  }
}
