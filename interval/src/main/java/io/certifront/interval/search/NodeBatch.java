package io.certifront.interval.search;

import io.certifront.interval.contract.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that one worker has taken from the tree, and what has become of them. The nodes stay in the
 * tree, unchanged, until the outcome replaces them in one step.
 */
final class NodeBatch {
  /** The most urgent comes first. Other threads read them, under the tree's lock. */
  final List<Node> taken = new ArrayList<>();

  final List<Node> children = new ArrayList<>();

  /** The boxes that are too small to split. */
  final List<Region> stuck = new ArrayList<>();

  /** The boxes that are narrow enough for the paving. */
  final List<Region> paved = new ArrayList<>();

  /** How many of the nodes were worked on, and so count. */
  long processed;

  /** Where the nodes are from; null while it holds none. */
  @Nullable DomainCover source;

  void clear() {
    taken.clear();
    children.clear();
    stuck.clear();
    paved.clear();
    processed = 0;
    source = null;
  }
}
