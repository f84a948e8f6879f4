package io.certifront.cluster.coordinator;

import io.certifront.cluster.link.WorkResponse;
import io.certifront.interval.search.NodeLease;
import org.jspecify.annotations.Nullable;

/** What one worker is doing for a run, and how large its next unit is. */
final class Assignment {
  private static final int MIN_BOXES = 64;
  private static final int MAX_UNIT_BYTES = 4 << 20;

  final WorkerHandle handle;

  /** -1 until the worker has a session, and again once a response from it may have been lost. */
  int sessionId = -1;

  int boxes = MIN_BOXES;

  /** The most nodes that its unit may process. */
  long nodes;

  @Nullable NodeLease lease;

  Assignment(WorkerHandle handle) {
    this.handle = handle;
  }

  /** A unit should have enough boxes to fill its slice, and few that come back untouched. */
  void resize(int lent, WorkResponse.Searched searched, int variables) {
    int maxBoxes = MAX_UNIT_BYTES / (16 * variables + 128);
    if (searched.outcome().open().isEmpty() && lent >= boxes) {
      boxes = Math.min(2 * boxes, Math.max(maxBoxes, MIN_BOXES));
    } else if (searched.nodes() < lent / 2) {
      boxes = Math.max(boxes / 2, MIN_BOXES);
    }
  }
}
