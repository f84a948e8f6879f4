package io.certifront.checker.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpansionTest {
  private static final String VARIABLES =
      """
      0 variable x real 0 4
      1 variable y real 0.1 2
      2 variable z real -3 3
      3 variable b integer 0 1
      4 variable c real 0.3 0.3
      """;

  private static final String[] OPERATIONS = {
    "sum 0 1 # -1 #",
    "sum 0.1 2 # 1/3 #",
    "sum 0 4 #",
    "sum 0 -1 #",
    "sum 1 1 #",
    "sum pi 1 #",
    "mul # #",
    "mul # #",
    "div # #",
    "pow # #",
    "min # #",
    "apply # power 2",
    "apply # power -1",
    "apply # power 3",
    "apply # power 0",
    "apply # sqrt",
    "apply # real-power -1.5",
    "apply # log",
    "apply # xlogx",
    "apply # exp",
    "apply # abs",
    "apply # step"
  };

  /** The nodes are numbered from 5, and the last is expanded. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum 0 1 0 1 2; apply 5 power 2; mul 0 0; mul 2 0; apply 2 power 2; sum 0 1 6 -1 7 -2 8 -1 9",
        "apply 3 power 5; mul 3 3; sum 0 1 5 2 6 -3 3",
        "mul 4 2; sum 0 10 5 -3 2",
        "sum 0 1 0 1 2; sum 0 1 2 1 0; apply 5 sin; apply 6 sin; sum 0 1 7 -1 8",
        "mul 0 1; apply 5 log; apply 0 log; apply 1 log; sum 0 1 6 -1 7 -1 8",
        "div 0 1; apply 5 real-power 0.7; apply 6 log; apply 0 log; apply 1 log; sum 0 1 7 -0.7 8 0.7 9",
        "sum 0 3 0; apply 5 log; sum 3; apply 7 log; apply 0 log; sum 0 1 6 -1 8 -1 9",
        "pow 0 2; apply 5 log; apply 0 log; mul 7 2; sum 0 1 6 -1 8",
        "apply 2 exp; apply 5 log; apply 1 log; apply 7 exp; sum 0 1 6 -1 2 1 8 -1 1",
        "apply 0 xlogx; apply 0 log; mul 0 6; sum 0 1 5 -1 7",
        "mul 0 1; sum 0 4 5; apply 6 sqrt; apply 0 sqrt; apply 1 real-power 1/2; mul 8 9; sum 0 1 7 -2 10",
        "sum 1 1 2; apply 5 sqrt; apply 6 power 2; sum -1 1 7 -1 2",
        "mul 0 0; mul 2 2; sum 0 1 5 -1 6; sum 0 1 0 -1 2; div 7 8; sum 0 1 9 -1 0 -1 2",
        "sum 1 1 0; sum 2 2 0; div 2 5; div 2 6; sum 0 1 7 -2 8",
        "sum 0 1 2 -1 2; apply 5 cos; sum -1 1 6"
      })
  void provesAnIdentity(String nodes) throws IOException {
    assertThat(expanded(nodes)).isEqualTo(Interval.ZERO);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "apply 2 power 2; apply 5 sqrt; sum 0 1 6 -1 2",
        "apply 0 power 2; sum 0 1 5 -1 0",
        "apply 0 real-power 1.1~1.2; apply 0 real-power 1.1~1.2; sum 0 1 5 -1 6",
        "sum 0 1~2 0; sum 0 1~2 0; sum 0 1 5 -1 6",
        "min 0 2; max 0 2; sum 0 1 5 -1 6"
      })
  void provesNoFalseIdentity(String nodes) throws IOException {
    assertThat(expanded(nodes).magnitude()).isGreaterThan(0.1);
  }

  @Test
  void addsUpDecimalBoundsExactly() throws IOException {
    assertThat(expanded("sum -0.09999999999999999999 1 1").lo()).isBetween(0.99e-20, 1e-20);
    assertThat(expanded("sum 0 -1 1; sum 0.1 1 5").hi()).isZero();
  }

  @Test
  void usesTheRangeOfAKeptNode() throws IOException {
    String nodes = "mul 2 2; sum 1 1 5; sum 0 2 6 -1 6";
    assertThat(expanded(nodes)).isEqualTo(new Interval(1, 10));
    assertThat(expanded(nodes, 6)).isEqualTo(new Interval(-8, 10));
  }

  @Test
  void learnsNothingFromAVastPolynomial() throws IOException {
    assertThat(
            expanded(
                "apply 0 sin; apply 1 sin; apply 2 sin; sum 1 1 0 1 1 1 2 1 5 1 6 1 7; apply 8 power 6; apply 9 power 2000000000; apply 10 sin; sum 0 1 11 -1 11"))
        .isEqualTo(new Interval(-2, 2));
  }

  @Test
  void keepsEveryDesignAtWhichAllIsDefined() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int narrowed = 0;
    for (int trial = 0; trial < 300 * Integer.getInteger("certifront.samples", 1); trial++) {
      List<Interval> values = new ArrayList<>();
      for (double value :
          new double[] {
            random.nextInt(5), random.nextInt(1, 5) / 2.0, random.nextInt(-3, 4), random.nextInt(2)
          }) {
        values.add(Interval.of(value));
      }
      values.add(Constant.parse("0.3").enclosure());
      List<String> nodes = new ArrayList<>();
      while (nodes.size() < 12) {
        String text = OPERATIONS[random.nextInt(OPERATIONS.length)];
        while (text.contains("#")) {
          text = text.replaceFirst("#", Integer.toString(random.nextInt(values.size())));
        }
        Lines in = new Lines(new StringReader("= " + text + "\n"));
        in.next();
        Node node = Node.read(in, values.size());
        if (node.regularity(values::get) != Regularity.PARTIAL
            && node.range(values::get).magnitude() < 1e3) {
          nodes.add(text);
          values.add(node.range(values::get));
        }
      }
      Proof proof = proof(String.join("; ", nodes));
      for (int node = 0; node < proof.size(); node++) {
        Interval before = proof.range(node);
        Expansion.apply(proof, node, random.nextInt(2 * proof.size()));
        assertThat(
                proof.isContradicted() || proof.range(node).intersect(values.get(node)).isEmpty())
            .as("node %d of %s at %s", node, nodes, values)
            .isFalse();
        narrowed += before.equals(proof.range(node)) ? 0 : 1;
      }
    }
    assertThat(narrowed).isGreaterThan(100);
  }

  private static Interval expanded(String nodes, int... kept) throws IOException {
    Proof proof = proof(nodes);
    Expansion.apply(proof, proof.size() - 1, kept);
    assertThat(proof.isContradicted()).isFalse();
    return proof.range(proof.size() - 1);
  }

  private static Proof proof(String nodes) throws IOException {
    StringBuilder text = new StringBuilder("problem p\n").append(VARIABLES);
    int number = 5;
    for (String node : nodes.split("; ", -1)) {
      text.append(number++).append(" = ").append(node).append('\n');
    }
    text.append("objective f minimize 0\nequality-tolerance 0\n");
    return new Proof(
        Problem.read(new Lines(new StringReader(text.toString()))), (node, before) -> {});
  }
}
