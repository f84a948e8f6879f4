package io.certifront.interval.lp;

import java.util.Arrays;

/**
 * A triangular matrix that grows by whole vectors: columns if it is upper triangular, and rows if
 * it is lower. The entries of a vector all lie at earlier positions than its own.
 */
final class TriangularMatrix {
  final PackedVectors vectors = new PackedVectors();

  /** The same entries the other way round, but for those of the appended vectors. */
  final PackedVectors transposed = new PackedVectors();

  /** For each position, the last appended entry there, or -1. */
  int[] lastEntries = new int[0];

  /**
   * For each appended entry of {@link #vectors}, its vector and the entry before at its position.
   */
  int[] owners = new int[0];

  int[] previousEntries = new int[0];

  /** A zero takes the position out of the system. */
  double[] inverseDiagonal = new double[0];

  /** Takes entry k into the vector {@code entryOwners[k]}, and sets the diagonal to one. */
  void load(int size, int capacity, Triplets entries, int[] entryOwners, int[] positions) {
    vectors.group(size, entries.size, entryOwners, positions, entries.values);
    transposed.group(size, entries.size, positions, entryOwners, entries.values);
    if (capacity > lastEntries.length) {
      lastEntries = new int[capacity + size / 2];
      inverseDiagonal = new double[lastEntries.length];
    }
    Arrays.fill(lastEntries, 0, size, -1);
    Arrays.fill(inverseDiagonal, 0, size, 1);
  }

  int size() {
    return vectors.count;
  }

  int appendedEntries() {
    return vectors.entries - transposed.entries;
  }

  /** Appends a multiple of a vector, without its entry at one position. */
  void append(PackedVectors source, double factor, int omitted, double inverseOfDiagonal) {
    int position = size();
    vectors.reserve(vectors.entries + source.entries);
    if (owners.length < vectors.indices.length) {
      owners = Arrays.copyOf(owners, vectors.indices.length);
      previousEntries = Arrays.copyOf(previousEntries, owners.length);
    }
    int entry = vectors.entries;
    for (int k = 0; k < source.entries; k++) {
      int p = source.indices[k];
      if (p != omitted) {
        vectors.indices[entry] = p;
        vectors.values[entry] = factor * source.values[k];
        owners[entry] = position;
        previousEntries[entry] = lastEntries[p];
        lastEntries[p] = entry++;
      }
    }
    vectors.entries = entry;
    vectors.endVector();
    transposed.endVector();
    lastEntries[position] = -1;
    inverseDiagonal[position] = inverseOfDiagonal;
  }

  /** Takes back the last appended vector. */
  void removeLast() {
    int position = size() - 1;
    for (int k = vectors.starts[position]; k < vectors.entries; k++) {
      lastEntries[vectors.indices[k]] = previousEntries[k];
    }
    vectors.truncate(position);
    transposed.truncate(position);
  }
}
