package io.certifront.service.analysis;

import io.certifront.core.text.Numbers;
import java.util.List;

/** What runs are compared by. */
enum Measure {
  SECONDS("seconds to proof"),
  NODES("nodes to proof"),
  GAP("gap"),
  HYPERVOLUME("hypervolume"),
  IGD_PLUS("IGD+"),
  EPSILON("epsilon"),
  PROVED_DISTANCE("proved distance");

  static final List<Measure> COSTS = List.of(SECONDS, NODES);
  static final List<Measure> QUALITIES = List.of(HYPERVOLUME, IGD_PLUS, EPSILON, PROVED_DISTANCE);

  /** The gap is not ranked, as each run counts it in a tolerance of its own. */
  static final List<Measure> RANKED =
      List.of(SECONDS, NODES, HYPERVOLUME, IGD_PLUS, EPSILON, PROVED_DISTANCE);

  final String label;

  Measure(String label) {
    this.label = label;
  }

  double of(ScoredRun run) {
    return switch (this) {
      case SECONDS -> run.toProof(run.seconds());
      case NODES -> run.toProof(run.nodes());
      case GAP -> run.gap();
      case HYPERVOLUME -> run.scores().hypervolume();
      case IGD_PLUS -> run.scores().igdPlus();
      case EPSILON -> run.scores().epsilon();
      case PROVED_DISTANCE -> run.scores().provedDistance();
    };
  }

  /** The value with the sign that makes less better. */
  double loss(double value) {
    return this == HYPERVOLUME ? 0 - value : value;
  }

  String format(double value) {
    if (Double.isInfinite(value) && COSTS.contains(this)) {
      return "no proof";
    }
    return switch (this) {
      case NODES -> Numbers.grouped(Math.round(value));
      case GAP, PROVED_DISTANCE -> Numbers.up(value, 3);
      case HYPERVOLUME -> Numbers.near(value, 5);
      case SECONDS, IGD_PLUS, EPSILON -> Numbers.near(value, 3);
    };
  }
}
