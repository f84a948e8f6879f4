package io.certifront.core.algebra;

import java.util.Arrays;

/** Pairs of an index and a value, in no order. */
public final class SparseVector {
  private int[] indices;
  private double[] values;
  private int size;

  public SparseVector(int capacity) {
    indices = new int[capacity];
    values = new double[capacity];
  }

  public int size() {
    return size;
  }

  public int index(int entry) {
    return indices[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  /** The index must be new. */
  public void append(int index, double value) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size + 4);
      values = Arrays.copyOf(values, indices.length);
    }
    indices[size] = index;
    values[size++] = value;
  }

  void set(int entry, double value) {
    values[entry] = value;
  }

  /** The last entry takes its place. */
  void remove(int entry) {
    indices[entry] = indices[--size];
    values[entry] = values[size];
  }

  /** The entry with this index, or -1. */
  int find(int index) {
    int entry = size - 1;
    while (entry >= 0 && indices[entry] != index) {
      entry--;
    }
    return entry;
  }
}
