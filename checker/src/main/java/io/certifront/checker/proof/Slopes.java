package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Interval;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Slope arithmetic (Krawczyk and Neumaier 1985). It takes some nodes as inputs, and gives each node
 * above them a vector such that its change is {@code vector . d}, where d is the inputs' change
 * from a centre to a design in question.
 *
 * <p>Each operation is followed between its own two arguments, and no path through the designs is
 * needed. So the proof's ranges may be used, and the centre may lie anywhere.
 */
public final class Slopes {
  /** The most entries of all the vectors and a square matrix on the inputs. */
  public static final long MAX_ENTRIES = 1 << 24;

  private final BitSet nodes = new BitSet();
  private final Interval[] offsets;
  private final Increment[] increments;
  private final Interval[][] vectors;

  /** Follows the roots down to the inputs. A variable that is no input is held. */
  public Slopes(Proof proof, int[] roots, int[] inputs, double[] centre) {
    BitSet isInput = new BitSet();
    Arrays.stream(inputs).forEach(isInput::set);
    Arrays.stream(roots).forEach(nodes::set);
    for (int z = nodes.length() - 1; z >= 0; z = nodes.previousSetBit(z - 1)) {
      for (int operand : isInput.get(z) ? new int[0] : proof.node(z).operands()) {
        nodes.set(operand);
      }
    }
    nodes.or(isInput);
    int n = inputs.length;
    if (isInput.cardinality() < n || !Arrays.stream(centre).allMatch(Double::isFinite)) {
      throw new RefusedException("the inputs must differ, and their centre must be finite");
    } else if ((long) n * (n + nodes.cardinality()) > MAX_ENTRIES) {
      throw new RefusedException("the expansion is too large");
    }
    offsets = new Interval[n];
    increments = new Increment[nodes.length()];
    vectors = new Interval[nodes.length()][];
    for (int z = nodes.nextSetBit(0); z >= 0; z = nodes.nextSetBit(z + 1)) {
      vectors[z] = new Interval[n];
      Arrays.fill(vectors[z], Interval.ZERO);
    }
    for (int i = 0; i < n; i++) {
      increments[inputs[i]] = Increment.linear(Interval.of(centre[i]));
      vectors[inputs[i]][i] = Interval.ONE;
      offsets[i] = proof.range(inputs[i]).subtract(Interval.of(centre[i]));
    }
    for (int z = nodes.nextSetBit(0); z >= 0; z = nodes.nextSetBit(z + 1)) {
      if (!isInput.get(z)) {
        increments[z] = Increment.of(z, proof.node(z), u -> increments[u].centre(), proof::range);
        chain(z, proof.node(z).operands());
      }
    }
  }

  /** The roots, the inputs and the nodes between. Not to be changed. */
  public BitSet nodes() {
    return nodes;
  }

  /** The range of an input less its centre, by its position among the inputs. */
  public Interval offset(int input) {
    return offsets[input];
  }

  public Increment increment(int node) {
    return increments[node];
  }

  /** Not to be changed. */
  public Interval[] vector(int node) {
    return vectors[node];
  }

  private void chain(int z, int[] operands) {
    Increment increment = increments[z];
    for (int i = 0; i < offsets.length; i++) {
      Interval sum = Interval.ZERO;
      for (int k = 0; k < increment.slopes().length; k++) {
        Interval inner = vectors[operands[k]][i];
        sum = inner.isZero() ? sum : sum.add(increment.slopes()[k].multiply(inner));
      }
      vectors[z][i] = sum.isZero() ? sum : sum.multiply(increment.scale());
    }
  }
}
