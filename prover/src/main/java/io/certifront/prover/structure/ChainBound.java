package io.certifront.prover.structure;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Narrows the variables of an objective whose terms tie them in pairs, with no cycle. Dynamic
 * programming on ever smaller boxes finds where the objective may still beat the cutoff.
 */
public final class ChainBound {
  private static final int MIN_LINKS = 3;
  private static final int MAX_LINKS = 1000;
  private static final int MAX_BOXES = 400_000;
  private static final int MAX_ROUNDS = 60;

  /** Once each variable is within this share of its range, second-order bounds are cheaper. */
  private static final double SMALL_HULL = 1.0 / 128;

  private final WorkCounter counter;
  private final List<LinkPartition> partitions = new ArrayList<>();

  private ChainBound(ProverContext context, List<Link> links) {
    counter = context.counter();
    Interval[] ranges = new Interval[context.proof().size()];
    Map<Link, LinkPartition> byLink = new HashMap<>();
    for (Link link : links) {
      LinkPartition parent = link.parent == null ? null : byLink.get(link.parent);
      LinkPartition partition = new LinkPartition(partitions.size(), link, parent, context, ranges);
      byLink.put(link, partition);
      partitions.add(partition);
    }
  }

  /**
   * Does nothing unless the problem has that form, one objective with a cutoff, and a bounded real
   * box.
   */
  public static void apply(ProverContext context) {
    Proof proof = context.proof();
    int objective = proof.problem().objectives().get(0).node();
    if (proof.isContradicted()
        || proof.problem().objectives().size() > 1
        || !proof.problem().constraints().isEmpty()
        || !proof.range(objective).isBounded()
        || !(proof.node(objective) instanceof Node.Sum sum)) {
      return;
    }
    List<Link> links = Link.forest(proof, sum);
    boolean suits =
        links.size() >= MIN_LINKS
            && links.size() <= MAX_LINKS
            && links.stream().anyMatch(link -> link.parent != null);
    for (Link link : links) {
      Interval range = proof.range(link.variable);
      suits &= Double.isFinite(width(range)) && !range.isPoint() && !proof.isWhole(link.variable);
    }
    if (suits) {
      ChainBound chains = new ChainBound(context, links);
      if (chains.refine(proof.range(objective).hi() - sum.constant().enclosure().middle())) {
        new MessageProof(context, chains.partitions).write(objective);
      }
    }
  }

  /** Halves the boxes that may beat the cutoff. Returns false if that narrows no variable. */
  private boolean refine(double cutoff) {
    for (int round = 0; !counter.isStopped(); round++) {
      boolean finite = Double.isFinite(passMessages());
      long boxes = 0;
      double widest = 0;
      double narrowest = 1;
      for (LinkPartition partition : partitions) {
        boxes += partition.size() + (long) partition.findOpen(cutoff);
        double share = Math.max(0, width(partition.openHull()) / width(partition.cells.range(0)));
        widest = Math.max(widest, share);
        narrowest = Math.min(narrowest, share);
      }
      if (!finite || widest <= SMALL_HULL || boxes > MAX_BOXES || round == MAX_ROUNDS) {
        return finite && narrowest < 0.5;
      }
      for (LinkPartition partition : partitions) {
        // A root has one variable, so it keeps pace by resting every other round.
        if (partition.parent != null || round % 2 == 0) {
          partition.halveOpen(cutoff);
        }
      }
    }
    return false;
  }

  /** Gives a lower bound on the sum of all terms. */
  private double passMessages() {
    double least = 0;
    for (int k = partitions.size() - 1; k >= 0; k--) {
      partitions.get(k).passMessageUp();
      least += partitions.get(k).parent == null ? partitions.get(k).messageUp()[0] : 0;
    }
    for (LinkPartition partition : partitions) {
      if (partition.parent == null) {
        partition.receiveDown(new double[] {least - partition.messageUp()[0]});
      }
      partition.passMessagesDown();
    }
    return least;
  }

  private static double width(Interval range) {
    return range.hi() - range.lo();
  }
}
