package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Increment;
import io.certifront.checker.proof.Proof;
import io.certifront.checker.proof.Slopes;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checker's expansion of a program about one centre, in plain doubles, so that many weights can
 * be tried quickly. Its unknowns are the changes of the inputs that are not fixed, each scaled to
 * at most 1 in size.
 */
final class ScaledExpansion {
  /**
   * A weighted sum is {@code value + gradient . z}, plus from {@code below} to {@code above}. Of
   * that, the radius is what is unknown of the value.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Linearisation(
      double value,
      double[] gradient,
      double below,
      double above,
      double radius,
      double[] adjoints) {
    double at(double[] z) {
      double sum = value;
      for (int i = 0; i < z.length; i++) {
        sum += gradient[i] * z[i];
      }
      return sum;
    }
  }

  /** A node's slopes by the unknowns in its support, and the sums of their sizes and middles. */
  @SuppressWarnings("ArrayRecordComponent")
  record SlopeVector(int[] support, double[] lo, double[] hi, double size, double middle) {}

  final SmoothProgram program;
  final double[] centre;

  /** For each unknown, its position among the inputs. */
  final int[] free;

  final double[] scales;
  final double[] lower;
  final double[] upper;

  /** The nodes with a remainder. */
  final int[] nonlinear;

  /** The nodes that may jump or be undefined in the box, so that only their ranges are known. */
  final List<Integer> held = new ArrayList<>();

  private final Proof proof;
  private final Slopes slopes;
  private final WorkCounter counter;
  private final int[] nodes;
  private final int[][] operands;
  private final double[][] partials;
  private final @Nullable SlopeVector[] vectors;
  private final @Nullable Linearisation[] rows;

  ScaledExpansion(SmoothProgram program, Proof proof, double[] centre, WorkCounter counter) {
    this.program = program;
    this.centre = centre;
    this.proof = proof;
    this.counter = counter;
    counter.add(program.size * (1200L + 60L * centre.length));
    slopes = new Slopes(proof, program.functions, program.inputs, centre);
    int[] moving = new int[centre.length];
    int n = 0;
    for (int i = 0; i < centre.length; i++) {
      moving[n] = i;
      n += slopes.offset(i).isPoint() ? 0 : 1;
    }
    free = Arrays.copyOf(moving, n);
    scales = new double[n];
    lower = new double[n];
    upper = new double[n];
    for (int i = 0; i < n; i++) {
      Interval offset = slopes.offset(free[i]);
      scales[i] = offset.isBounded() ? offset.magnitude() : 1 + Math.abs(centre[free[i]]);
      lower[i] = offset.lo() / scales[i];
      upper[i] = offset.hi() / scales[i];
    }
    BitSet all = slopes.nodes();
    nodes = new int[all.cardinality()];
    operands = new int[nodes.length][];
    partials = new double[nodes.length][];
    int[] bent = new int[nodes.length];
    int count = 0;
    for (int k = 0, z = all.length(); k < nodes.length; k++) {
      z = all.previousSetBit(z - 1);
      Increment increment = slopes.increment(z);
      nodes[k] = z;
      operands[k] = proof.node(z).operands();
      partials[k] = new double[increment.partials().length];
      for (int j = 0; j < partials[k].length; j++) {
        partials[k][j] = increment.partials()[j].middle();
      }
      if (partials[k].length < operands[k].length && Arrays.binarySearch(program.inputs, z) < 0) {
        held.add(z);
      }
      bent[count] = z;
      count += increment.remainder().isZero() ? 0 : 1;
    }
    nonlinear = Arrays.copyOf(bent, count);
    vectors = new SlopeVector[all.length()];
    rows = new Linearisation[program.functions.length];
  }

  int size() {
    return free.length;
  }

  Increment increment(int node) {
    return slopes.increment(node);
  }

  /** The inputs' values for some unknowns. */
  double[] inputsAt(double[] z) {
    double[] values = centre.clone();
    for (int i = 0; i < z.length; i++) {
      values[free[i]] += z[i] * scales[i];
    }
    return values;
  }

  Linearisation row(int row) {
    Linearisation known = rows[row];
    if (known == null) {
      double[] weights = new double[row + 1];
      weights[row] = 1;
      known = linearise(weights);
      rows[row] = known;
    }
    return known;
  }

  /** Of a weighted sum of the program's functions. */
  Linearisation linearise(double[] weights) {
    counter.add(6L * nodes.length);
    double[] adjoints = new double[vectors.length];
    double value = 0;
    double below = 0;
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] != 0) {
        Interval at = increment(program.functions[f]).centre();
        adjoints[program.functions[f]] += weights[f];
        value += weights[f] * at.middle();
        below -= Math.abs(weights[f]) * (at.hi() - at.lo()) / 2;
      }
    }
    for (int k = 0; k < nodes.length; k++) {
      double adjoint = adjoints[nodes[k]];
      for (int j = 0; adjoint != 0 && j < partials[k].length; j++) {
        adjoints[operands[k][j]] += adjoint * partials[k][j];
      }
    }
    double above = -below;
    double radius = above;
    for (int node : nonlinear) {
      below += least(adjoints[node], increment(node).remainder());
      above -= least(-adjoints[node], increment(node).remainder());
    }
    double[] gradient = new double[size()];
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = adjoints[program.inputs[free[i]]] * scales[i];
    }
    return new Linearisation(value, gradient, below, above, radius, adjoints);
  }

  /** The one operand of a node, through which alone it changes; -1 if it has none or several. */
  int soleOperand(int node) {
    return increment(node).slopes().length == 1 ? proof.node(node).operands()[0] : -1;
  }

  int[] operands(int node) {
    return proof.node(node).operands();
  }

  SlopeVector vector(int node) {
    SlopeVector known = vectors[node];
    if (known == null) {
      known = scale(slopes.vector(node));
      vectors[node] = known;
    }
    return known;
  }

  /** The sum of the entries' sizes. */
  static double norm(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  static double least(double factor, Interval range) {
    return factor == 0 ? 0 : factor * (factor > 0 ? range.lo() : range.hi());
  }

  private SlopeVector scale(Interval[] vector) {
    int[] support = new int[size()];
    double[] lo = new double[size()];
    double[] hi = new double[size()];
    double size = 0;
    double middle = 0;
    int count = 0;
    for (int i = 0; i < support.length; i++) {
      if (!vector[free[i]].isZero()) {
        lo[i] = vector[free[i]].lo() * scales[i];
        hi[i] = vector[free[i]].hi() * scales[i];
        size += Math.max(-lo[i], hi[i]);
        middle += Math.abs(lo[i] + hi[i]) / 2;
        support[count++] = i;
      }
    }
    return new SlopeVector(Arrays.copyOf(support, count), lo, hi, size, middle);
  }
}
