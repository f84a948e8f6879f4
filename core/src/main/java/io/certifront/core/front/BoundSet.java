package io.certifront.core.front;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The minimal vectors of a set. It stands for all that is at least as large as one of them. */
public final class BoundSet {
  private final DominanceIndex<Entry> index;

  private static final class Entry implements DominanceIndex.Keyed {
    private final double[] vector;

    Entry(double[] vector) {
      this.vector = vector;
    }

    @Override
    public double[] key() {
      return vector;
    }
  }

  public BoundSet(int objectives) {
    index = DominanceIndex.ofNondominated(objectives);
  }

  public int size() {
    return index.size();
  }

  /** Keeps a copy of the vector, unless it is covered already. */
  public void add(double[] vector) {
    if (!covers(vector)) {
      insert(vector.clone());
    }
  }

  /** As {@link #add}, but it keeps the vector itself, which no one may change. */
  public void addUnchanging(double[] vector) {
    if (!covers(vector)) {
      insert(vector);
    }
  }

  public boolean covers(double[] vector) {
    return index.anyAtMost(vector);
  }

  /** About how many units the vector must rise to be covered. */
  public double gap(double[] vector, double[] unit) {
    Entry nearest = index.nearest(vector, unit);
    return nearest == null ? POSITIVE_INFINITY : Vectors.shift(vector, nearest.vector, unit);
  }

  /** The vectors, in lexicographic order. They are not to be changed. */
  public List<double[]> vectors() {
    List<double[]> vectors = new ArrayList<>(size());
    for (Entry entry : index.toList()) {
      vectors.add(entry.vector);
    }
    vectors.sort(Arrays::compare);
    return vectors;
  }

  private void insert(double[] vector) {
    index.removeAtLeast(vector, dominated -> true);
    index.add(new Entry(vector));
  }
}
