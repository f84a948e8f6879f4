package io.certifront.core.algebra;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * An elimination order of approximate minimum degree (Amestoy, Davis and Duff 1996). It works on
 * the quotient graph, where an eliminated node is an <em>element</em> that stands for the clique of
 * its neighbours. Nearly dense rows come last, since updating their degrees would take most of the
 * time.
 */
final class MinimumDegree {
  final int[] order;

  /** For each eliminated node, the later nodes in its column of the factor. */
  final int[][] columns;

  /** A node's list holds both its neighbours and its elements. It never grows. */
  private final int[][] lists;

  private final int[] lengths;
  private final boolean[] dense;
  private final boolean[] eliminated;
  private final boolean[] absorbed;

  /** The step at which a node was last in the pivot's clique, or an element was last counted. */
  private final int[] marks;

  /** How many nodes of an element lie outside the pivot's clique. */
  private final int[] outside;

  private final int[] clique;
  private final DegreeBuckets buckets;

  MinimumDegree(SymmetricPattern pattern) {
    lists = pattern.adjacency();
    int n = lists.length;
    order = new int[n];
    columns = new int[n][];
    lengths = new int[n];
    dense = new boolean[n];
    eliminated = new boolean[n];
    absorbed = new boolean[n];
    marks = new int[n];
    outside = new int[n];
    clique = new int[n];
    buckets = new DegreeBuckets(n, n);
  }

  /**
   * Returns false once a factorisation would take more operations than this, or the run is stopped.
   */
  boolean run(long maxCost, WorkCounter counter) {
    int n = order.length;
    int sparse = n;
    long cost = 0;
    for (int i = 0; i < n; i++) {
      lengths[i] = lists[i].length;
      dense[i] = lengths[i] > 10 * Math.sqrt(n);
      if (dense[i]) {
        order[--sparse] = i;
      } else {
        buckets.add(i, lengths[i]);
      }
    }
    for (int k = 0; k < n; k++) {
      if (k < sparse) {
        order[k] = buckets.removeMin();
        eliminate(order[k], k + 1);
      } else {
        columns[order[k]] = Arrays.copyOfRange(order, k + 1, n);
      }
      long height = columns[order[k]].length + 2L;
      cost += height * height / 2;
      counter.add(40 * height);
      if (cost > maxCost || (k % 256 == 255 && counter.isStopped())) {
        return false;
      }
    }
    return true;
  }

  private void eliminate(int pivot, int step) {
    eliminated[pivot] = true;
    int size = 0;
    for (int at = 0; at < lengths[pivot]; at++) {
      int entry = lists[pivot][at];
      if (!eliminated[entry]) {
        size = join(entry, size, step);
      } else if (!absorbed[entry]) {
        absorbed[entry] = true;
        for (int node : columns[entry]) {
          size = node == pivot ? size : join(node, size, step);
        }
      }
    }
    columns[pivot] = Arrays.copyOf(clique, size);
    for (int node : columns[pivot]) {
      for (int at = 0; !dense[node] && at < lengths[node]; at++) {
        int entry = lists[node][at];
        if (eliminated[entry]) {
          outside[entry] = (marks[entry] == step ? outside[entry] : columns[entry].length) - 1;
          marks[entry] = step;
        }
      }
    }
    for (int node : columns[pivot]) {
      if (!dense[node]) {
        update(node, pivot, step);
      }
    }
  }

  private int join(int node, int size, int step) {
    if (marks[node] == step) {
      return size;
    }
    marks[node] = step;
    clique[size] = node;
    return size + 1;
  }

  /** Replaces by the pivot's element whatever that covers in a node's list. */
  private void update(int node, int pivot, int step) {
    int[] list = lists[node];
    int kept = 0;
    long degree = columns[pivot].length - 1L;
    for (int at = 0; at < lengths[node]; at++) {
      int entry = list[at];
      if (eliminated[entry] ? entry != pivot && !absorbed[entry] : marks[entry] != step) {
        list[kept++] = entry;
        degree += eliminated[entry] ? outside[entry] : 1;
      }
    }
    list[kept] = pivot;
    lengths[node] = kept + 1;
    buckets.changeKey(node, (int) Math.min(degree, order.length - step));
  }
}
