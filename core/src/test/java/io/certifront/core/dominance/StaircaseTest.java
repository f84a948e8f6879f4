package io.certifront.core.dominance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaircaseTest {
  private static final class Item implements DominanceIndex.Keyed {
    private final double[] key;

    Item(double... key) {
      this.key = key;
    }

    @Override
    public double[] key() {
      return key;
    }
  }

  /** Whole numbers give many ties, and the rare deep vector empties several blocks at once. */
  @ParameterizedTest
  @ValueSource(ints = {10, 3000})
  void agreesWithAKdTree(int width) {
    Random random = new Random(width);
    DominanceIndex<Item> staircase = new Staircase<>();
    DominanceIndex<Item> tree = new KdTree<>(2);
    int largest = 0;
    for (int step = 0; step < 5000; step++) {
      double[] vector = draw(random, width, step % 1500 == 1499 ? width / 4 : 3);
      assertSameAnswers(staircase, tree, draw(random, width, width / 8));
      // Next to the last query, where the finger is.
      int shift = random.nextInt(9) - 4;
      assertSameAnswers(staircase, tree, vector);
      assertSameAnswers(staircase, tree, new double[] {vector[0] + shift, vector[1] - shift});
      if (step % 50 == 0) {
        assertSameAnswers(staircase, tree, new double[] {NEGATIVE_INFINITY, vector[1]});
        assertSameAnswers(staircase, tree, new double[] {vector[0], POSITIVE_INFINITY});
      }
      boolean adds = step % 7 > 0 && !tree.anyAtMost(vector);
      Item item = new Item(vector);
      for (DominanceIndex<Item> index : List.of(staircase, tree)) {
        index.removeAtLeast(vector, old -> adds || old.key[0] % 3 == 0);
        if (adds) {
          index.add(item);
        }
      }
      largest = Math.max(largest, staircase.size());
    }
    assertThat(staircase.toList()).containsExactlyInAnyOrderElementsOf(tree.toList());
    assertThat(largest).isGreaterThan(width / 5);
  }

  @Test
  void refusesAKeyThatIsComparableToAnother() {
    DominanceIndex<Item> staircase = new Staircase<>();
    staircase.add(new Item(1, 1));
    for (double[] key : new double[][] {{1, 1}, {1, 0}, {0, 1}, {2, 1}, {1, 2}, {Double.NaN, 2}}) {
      assertThatThrownBy(() -> staircase.add(new Item(key)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static double[] draw(Random random, int width, int depth) {
    int x = random.nextInt(width);
    return new double[] {x, width - x - depth + random.nextInt(4)};
  }

  private static void assertSameAnswers(
      DominanceIndex<Item> given, DominanceIndex<Item> expected, double[] vector) {
    assertThat(answers(given, vector)).isEqualTo(answers(expected, vector));
  }

  private static List<Object> answers(DominanceIndex<Item> index, double[] vector) {
    List<Item> above = new ArrayList<>();
    index.collectAtLeast(vector, above);
    double[] unit = {0.5, 2};
    Item nearest = index.nearest(vector, unit);
    List<Object> answers =
        new ArrayList<>(List.of(index.size(), index.anyAtMost(vector), new HashSet<>(above)));
    answers.add(nearest == null ? null : Vectors.shift(vector, nearest.key, unit));
    for (int c = 0; c < 2; c++) {
      answers.addAll(
          List.of(
              index.min(c),
              index.max(c),
              index.minAmongAtMost(vector, c),
              index.maxAmongAbove(vector, c)));
    }
    return answers;
  }
}
