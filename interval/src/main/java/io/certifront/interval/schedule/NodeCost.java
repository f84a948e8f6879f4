package io.certifront.interval.schedule;

import io.certifront.core.work.WorkCounter;

/** A moving mean of the work of one node, without the parts that must earn their time. */
final class NodeCost {
  private static final double MEMORY = 50;

  private final WorkCounter counter;
  private double mean = 1000;
  private double weight;
  private long startedAt;

  NodeCost(WorkCounter counter) {
    this.counter = counter;
  }

  double mean() {
    return mean;
  }

  void startNode() {
    startedAt = counter.work();
  }

  void exclude(long work) {
    startedAt += work;
  }

  void endNode() {
    weight = Math.min(weight + 1, MEMORY);
    mean += (counter.work() - startedAt - mean) / weight;
  }
}
