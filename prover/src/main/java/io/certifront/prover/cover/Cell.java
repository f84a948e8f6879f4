package io.certifront.prover.cover;

import io.certifront.core.dominance.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A box of objective space, in a partition that is built only where it is visited. Its pivot is a
 * bound vector that covers the box's upper corner. Part j of the rest lies below the pivot in
 * objective j, and not below it in the earlier ones. A cell without a pivot is not covered at all.
 */
final class Cell {
  private static final int UNCHOSEN = -2;

  private final Targets targets;
  private final double[] lower;

  /** The cell ends just before this vector. */
  private final double[] upper;

  /** The bound vectors that are strictly below the upper corner. */
  private final int[] candidates;

  private final @Nullable Cell[] parts;
  private int pivot = UNCHOSEN;

  /** While this case is open, nothing in the cell needs to be looked at again. */
  @Nullable CaseMark closedIn;

  /** The whole space. */
  Cell(Targets targets) {
    this(
        targets,
        Vectors.filled(targets.objectives().length, Double.NEGATIVE_INFINITY),
        Vectors.filled(targets.objectives().length, Double.POSITIVE_INFINITY),
        IntStream.range(0, targets.vectors().size()).toArray());
  }

  private Cell(Targets targets, double[] lower, double[] upper, int[] candidates) {
    this.targets = targets;
    this.lower = lower;
    this.upper = upper;
    this.candidates = candidates;
    parts = new Cell[lower.length];
  }

  double upper(int objective) {
    return upper[objective];
  }

  /** The index of the bound vector; negative if there is none. */
  int pivot() {
    if (pivot == UNCHOSEN) {
      pivot = choosePivot();
    }
    return pivot;
  }

  /** Null if that part is empty. There must be a pivot. */
  @Nullable Cell part(int objective) {
    double[] vector = targets.vectors().get(pivot());
    if (parts[objective] == null && vector[objective] > lower[objective]) {
      double[] from = lower.clone();
      for (int i = 0; i < objective; i++) {
        from[i] = Math.max(from[i], vector[i]);
      }
      double[] to = upper.clone();
      to[objective] = vector[objective];
      int[] kept = new int[candidates.length];
      int count = 0;
      for (int candidate : candidates) {
        if (targets.vectors().get(candidate)[objective] < to[objective]) {
          kept[count++] = candidate;
        }
      }
      parts[objective] = new Cell(targets, from, to, Arrays.copyOf(kept, count));
    }
    return parts[objective];
  }

  /** The vector that covers the most volume, counted in ranks so that the partition is balanced. */
  private int choosePivot() {
    double[] logVolumes = new double[candidates.length];
    double[] values = new double[candidates.length];
    for (int i = 0; i < lower.length; i++) {
      for (int k = 0; k < values.length; k++) {
        values[k] = Math.max(lower[i], targets.vectors().get(candidates[k])[i]);
      }
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      for (int k = 0; k < values.length; k++) {
        logVolumes[k] += Math.log(sorted.length - Arrays.binarySearch(sorted, values[k]));
      }
    }
    int best = -1;
    for (int k = 0; k < candidates.length; k++) {
      best = best < 0 || logVolumes[k] > logVolumes[best] ? k : best;
    }
    return best < 0 ? -1 : candidates[best];
  }
}
