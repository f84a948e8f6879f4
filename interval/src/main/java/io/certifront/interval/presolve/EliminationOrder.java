package io.certifront.interval.presolve;

import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Orders the variables of some monomials so that each meets few later ones, by minimum degree. */
final class EliminationOrder {
  private EliminationOrder() {}

  /**
   * For each step its variable, and then those that it meets. Null if tables over those would have
   * more entries in all than the limit.
   */
  static @Nullable List<int[]> scopes(
      Set<BitSet> monomials, int variables, long maxEntries, WorkCounter counter) {
    BitSet[] neighbours = new BitSet[variables];
    Arrays.setAll(neighbours, i -> new BitSet());
    BitSet left = new BitSet();
    for (BitSet monomial : monomials) {
      left.or(monomial);
      monomial.stream().forEach(i -> neighbours[i].or(monomial));
      counter.add(200);
    }
    int[] degrees = new int[variables];
    Arrays.setAll(degrees, i -> neighbours[i].cardinality());
    List<int[]> scopes = new ArrayList<>();
    for (long entries = 0; !left.isEmpty(); ) {
      int next = left.nextSetBit(0);
      for (int i = next; i >= 0; i = left.nextSetBit(i + 1)) {
        next = degrees[i] < degrees[next] ? i : next;
      }
      counter.add(5L * variables);
      entries += 1L << Math.min(degrees[next], 60);
      if (entries > maxEntries) {
        return null;
      }
      left.clear(next);
      neighbours[next].clear(next);
      for (int i : neighbours[next].stream().toArray()) {
        neighbours[i].or(neighbours[next]);
        neighbours[i].clear(next);
        degrees[i] = neighbours[i].cardinality();
      }
      scopes.add(IntStream.concat(IntStream.of(next), neighbours[next].stream()).toArray());
    }
    return scopes;
  }
}
