package io.certifront.interval.search;

import io.certifront.core.work.WorkCounter;

/** What a node has lately cost a worker, without its costly steps. */
final class Pace {
  private static final double MEMORY = 50;

  final WorkCounter meter;
  private double nodeWork = 1000;
  private double weight;
  private long startedAt;

  Pace(WorkCounter meter) {
    this.meter = meter;
  }

  double nodeWork() {
    return nodeWork;
  }

  void startNode() {
    startedAt = meter.work();
  }

  void exclude(long work) {
    startedAt += work;
  }

  void endNode() {
    weight = Math.min(weight + 1, MEMORY);
    nodeWork += (meter.work() - startedAt - nodeWork) / weight;
  }
}
