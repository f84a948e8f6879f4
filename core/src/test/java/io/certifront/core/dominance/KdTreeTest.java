package io.certifront.core.dominance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Clouds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KdTreeTest {
  private static final class Item implements DominanceIndex.Keyed {
    private final int id;
    private final double[] key;

    Item(int id, double[] key) {
      this.id = id;
      this.key = key;
    }

    @Override
    public double[] key() {
      return key;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void agreesWithAListWhenKeysRepeatAndDominate(int dimension) {
    KdTree<Item> tree = new KdTree<>(dimension);
    List<Item> list = new ArrayList<>();
    List<double[]> cloud = Clouds.sinking(dimension, 1_200, 18);
    for (int id = 0; id < cloud.size(); id++) {
      double[] vector = cloud.get(id);
      if (id % 3 > 0) {
        list.add(new Item(id, vector));
        tree.add(list.get(list.size() - 1));
        continue;
      }
      int axis = id / 3 % dimension;
      List<Item> below = list.stream().filter(item -> Clouds.atMost(item.key, vector)).toList();
      assertThat(tree.anyAtMost(vector)).isEqualTo(!below.isEmpty());
      assertThat(tree.minAmongAtMost(vector, axis))
          .isEqualTo(values(below, axis).min().orElse(POSITIVE_INFINITY));
      List<Item> above = new ArrayList<>();
      tree.collectAtLeast(vector, above);
      assertThat(ids(above))
          .isEqualTo(ids(list.stream().filter(item -> Clouds.atMost(vector, item.key)).toList()));
      tree.removeAtLeast(vector, item -> item.id % 5 > 0);
      list.removeIf(item -> item.id % 5 > 0 && Clouds.atMost(vector, item.key));
      assertThat(ids(tree.toList())).isEqualTo(ids(list));
      assertThat(tree.size()).isEqualTo(list.size());
      assertThat(tree.min(axis)).isEqualTo(values(list, axis).min().orElse(POSITIVE_INFINITY));
      assertThat(tree.max(axis)).isEqualTo(values(list, axis).max().orElse(NEGATIVE_INFINITY));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rising", "falling", "random"})
  void insertionIsLogarithmicWithTwoObjectives(String order) {
    int bits = 15;
    List<Integer> keys = new ArrayList<>(IntStream.range(0, 1 << bits).boxed().toList());
    if (order.equals("falling")) {
      Collections.reverse(keys);
    } else if (order.equals("random")) {
      Collections.shuffle(keys, new Random(17));
    }
    KdTree<Item> tree = new KdTree<>(2);
    keys.forEach(key -> tree.add(new Item(key, new double[] {key, -key})));
    assertThat(tree.size()).isEqualTo(keys.size());
    assertThat(tree.visits() / keys.size()).isLessThan(3L * bits);
  }

  private static DoubleStream values(List<Item> items, int axis) {
    return items.stream().mapToDouble(item -> item.key[axis]);
  }

  private static int[] ids(List<Item> items) {
    return items.stream().mapToInt(item -> item.id).sorted().toArray();
  }
}
