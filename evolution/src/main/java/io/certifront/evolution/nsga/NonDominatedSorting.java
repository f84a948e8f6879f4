package io.certifront.evolution.nsga;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Non-dominated sorting by binary search over the fronts (Zhang et al. 2015), and crowding. */
final class NonDominatedSorting {
  private NonDominatedSorting() {}

  /** Sets each score's rank and crowding. A repeated score goes to a later front. */
  static void rank(List<RankedFitness> scores) {
    List<RankedFitness> sorted = new ArrayList<>(scores);
    Collections.sort(sorted);
    List<List<RankedFitness>> fronts = new ArrayList<>();
    for (RankedFitness score : sorted) {
      int low = 0;
      for (int high = fronts.size(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (isDominated(score, fronts.get(middle))) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (low == fronts.size()) {
        fronts.add(new ArrayList<>());
      }
      fronts.get(low).add(score);
      score.rank = low;
      score.crowding = 0;
    }
    fronts.forEach(NonDominatedSorting::crowd);
  }

  private static boolean isDominated(RankedFitness score, List<RankedFitness> front) {
    // With two objectives a front is in order, so only its last member can dominate.
    int first = score.objectives.length <= 2 ? front.size() - 1 : 0;
    for (int i = front.size() - 1; i >= first; i--) {
      if (front.get(i).dominates(score)) {
        return true;
      }
    }
    return false;
  }

  private static void crowd(List<RankedFitness> front) {
    int last = front.size() - 1;
    for (int f = 0; last > 0 && f < front.get(0).objectives.length; f++) {
      int objective = f;
      front.sort((a, b) -> Double.compare(a.objectives[objective], b.objectives[objective]));
      double spread = front.get(last).objectives[f] - front.get(0).objectives[f];
      front.get(0).crowding = POSITIVE_INFINITY;
      front.get(last).crowding = POSITIVE_INFINITY;
      for (int i = 1; i < last && spread > 0 && spread < POSITIVE_INFINITY; i++) {
        front.get(i).crowding +=
            (front.get(i + 1).objectives[f] - front.get(i - 1).objectives[f]) / spread;
      }
    }
  }
}
