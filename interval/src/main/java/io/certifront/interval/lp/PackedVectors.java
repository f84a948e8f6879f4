package io.certifront.interval.lp;

import java.util.Arrays;

/** Sparse vectors stored one after another: the rows or the columns of a matrix. */
final class PackedVectors {
  /** Vector v has the entries from {@code starts[v]} up to {@code starts[v + 1]}. */
  int[] starts = new int[16];

  int[] indices = new int[64];
  double[] values = new double[64];
  int count;
  int entries;

  /** Keeps only the first vectors. */
  void truncate(int kept) {
    count = kept;
    entries = starts[kept];
  }

  /** Adds an entry to the vector that {@link #endVector} will end. */
  void add(int index, double value) {
    reserve(entries + 1);
    indices[entries] = index;
    values[entries++] = value;
  }

  void endVector() {
    if (count + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * count + 2);
    }
    starts[++count] = entries;
  }

  /** Becomes so many vectors, with entry k in the vector {@code owners[k]}. */
  void group(int vectors, int size, int[] owners, int[] entryIndices, double[] entryValues) {
    layOut(vectors, size, owners);
    for (int k = 0; k < size; k++) {
      int place = starts[owners[k] + 1]++;
      indices[place] = entryIndices[k];
      values[place] = entryValues[k];
    }
  }

  /** Becomes the transpose of a matrix whose indices are below {@code vectors}. */
  void transpose(int vectors, PackedVectors source) {
    layOut(vectors, source.entries, source.indices);
    for (int v = 0; v < source.count; v++) {
      for (int k = source.starts[v], end = source.starts[v + 1]; k < end; k++) {
        int place = starts[source.indices[k] + 1]++;
        indices[place] = v;
        values[place] = source.values[k];
      }
    }
  }

  /** Leaves the start of vector v in {@code starts[v + 1]}, which filling it moves to its end. */
  private void layOut(int vectors, int size, int[] owners) {
    if (vectors + 2 > starts.length) {
      starts = new int[2 * vectors + 2];
    }
    reserve(size);
    Arrays.fill(starts, 0, vectors + 2, 0);
    for (int k = 0; k < size; k++) {
      starts[owners[k] + 2]++;
    }
    for (int v = 2; v <= vectors; v++) {
      starts[v] += starts[v - 1];
    }
    count = vectors;
    entries = size;
  }

  void reserve(int size) {
    if (size > indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
  }
}
