package io.certifront.checker.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each rule must at least conclude. The values are worked out on paper. */
class ProofRulesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Node 0 is a in [1, 4], 1 is b in [-1, 2], 2 is a whole k in [0, 9], and 3 is a free y. */
  private static Proof proof(String... nodes) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "problem p\n0 variable a real 1 4\n1 variable b real -1 2\n2 variable k integer 0 9\n3 variable y real -inf inf\n");
    for (int k = 0; k < nodes.length; k++) {
      text.append(4 + k).append(" = ").append(nodes[k]).append('\n');
    }
    text.append("objective f minimize 0\nequality-tolerance 0\n");
    return new Proof(
        Problem.read(new Lines(new StringReader(text.toString()))), (node, before) -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          apply 1 power 2 | sum 5 1 4 -2 1         | 1    | 4
          apply 3 power 2 | sum 0 1 4 -2 3         | 1    | -1
          apply 1 power 2 | sum 0 -1 4 1 1         |      | -2
          apply 2 power 2 | sum 0 1 4 -5 2         | 2.5  | -6
          apply 1 abs     | sum 0 2 4 -1 1         | 0    | 0
          apply 1 sqrt    | sum 0 1 4 -1p-1 1      | 0    | 0
          apply 0 power 2 | sum 0 1 4 -1 0 1 1     |      | -1
          apply 0 power 3 | sum 0 1 4 -12 0        | 2    | -16
          apply 1 step    | sum 0 1 4 -1p-1 1      | 0    | 0
          mul 0 1         | sum 0 1 4 1 0 -1 1     |      | 1
          mul 0 1         | sum 0 -1 4 2 0 1 1     |      | 2
          div 1 0         | sum 0 -1 4 1 1 1 0     |      | 1
          max 0 1         | sum 0 1 4 -1 1         |      | 0
          max 0 1         | sum 0 -1 4 1 0         |      | -1
          min 0 1         | sum 0 -1 4 1 0         |      | 0
          min 0 1         | sum 0 1 4 -1 1         |      | -1
          """)
  void estimatesAnOperation(String operation, String sum, Double breakpoint, double least)
      throws IOException {
    Proof proof = proof(operation, sum);
    Estimate.apply(
        proof,
        5,
        breakpoint == null
            ? new double[0]
            : new double[] {Math.nextDown(breakpoint), breakpoint, Math.nextUp(breakpoint)});
    assertThat(proof.range(5).lo()).isCloseTo(least, within(1e-12));
  }

  @Test
  void combinesRowsThatPropagationCannot() throws IOException {
    Proof proof = proof("sum 0 1 0 1 3", "sum 0 1 1 -1 3");
    proof.assume(List.of(Literal.atLeast(4, 3), Literal.atLeast(5, 2)));
    Narrowing.combine(proof, new int[] {4, 5}, new double[] {1, 1});
    assertThat(proof.range(0)).isEqualTo(new Interval(3, 4));
    assertThat(proof.range(1)).isEqualTo(new Interval(1, 2));
    assertThat(proof.range(4)).isEqualTo(new Interval(3, 4));
    assertThat(proof.range(3)).isEqualTo(Interval.ENTIRE);
  }

  @Test
  void takesAProductAsAMultipleOfItsRightFactor() throws IOException {
    Proof proof = proof("mul 0 3", "sum 0 1 4 -2 3");
    proof.assume(List.of(Literal.atLeast(0, 2), Literal.atMost(0, 2)));
    Narrowing.combine(proof, new int[] {4, 5}, new double[] {1, 1});
    assertThat(proof.range(5).magnitude()).isZero();
  }

  @Test
  void revisesANodeBothWaysAndKeepsToItsDomain() throws IOException {
    Proof proof = proof("apply 1 sqrt", "sum 0 2 2 1 0", "mul 0 3");
    proof.assume(List.of(Literal.atMost(5, 6), Literal.atLeast(6, 8)));
    IntStream.of(4, 5, 6).forEach(node -> Narrowing.revise(proof, node));
    assertThat(proof.range(1).lo()).isZero();
    assertThat(proof.range(2).hi()).isEqualTo(2);
    assertThat(proof.range(3)).isEqualTo(new Interval(2, INFINITY));
  }

  @Test
  void onlyAWholeNodeMovesPastARefutedValue() throws IOException {
    Proof proof = proof("sum 1 3 2", "sum 0 1p-1 2");
    for (Literal literal :
        List.of(Literal.atMost(4, 2), Literal.atLeast(4, 7.5), Literal.atMost(5, 2))) {
      proof.assume(List.of(literal));
      proof.contradict();
      proof.end();
    }
    assertThat(proof.range(4)).isEqualTo(new Interval(3, 7));
    assertThat(proof.range(5)).isEqualTo(new Interval(2, 4.5));
  }

  @Test
  void aNogoodWaitsUntilOneLiteralIsLeft() throws IOException {
    Proof proof = proof();
    proof.assume(List.of(Literal.atMost(0, 2), Literal.atLeast(1, 1)));
    proof.contradict();
    proof.end();
    assertThat(proof.range(0)).isEqualTo(new Interval(1, 4));
    assertThat(proof.range(1)).isEqualTo(new Interval(-1, 2));
    proof.assume(List.of(Literal.atLeast(1, 1)));
    proof.propagate(0);
    assertThat(proof.range(0)).isEqualTo(new Interval(2, 4));
  }

  @Test
  void noRealIsInfinite() throws IOException {
    for (Literal literal : List.of(Literal.atLeast(3, INFINITY), Literal.atMost(3, -INFINITY))) {
      Proof proof = proof();
      proof.assume(List.of(literal));
      assertThat(proof.isContradicted()).isTrue();
    }
  }
}
