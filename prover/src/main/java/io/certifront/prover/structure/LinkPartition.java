package io.certifront.prover.structure;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Boxes in a link's variable and its parent's, each with a lower bound on the link's terms. They
 * are one stage of the dynamic program over the forest.
 */
final class LinkPartition {
  /** The bound of a box on which a term is nowhere defined. */
  private static final double MAX_BOUND = 1e100;

  /** Each message stays this share below its limit, for the checker's rounding. */
  private static final double MARGIN = 1e-12;

  /** A cell of each variable. */
  private record Box(int own, int parents, int depth, double bound) {}

  final int index;
  final int variable;
  final TermGroup terms;
  final @Nullable LinkPartition parent;
  final BisectionTree cells;
  final List<LinkPartition> children = new ArrayList<>();
  final BisectionTree parentCells;
  private final Proof proof;
  private final WorkCounter counter;
  private final Node.Sum sum;
  private final int[] operations;
  private final Interval[] ranges;
  private List<Box> boxes = new ArrayList<>();

  /** For each end of a leaf of the parent's, a lower bound on the terms of this link's subtree. */
  private double[] message = {};

  /** For each cell of the parent's, the least value of the message. */
  private double[] leastMessage = {};

  /** For each of its own cells, the sum of the children's least messages. */
  private double[] below = {};

  /** For each cell of the parent's, a lower bound on all the terms outside this link's subtree. */
  private double[] above = {};

  /** The line that those are the least values of. */
  private double[] messageDown = {};

  private Interval openHull;

  /** All partitions share one array of ranges, with an entry for each node. */
  LinkPartition(
      int index,
      Link link,
      @Nullable LinkPartition parent,
      ProverContext context,
      Interval[] ranges) {
    this.index = index;
    this.parent = parent;
    this.ranges = ranges;
    variable = link.variable;
    terms = link.terms;
    proof = context.proof();
    counter = context.counter();
    if (parent != null) {
      parent.children.add(this);
    }
    openHull = proof.range(link.variable);
    cells = new BisectionTree(openHull);
    parentCells = parent == null ? new BisectionTree(Interval.ZERO) : parent.cells;
    sum = link.terms.sum();
    operations = link.terms.operations(proof, -1);
    boxes.add(box(0, 0, 0));
  }

  int size() {
    return boxes.size();
  }

  /** Holds the variable wherever the objective may be at most the cutoff. */
  Interval openHull() {
    return openHull;
  }

  double[] messageUp() {
    return message;
  }

  double[] messageDown() {
    return messageDown;
  }

  /** The children have done so already. */
  void passMessageUp() {
    below = new double[cells.size()];
    for (LinkPartition child : children) {
      Arrays.setAll(below, cell -> below[cell] + child.leastMessage[cell]);
    }
    double[] limits = Vectors.filled(parentCells.size(), Double.POSITIVE_INFINITY);
    for (Box box : boxes) {
      double margin = MARGIN * (1 + Math.abs(below[box.own()]) + Math.abs(box.bound()));
      limits[box.parents()] =
          Math.min(limits[box.parents()], below[box.own()] + box.bound() - margin);
    }
    message = parentCells.lineBelow(limits);
    leastMessage = parentCells.minima(message);
    counter.add(20L * boxes.size());
  }

  /** Takes a lower bound on the terms outside the subtree, for each cell of the parent's. */
  void receiveDown(double[] limits) {
    messageDown = parentCells.lineBelow(limits);
    above = parentCells.minima(messageDown);
  }

  /** It has received its own already. */
  void passMessagesDown() {
    for (LinkPartition child : children) {
      double[] limits = Vectors.filled(cells.size(), Double.POSITIVE_INFINITY);
      for (Box box : boxes) {
        double others = total(box) - child.leastMessage[box.own()];
        double margin =
            MARGIN * (1 + Math.abs(below[box.own()]) + Math.abs(box.bound()) + Math.abs(others));
        limits[box.own()] = Math.min(limits[box.own()], others - margin);
      }
      child.receiveDown(limits);
    }
  }

  /** Finds the hull of the boxes where the objective may be at most the cutoff, and counts them. */
  int findOpen(double cutoff) {
    int open = 0;
    openHull = Interval.EMPTY;
    for (Box box : boxes) {
      if (total(box) <= cutoff) {
        open++;
        openHull = openHull.hull(cells.range(box.own()));
      }
    }
    return open;
  }

  /** Halves those boxes, in the two variables by turns. */
  void halveOpen(double cutoff) {
    List<Box> next = new ArrayList<>();
    for (Box box : boxes) {
      boolean own = halvesOwn(box.depth());
      Interval range = own ? cells.range(box.own()) : parentCells.range(box.parents());
      if (total(box) > cutoff || range.middle() <= range.lo() || range.middle() >= range.hi()) {
        next.add(box);
        continue;
      }
      int half = own ? cells.halve(box.own()) : parentCells.halve(box.parents());
      for (int cell = half; cell <= half + 1; cell++) {
        next.add(box(own ? cell : box.own(), own ? box.parents() : cell, box.depth() + 1));
      }
    }
    boxes = next;
  }

  boolean halvesOwn(int depth) {
    return parent == null || depth % 2 == 0;
  }

  private double total(Box box) {
    return below[box.own()] + box.bound() + above[box.parents()];
  }

  private Box box(int own, int parents, int depth) {
    ranges[variable] = cells.range(own);
    if (parent != null) {
      ranges[parent.variable] = parentCells.range(parents);
    }
    IntFunction<Interval> operand = node -> ranges[node];
    for (int node : operations) {
      ranges[node] = proof.node(node).range(operand);
    }
    counter.add(200L * operations.length);
    Interval value = sum.range(operand);
    return new Box(
        own, parents, depth, value.isEmpty() ? MAX_BOUND : Math.min(value.lo(), MAX_BOUND));
  }
}
