package io.certifront.core.algebra;

import java.util.Arrays;

/** The positions off the diagonal at which a sparse symmetric matrix may have entries. */
public final class SymmetricPattern {
  private final int[] counts;
  private int[] pairs = new int[64];
  private int size;

  public SymmetricPattern(int order) {
    counts = new int[order];
  }

  /** A position may be added more than once. */
  public void add(int i, int j) {
    if (i == j) {
      return;
    }
    if (size == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * size);
    }
    pairs[size++] = i;
    pairs[size++] = j;
    counts[i]++;
    counts[j]++;
  }

  /** For each row, the columns of its entries, each once. */
  int[][] adjacency() {
    int[][] neighbours = new int[counts.length][];
    for (int i = 0; i < counts.length; i++) {
      neighbours[i] = new int[counts[i]];
    }
    int[] filled = new int[counts.length];
    for (int at = 0; at < size; at++) {
      neighbours[pairs[at]][filled[pairs[at]]++] = pairs[at ^ 1];
    }
    int[] lastSeenIn = new int[counts.length];
    Arrays.fill(lastSeenIn, -1);
    for (int i = 0; i < counts.length; i++) {
      int kept = 0;
      for (int j : neighbours[i]) {
        if (lastSeenIn[j] != i) {
          lastSeenIn[j] = i;
          neighbours[i][kept++] = j;
        }
      }
      neighbours[i] = kept == counts[i] ? neighbours[i] : Arrays.copyOf(neighbours[i], kept);
    }
    return neighbours;
  }
}
