package io.certifront.interval.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of nodes, with the highest priority first and the latest arrival among equals. The
 * keys are in plain arrays, so a comparison reads no other node, and a change allocates nothing.
 */
final class NodeHeap {
  private static final int FIRST_CAPACITY = 16;

  private @Nullable Node[] nodes = new Node[FIRST_CAPACITY];
  private double[] priorities = new double[FIRST_CAPACITY];
  private long[] arrivals = new long[FIRST_CAPACITY];
  private int size;

  int size() {
    return size;
  }

  /** There is a node. */
  Node first() {
    return at(0);
  }

  boolean contains(Node node) {
    return node.place < size && nodes[node.place] == node;
  }

  void add(Node node) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      priorities = Arrays.copyOf(priorities, 2 * size);
      arrivals = Arrays.copyOf(arrivals, 2 * size);
    }
    put(node, rise(node, size++));
  }

  /** It contains the node. */
  void remove(Node node) {
    Node last = at(--size);
    nodes[size] = null;
    if (last != node) {
      put(last, sink(last, rise(last, node.place)));
    }
  }

  void clear() {
    Arrays.fill(nodes, 0, size, null);
    size = 0;
  }

  /** A new list, in no particular order. */
  List<Node> toList() {
    List<Node> all = new ArrayList<>(size);
    for (int place = 0; place < size; place++) {
      all.add(at(place));
    }
    return all;
  }

  /** Moves a vacancy up to where a node belongs, and returns its place. */
  private int rise(Node node, int vacancy) {
    int place = vacancy;
    while (place > 0 && precedes(node.priority, node.arrival, (place - 1) / 2)) {
      move((place - 1) / 2, place);
      place = (place - 1) / 2;
    }
    return place;
  }

  /** The same downward. */
  private int sink(Node node, int vacancy) {
    int place = vacancy;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && precedes(priorities[child + 1], arrivals[child + 1], child)) {
        child++;
      }
      if (precedes(node.priority, node.arrival, child)) {
        break;
      }
      move(child, place);
      place = child;
    }
    return place;
  }

  private boolean precedes(double priority, long arrival, int place) {
    int order = Double.compare(priority, priorities[place]);
    return order == 0 ? arrival > arrivals[place] : order > 0;
  }

  private void move(int from, int to) {
    Node node = at(from);
    nodes[to] = node;
    priorities[to] = priorities[from];
    arrivals[to] = arrivals[from];
    node.place = to;
  }

  private void put(Node node, int place) {
    nodes[place] = node;
    priorities[place] = node.priority;
    arrivals[place] = node.arrival;
    node.place = place;
  }

  private Node at(int place) {
    return Objects.requireNonNull(nodes[place]);
  }
}
