package io.certifront.core.indicator;

import io.certifront.core.dominance.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** The volume that vectors dominate, up to a reference point. Adding a vector never lowers it. */
public final class Hypervolume {
  private static final double MAX_EXACT_STEPS = 2e5;
  private static final int SAMPLES = 1 << 16;

  private Hypervolume() {}

  /** Whether {@link #exact} is quick: each objective past three multiplies its cost by the size. */
  public static boolean isAffordable(int size, int objectives) {
    return objectives <= 3 || Math.pow(size, objectives - 2.0) <= MAX_EXACT_STEPS;
  }

  /** Sums exactly and rounds once, so that not even rounding can rank a better set lower. */
  public static double exact(List<double[]> vectors, double[] reference) {
    List<double[]> inside = vectors.stream().filter(v -> Vectors.below(v, reference)).toList();
    return volume(inside, reference, reference.length).doubleValue();
  }

  /**
   * An estimate for vectors from 0 up, within about 0.2% of the whole box's volume. It is exact
   * along the last objective, and samples the others at the same places every time.
   */
  public static double sampled(List<double[]> vectors, double[] reference) {
    int last = reference.length - 1;
    IndexedFront front = new IndexedFront(reference.length, vectors);
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = reference.clone();
    double sum = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (int i = 0; i < last; i++) {
        probe[i] = random.nextDouble() * reference[i];
      }
      sum += Math.max(0, reference[last] - front.minAmongAtMost(probe, last));
    }
    for (int i = 0; i < last; i++) {
      sum *= reference[i];
    }
    return sum / SAMPLES;
  }

  /** Slices along the last of the first so many objectives. */
  private static BigDecimal volume(List<double[]> vectors, double[] reference, int objectives) {
    int last = objectives - 1;
    List<double[]> sorted = new ArrayList<>(vectors);
    sorted.sort(Comparator.comparingDouble(vector -> vector[last]));
    if (objectives == 1) {
      return sorted.isEmpty()
          ? BigDecimal.ZERO
          : DominatedArea.between(sorted.get(0)[0], reference[0]);
    }
    DominatedArea area = new DominatedArea(reference[0], reference[1]);
    if (objectives == 2) {
      sorted.forEach(vector -> area.add(vector[0], vector[1]));
      return area.size();
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < sorted.size(); i++) {
      double[] vector = sorted.get(i);
      BigDecimal section =
          objectives == 3
              ? area.add(vector[0], vector[1]).size()
              : volume(sorted.subList(0, i + 1), reference, last);
      double top = i + 1 < sorted.size() ? sorted.get(i + 1)[last] : reference[last];
      sum = sum.add(section.multiply(DominatedArea.between(vector[last], top)));
    }
    return sum;
  }
}
