package io.certifront.core.dominance;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Items keyed by objective vectors, for queries by dominance. */
public interface DominanceIndex<T extends DominanceIndex.Keyed> {
  /** What an index holds. The key never changes. */
  interface Keyed {
    double[] key();
  }

  /** The fastest index for keys of which none is at most another. */
  static <T extends Keyed> DominanceIndex<T> ofNondominated(int dimension) {
    return dimension == 2 ? new Staircase<>() : new KdTree<>(dimension);
  }

  int size();

  /** The least value of a coordinate; infinity if there is no item. */
  double min(int coordinate);

  /** The largest value of a coordinate; minus infinity if there is no item. */
  double max(int coordinate);

  void add(T item);

  List<T> toList();

  boolean anyAtMost(double[] vector);

  /** Appends the items whose keys are at least the vector. */
  void collectAtLeast(double[] vector, List<T> found);

  /** Removes the items that pass the test, among those whose keys are at least the vector. */
  void removeAtLeast(double[] vector, Predicate<T> test);

  /** The least value in one coordinate, among keys that are at most the vector. */
  double minAmongAtMost(double[] vector, int coordinate);

  /**
   * The largest value in one coordinate, among keys strictly above the vector; minus infinity if
   * there is none.
   */
  double maxAmongAbove(double[] vector, int coordinate);

  /** The item that the vector must move least to reach, by {@link Vectors#shift}; null if none. */
  @Nullable T nearest(double[] vector, double[] unit);
}
