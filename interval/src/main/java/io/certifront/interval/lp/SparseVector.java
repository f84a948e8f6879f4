package io.certifront.interval.lp;

/** A dense array with a list of the places that may be nonzero. */
final class SparseVector {
  double[] values = new double[0];
  int[] indices = new int[0];
  int size;

  /** Empties the vector, and makes room for indices below the dimension. */
  void reset(int dimension) {
    clear();
    if (dimension >= values.length) {
      values = new double[dimension + dimension / 2 + 1];
      indices = new int[values.length];
    }
  }

  void clear() {
    double[] x = values;
    int[] listed = indices;
    for (int k = size - 1; k >= 0; k--) {
      x[listed[k]] = 0;
    }
    size = 0;
  }

  /** Sets an entry that is not listed yet to a value that is not zero. */
  void append(int index, double value) {
    values[index] = value;
    indices[size++] = index;
  }

  /** Adds a multiple of the entries from {@code from} up to {@code to} of a packed vector. */
  void addMultiple(double factor, int[] packedIndices, double[] packedValues, int from, int to) {
    double[] x = values;
    int[] listed = indices;
    int count = size;
    for (int k = from; k < to; k++) {
      int index = packedIndices[k];
      double old = x[index];
      if (old == 0) {
        listed[count++] = index;
      }
      x[index] = nonzero(old + factor * packedValues[k]);
    }
    size = count;
  }

  void add(int index, double value) {
    if (values[index] == 0) {
      indices[size++] = index;
    }
    values[index] = nonzero(values[index] + value);
  }

  double squaredNorm() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += values[indices[k]] * values[indices[k]];
    }
    return sum;
  }

  /** A listed entry must not be zero, or it would be listed again. */
  private static double nonzero(double value) {
    return value == 0 ? 1e-100 : value;
  }
}
