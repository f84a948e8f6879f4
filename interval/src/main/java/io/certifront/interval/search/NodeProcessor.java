package io.certifront.interval.search;

import java.util.List;

/** A method of branch and bound. */
interface NodeProcessor {
  /** Takes over a node, and adds the nodes that stand for what is left of it. */
  void process(Node node, List<Node> children);
}
