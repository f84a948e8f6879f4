package io.certifront.interval.search;

import io.certifront.core.front.BoundSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/**
 * The cutoffs that any worker of a search has used. A worker never waits here: while the set is
 * being read, its cutoffs stay in a queue, which the next reader takes in first.
 */
final class SharedCutoffs {
  private final BoundSet set;
  private final Queue<double[]> pending = new ConcurrentLinkedQueue<>();
  private final ReentrantLock lock = new ReentrantLock();

  SharedCutoffs(int objectives) {
    set = new BoundSet(objectives);
  }

  /** Every later reader sees these vectors. They are kept, and never changed. */
  void addAll(List<double[]> cutoffs) {
    if (cutoffs.isEmpty()) {
      return;
    }
    if (!lock.tryLock()) {
      pending.addAll(cutoffs);
      return;
    }
    try {
      takeInPending();
      for (int c = 0; c < cutoffs.size(); c++) {
        set.addUnchanging(cutoffs.get(c));
      }
    } finally {
      lock.unlock();
    }
  }

  /** The reader must not keep the set, nor take the tree's lock. */
  <T> T read(Function<BoundSet, T> reader) {
    lock.lock();
    try {
      takeInPending();
      return reader.apply(set);
    } finally {
      lock.unlock();
    }
  }

  private void takeInPending() {
    for (double[] cutoff = pending.poll(); cutoff != null; cutoff = pending.poll()) {
      set.addUnchanging(cutoff);
    }
  }
}
