package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.interval.contract.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class NodeHeapTest {
  private static final double[] PRIORITIES = {
    Double.NEGATIVE_INFINITY, -1, -0.0, 0, 1, 2, 3, Double.POSITIVE_INFINITY, Double.NaN
  };

  @Test
  void itAgreesWithASortedSet() {
    Random random = new Random(1);
    NodeHeap heap = new NodeHeap();
    TreeSet<Node> sorted = new TreeSet<>();
    List<Node> all = new ArrayList<>();
    for (int step = 0; step < 3000; step++) {
      Node node = new Node(new Region(0, 1));
      node.priority = PRIORITIES[random.nextInt(PRIORITIES.length)];
      node.arrival = step;
      heap.add(node);
      sorted.add(node);
      all.add(node);
      assertThat(heap.first()).isSameAs(sorted.first());

      Node other = step % 3 == 0 ? sorted.first() : all.get(random.nextInt(all.size()));
      assertThat(heap.contains(other)).isEqualTo(sorted.contains(other));
      if (sorted.remove(other)) {
        heap.remove(other);
      }
    }
    assertThat(heap.toList()).hasSizeGreaterThan(500).hasSameSizeAs(sorted);
    for (Node node : sorted) {
      assertThat(heap.first()).isSameAs(node);
      heap.remove(node);
    }
  }
}
