package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The known designs near the present box. They are optimal, so they make the best centres. */
final class Anchors implements ProofWriter.Observer {
  /** A design is near if no input is more than this share of its range's width outside it. */
  private static final double MAX_DISTANCE = 0.5;

  @SuppressWarnings("ArrayRecordComponent")
  private record Anchor(double[] inputs, double[] objectives) {}

  private record Level(int depth, List<Anchor> anchors) {}

  private final ProverContext context;
  private final Proof proof;
  private final int[] inputs;
  private final Deque<Level> levels = new ArrayDeque<>();

  /** For each objective, the width of its values among the designs, or else 1. */
  final double[] spreads;

  Anchors(ProverContext context, SmoothProgram program) {
    this.context = context;
    proof = context.proof();
    inputs = program.inputs;
    int[] objectives = Arrays.copyOf(program.functions, program.objectives);
    int[] needed = nodesBelow(inputs, objectives);
    List<Anchor> anchors = new ArrayList<>();
    Interval[] values = new Interval[proof.size()];
    Interval[] hulls = new Interval[objectives.length];
    Arrays.fill(hulls, Interval.EMPTY);
    for (CertifiedPoint design : context.designs()) {
      context.counter().add(100L * needed.length);
      if (context.counter().isStopped()) {
        break;
      }
      for (int node : needed) {
        values[node] =
            node < proof.problem().variables().size()
                ? Interval.of(design.x()[node])
                : proof.node(node).range(u -> values[u]);
      }
      Anchor anchor = new Anchor(middles(values, inputs), middles(values, objectives));
      if (Double.isFinite(
          ScaledExpansion.norm(anchor.inputs()) + ScaledExpansion.norm(anchor.objectives()))) {
        anchors.add(anchor);
        Arrays.setAll(hulls, f -> hulls[f].hull(Interval.of(anchor.objectives()[f])));
      }
    }
    spreads = new double[objectives.length];
    for (int f = 0; f < spreads.length; f++) {
      double width = hulls[f].hi() - hulls[f].lo();
      spreads[f] = width > 1e-100 && width < 1e100 ? width : 1;
    }
    levels.push(new Level(-1, anchors));
  }

  /** The near design that best approaches a corner, moved into the box; null if none is near. */
  double @Nullable [] nearest(double[] corner) {
    List<Anchor> near = levels.element().anchors();
    context.counter().add(4L * near.size() * corner.length);
    Anchor best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Anchor anchor : near) {
      double excess = Double.NEGATIVE_INFINITY;
      for (int f = 0; f < corner.length; f++) {
        excess = Math.max(excess, (anchor.objectives()[f] - corner[f]) / spreads[f]);
      }
      if (excess < least) {
        least = excess;
        best = anchor;
      }
    }
    return best == null ? null : best.inputs();
  }

  /** Drops the designs that the box has moved away from. */
  void update() {
    List<Anchor> near = new ArrayList<>(levels.element().anchors());
    context.counter().add(4L * near.size() * inputs.length);
    for (int i = 0; i < inputs.length && !near.isEmpty(); i++) {
      int input = i;
      Interval range = proof.range(inputs[i]);
      double reach = MAX_DISTANCE * (range.hi() - range.lo()) + 1e-7 * range.magnitude();
      near.removeIf(
          anchor ->
              anchor.inputs()[input] < range.lo() - reach
                  || anchor.inputs()[input] > range.hi() + reach);
    }
    if (levels.element().depth() == proof.depth()) {
      levels.pop();
    }
    levels.push(new Level(proof.depth(), near));
  }

  @Override
  public void caseClosed() {
    while (levels.element().depth() > proof.depth()) {
      levels.pop();
    }
  }

  private int[] nodesBelow(int[]... roots) {
    BitSet nodes = new BitSet();
    Arrays.stream(roots).flatMapToInt(Arrays::stream).forEach(nodes::set);
    for (int z = nodes.length() - 1; z >= 0; z = nodes.previousSetBit(z - 1)) {
      Arrays.stream(proof.node(z).operands()).forEach(nodes::set);
    }
    return nodes.stream().toArray();
  }

  private static double[] middles(Interval[] values, int[] nodes) {
    double[] middles = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      middles[i] = values[nodes[i]].middle();
    }
    return middles;
  }
}
