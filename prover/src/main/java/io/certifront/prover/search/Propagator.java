package io.certifront.prover.search;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.ProofWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Revises the nodes whose operands or own range have changed (HC4), until little changes. */
public final class Propagator implements ProofWriter.Observer {
  private static final int MAX_ROUNDS = 30;

  /** A range that keeps less than this share of its width is worth another round. */
  private static final double NEW_ROUND_RATIO = 0.9;

  /** A range that keeps more than this share is not passed on to its operands. */
  private static final double BACKWARD_RATIO = 0.999;

  private final ProofWriter writer;
  private final Proof proof;
  private final WorkCounter counter;

  /** For each node, the watched nodes that use it, in increasing order. */
  private final List<List<Integer>> users = new ArrayList<>();

  private final Deque<Watched> watched = new ArrayDeque<>();
  private final BitSet isWatched = new BitSet();
  private final BitSet forward = new BitSet();
  private final BitSet backward = new BitSet();
  private int revising = -1;
  private boolean progressed;

  private record Watched(int number, Node node) {}

  /** It watches all the nodes that exist now. */
  public Propagator(ProofWriter writer, WorkCounter counter) {
    this.writer = writer;
    this.counter = counter;
    proof = writer.proof();
    for (int node = 0; node < proof.size(); node++) {
      watch(node);
    }
    writer.observe(this);
  }

  /**
   * Takes part in propagation for as long as it exists. It is newer than all other watched nodes.
   */
  public void watch(int number) {
    while (users.size() <= number) {
      users.add(new ArrayList<>(2));
    }
    Node node = proof.node(number);
    watched.push(new Watched(number, node));
    for (int operand : node.operands()) {
      users.get(operand).add(number);
      isWatched.set(number);
      backward.set(number);
    }
  }

  /** The watched nodes that have this one as an operand. Not to be changed. */
  public List<Integer> users(int node) {
    return node < users.size() ? users.get(node) : List.of();
  }

  /** Returns false if the case is contradicted. */
  public boolean propagate() {
    progressed = true;
    for (int round = 0; progressed && round < MAX_ROUNDS && !counter.isStopped(); round++) {
      progressed = false;
      for (int node = backward.length() - 1; node >= 0; node = backward.previousSetBit(node - 1)) {
        revise(node);
      }
      for (int node = forward.nextSetBit(0); node >= 0; node = forward.nextSetBit(node + 1)) {
        revise(node);
      }
      progressed &= !proof.isContradicted();
    }
    return !proof.isContradicted();
  }

  @Override
  public void narrowed(int node, Interval before) {
    List<Integer> list = users(node);
    // Rounding, or a single value, can tell the node under revision more than it told its operand.
    boolean repeats = proof.isWhole(node) || proof.range(node).isPoint();
    for (int k = 0; k < list.size(); k++) {
      if (repeats || list.get(k) != revising) {
        forward.set(list.get(k));
      }
    }
    Interval now = proof.range(node);
    if (node != revising) {
      if (isWatched.get(node) && shrank(before, now, BACKWARD_RATIO)) {
        backward.set(node);
      }
      progressed |= proof.isWhole(node) || shrank(before, now, NEW_ROUND_RATIO);
    }
  }

  @Override
  public void caseClosed() {
    while (!watched.isEmpty() && watched.element().number() >= proof.size()) {
      Watched gone = watched.pop();
      for (int operand : gone.node().operands()) {
        users.get(operand).remove(users.get(operand).size() - 1);
      }
      isWatched.clear(gone.number());
      forward.clear(gone.number());
      backward.clear(gone.number());
    }
  }

  /**
   * Whether a range has lost more than {@code 1 - ratio} of its width, or of its one finite end.
   */
  public static boolean shrank(Interval before, Interval now, double ratio) {
    if (before.isBounded()) {
      return now.hi() / 2 - now.lo() / 2 < ratio * (before.hi() / 2 - before.lo() / 2);
    }
    return now.lo() - before.lo() > (1 - ratio) * (1 + Math.abs(now.lo()))
        || before.hi() - now.hi() > (1 - ratio) * (1 + Math.abs(now.hi()));
  }

  private void revise(int node) {
    forward.clear(node);
    backward.clear(node);
    revising = node;
    writer.narrow(node);
    revising = -1;
  }
}
