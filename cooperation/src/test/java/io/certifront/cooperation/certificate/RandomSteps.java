package io.certifront.cooperation.certificate;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.checker.proof.Taylor;
import io.certifront.prover.log.ProofWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Takes steps with arbitrary hints, as a forged certificate might, in cases that hold a design. */
record RandomSteps(ProofWriter writer, TrackedDesign design, SplittableRandom random) {
  /** Returns whether a rule narrowed something. */
  boolean take() {
    Proof proof = writer.proof();
    int node = random.nextInt(random.nextBoolean() ? proof.size() : proof.problem().nodes().size());
    return switch (random.nextInt(9)) {
      case 0 -> assume(node);
      case 1 -> combine();
      case 2 -> writer.expand(node);
      case 3, 4 -> writer.narrow(node);
      case 5 -> taylor(node);
      default -> estimate(node);
    };
  }

  private boolean assume(int node) {
    Interval value = design.value(node);
    double reach = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 0.5));
    writer.assume(
        random.nextBoolean()
            ? Literal.atMost(node, value.hi() + reach)
            : Literal.atLeast(node, value.lo() - reach));
    return false;
  }

  private boolean combine() {
    Proof proof = writer.proof();
    int[] nodes =
        random
            .ints(6, 0, proof.size())
            .filter(
                n ->
                    proof.node(n) instanceof Node.Sum
                        || (proof.node(n) instanceof Node.Operation op
                            && op.operator() == Binary.MULTIPLY))
            .toArray();
    return writer.combine(nodes, Arrays.stream(nodes).mapToDouble(n -> coefficient()).toArray());
  }

  /**
   * Often the slope is the function's own at a breakpoint, or at a corner, so that the bound is
   * tight.
   */
  private boolean estimate(int z) {
    Proof proof = writer.proof();
    Node node = proof.node(z);
    double c = random.nextBoolean() ? 1 : -1;
    double[] breakpoints = {};
    double[] coefficients;
    if (node instanceof Node.Function f) {
      double at = design.value(f.argument()).middle() + random.nextInt(2) * random.nextGaussian();
      breakpoints =
          random.nextBoolean()
              ? new double[] {at}
              : new double[] {random.nextGaussian(), at, at + 1};
      coefficients = new double[] {c, -c * f.function().derivative(Interval.of(at)).middle()};
    } else if (node instanceof Node.Operation op
        && op.operator() != Binary.POW
        && op.operator() != Binary.ATAN2) {
      coefficients = new double[] {c, -c * end(op.right()), -c * end(op.left())};
    } else {
      return false;
    }
    int[] terms = IntStream.concat(IntStream.of(z), Arrays.stream(node.operands())).toArray();
    for (int k = 0; k < terms.length; k++) {
      coefficients[k] =
          random.nextInt(4) > 0 && Double.isFinite(coefficients[k])
              ? coefficients[k]
              : coefficient();
      terms[k] = k > 0 && random.nextInt(10) == 0 ? random.nextInt(proof.size()) : terms[k];
    }
    int sum = writer.defineSum(terms, coefficients);
    design.define(sum, proof.node(sum));
    return writer.estimate(sum, breakpoints);
  }

  private boolean taylor(int node) {
    int[] inputs = IntStream.range(0, writer.proof().problem().variables().size()).toArray();
    double[] centre =
        Arrays.stream(inputs).mapToDouble(this::end).map(x -> Double.isFinite(x) ? x : 0).toArray();
    BitSet quadratic = BitSet.valueOf(new long[] {random.nextBoolean() ? -1 : random.nextLong()});
    double[][] squares = new double[random.nextInt(2)][inputs.length + 1];
    Arrays.stream(squares).forEach(square -> Arrays.setAll(square, i -> coefficient()));
    return writer.taylor(new Taylor.Step(node, inputs, centre, quadratic, squares), node);
  }

  private double end(int node) {
    Interval range = writer.proof().range(node);
    return random.nextBoolean() ? range.lo() : range.hi();
  }

  private double coefficient() {
    return random.nextBoolean() ? random.nextInt(-1, 2) : random.nextGaussian();
  }
}
