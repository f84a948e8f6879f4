package io.certifront.checker.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KdTreeTest {
  @Test
  void countsAsAScanDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(4);
      Supplier<double[]> draw = () -> random.ints(size, -3, 9).asDoubleStream().toArray();
      List<double[]> vectors = Stream.generate(draw).limit(random.nextInt(40)).toList();
      KdTree tree = new KdTree(vectors);
      for (double[] limit : Stream.generate(draw).limit(10).toList()) {
        int count =
            (int)
                vectors.stream()
                    .filter(v -> IntStream.range(0, size).allMatch(i -> v[i] <= limit[i]))
                    .count();
        assertThat(tree.hasAtMost(limit, count)).isTrue();
        assertThat(tree.hasAtMost(limit, count + 1)).isFalse();
      }
    }
  }

  @Test
  void answersForEveryVectorOfALargeFront() {
    List<double[]> front = IntStream.range(0, 100_000).mapToObj(k -> new double[] {k, -k}).toList();
    KdTree tree = new KdTree(front);
    assertThat(front.stream().allMatch(v -> tree.hasAtMost(v, 1) && !tree.hasAtMost(v, 2)))
        .isTrue();
  }
}
