package io.certifront.interval.search;

import io.certifront.core.local.Meter;

/** What a node has lately cost a worker, without its costly steps. */
final class Pace {
  private static final double MEMORY = 50;

  final Meter meter;
  private double nodeWork = 1000;
  private double weight;
  private long startedAt;

  Pace(Meter meter) {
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
