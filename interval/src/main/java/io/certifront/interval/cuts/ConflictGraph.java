package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The pairs of literals that are never both true. Literal {@code 2b + v} says that binary b has the
 * value v. Binaries beyond the first {@value #MAX_BINARIES} are left out.
 */
final class ConflictGraph {
  private static final int MAX_BINARIES = 2048;

  /** The column of each binary. */
  final int[] columns;

  final BitSet[] neighbours;
  private final int[] binaries;
  private final double[] lower;
  private final double[] upper;
  private final WorkCounter counter;

  ConflictGraph(boolean[] integer, double[] lower, double[] upper, WorkCounter counter) {
    this.lower = lower;
    this.upper = upper;
    this.counter = counter;
    binaries = new int[integer.length];
    int[] found = new int[Math.min(integer.length, MAX_BINARIES)];
    int count = 0;
    for (int j = 0; j < integer.length; j++) {
      binaries[j] = -1;
      if (integer[j] && lower[j] == 0 && upper[j] == 1 && count < MAX_BINARIES) {
        found[count] = j;
        binaries[j] = count++;
      }
    }
    columns = Arrays.copyOf(found, count);
    neighbours = new BitSet[2 * count];
    for (int literal = 0; literal < neighbours.length; literal++) {
      neighbours[literal] = new BitSet();
    }
  }

  /** The literal that gives the column that value, or -1 if it is not one of the binaries. */
  int literal(int column, boolean value) {
    return binaries[column] < 0 ? -1 : 2 * binaries[column] + (value ? 1 : 0);
  }

  double valueOf(int literal, double[] point) {
    double value = point[columns[literal / 2]];
    return literal % 2 == 1 ? value : 1 - value;
  }

  /** Adds a multiple of the literal to a row. */
  void addTo(RowBuilder row, int literal, double coefficient) {
    boolean positive = literal % 2 == 1;
    row.add(columns[literal / 2], positive ? coefficient : -coefficient);
    row.addConstant(positive ? 0 : coefficient);
  }

  void add(int a, int b) {
    if (a / 2 != b / 2) {
      neighbours[a].set(b);
      neighbours[b].set(a);
    }
  }

  /** Adds the pairs that would together exceed a side of the row. */
  void add(Row row) {
    addSide(row, 1, row.upper());
    addSide(row, -1, -row.lower());
  }

  private void addSide(Row row, int sign, double right) {
    if (!Double.isFinite(right)) {
      return;
    }
    record Item(int literal, double weight) {}
    List<Item> items = new ArrayList<>();
    Interval term = new Interval();
    double room = right;
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      double low = sign > 0 ? row.low(k) : -row.high(k);
      DirectedRounding.mul(term, low, sign > 0 ? row.high(k) : -row.low(k), lower[j], upper[j]);
      room = subUp(room, term.lo);
      if (binaries[j] >= 0) {
        items.add(new Item(literal(j, low > 0), Math.abs(low)));
      }
    }
    items.sort((a, b) -> Double.compare(b.weight, a.weight));
    // From light to heavy, each item conflicts with a growing set of the heaviest.
    BitSet heaviest = new BitSet();
    for (int light = items.size() - 1, heavy = 0; light >= 0; light--) {
      Item item = items.get(light);
      while (heavy < items.size() && addDown(item.weight, items.get(heavy).weight) > room) {
        heaviest.set(items.get(heavy++).literal);
      }
      neighbours[item.literal].or(heaviest);
      neighbours[item.literal].clear(item.literal);
    }
    counter.add(30L * row.size() + 80L * items.size());
  }
}
