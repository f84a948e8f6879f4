package io.certifront.checker.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TaylorTest {
  private static final int CASES = 10_000;
  private static final int VARIABLES = 3;
  private static final List<String> FUNCTIONS =
      List.of(
          "power 2",
          "power 3",
          "power 4",
          "power 5",
          "power -1",
          "power -2",
          "real-power 1/3",
          "real-power 1.5",
          "real-power 2.5",
          "real-power -0.7",
          "table -1 2 0 0 1 1",
          "table -1 0 0 1 0.5 0 1 3");

  /** x^2 - 1.9 x y + y^2, which is convex. */
  private static final String VALLEY =
      """
      problem valley
      0 variable x real -100 100
      1 variable y real -100 100
      2 = apply 0 power 2
      3 = apply 1 power 2
      4 = mul 0 1
      5 = sum 0 1 2 1 3 -1.9 4
      objective f minimize 5
      equality-tolerance 0
      """;

  @Test
  void neverLosesADesignInQuestion() {
    int narrowed = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      List<Interval> values = new ArrayList<>();
      Proof proof = randomProof(random, values);
      List<Interval> before = ranges(proof);
      Taylor.apply(proof, randomStep(random, proof, values));
      assertFalse(proof.isContradicted(), "seed " + seed);
      for (int node = 0; node < proof.size(); node++) {
        assertFalse(proof.range(node).intersect(values.get(node)).isEmpty(), "seed " + seed);
      }
      narrowed += ranges(proof).equals(before) ? 0 : 1;
    }
    assertTrue(narrowed > CASES / 10, narrowed + " steps narrowed a range");
  }

  @Test
  void eachFunctionKeepsItsIdentitiesThroughoutItsSpan() {
    Random random = new Random(1);
    for (int k = 0; k < CASES; k++) {
      Node node = new Node.Function(randomFunction(random), 0);
      Interval centre = Interval.of(random.nextGaussian());
      Interval u = Interval.of(random.nextGaussian());
      Interval range =
          u.hull(Interval.of(random.nextGaussian())).hull(Interval.of(random.nextGaussian()));
      Increment step = Increment.of(1, node, operand -> centre, operand -> range);
      if (step.slopes().length > 0) {
        Interval du = u.subtract(centre);
        Interval dz = node.range(operand -> u).subtract(step.centre());
        Interval remainder = dz.subtract(step.partials()[0].multiply(du));
        String name = node + " on " + range + " about " + centre;
        assertFalse(dz.intersect(step.slopes()[0].multiply(du)).isEmpty(), name);
        assertFalse(remainder.intersect(step.remainder()).isEmpty(), name);
        assertFalse(remainder.intersect(step.factor().multiply(du.square())).isEmpty(), name);
      }
    }
  }

  @Test
  void aSquareShowsAFormConvexOnAnyBox() throws IOException {
    Proof proof = read(VALLEY);
    Taylor.apply(proof, step("5 2 0 0 1 0 3 2 3 4 31p-5 -31p-5 0"));
    assertEquals(0, proof.range(5).lo());
  }

  @Test
  void aWrongSquareShowsNothing() throws IOException {
    Proof proof = read(VALLEY.replace("-1.9", "-2.1"));
    Taylor.apply(proof, step("5 2 0 0 1 0 3 2 3 4 1 -1 0"));
    assertEquals(-1000, proof.range(5).lo(), 1e-9);
  }

  @Test
  void aTangentNarrowsTheInputs() throws IOException {
    Proof proof = read(VALLEY.replace("-100 100", "0 100").replace("-1.9", "0"));
    proof.assume(List.of(Literal.atMost(5, 2)));
    Taylor.apply(proof, step("5 2 0 1 1 1 0"));
    assertEquals(new Interval(0, 2), proof.range(0));
  }

  @Test
  void refusesMalformedSteps() {
    for (String step : List.of("5 2 0 0 0 1 0", "5 1 0 inf 0", "5 1 0 0 0 inf 0")) {
      assertThrows(RefusedException.class, () -> Taylor.apply(read(VALLEY), step(step)), step);
    }
    for (String step : List.of("6 0 0", "5 9 0 0", "5 1 0 0 2 4", "5 -1")) {
      assertThrows(IOException.class, () -> step(step), step);
    }
  }

  private static Proof read(String text) throws IOException {
    return new Proof(Problem.read(new Lines(new StringReader(text))), (node, before) -> {});
  }

  private static Taylor.Step step(String words) throws IOException {
    Lines in = new Lines(new StringReader("taylor " + words + "\n"));
    in.next();
    return Taylor.Step.read(in, 6);
  }

  private static List<Interval> ranges(Proof proof) {
    return IntStream.range(0, proof.size()).mapToObj(proof::range).toList();
  }

  /** A graph around one design, whose values it fills in. The design is often on a boundary. */
  private static Proof randomProof(Random random, List<Interval> values) {
    List<Node> nodes = new ArrayList<>();
    double width = Math.pow(10, 1 - 4 * random.nextDouble());
    for (int i = 0; i < VARIABLES; i++) {
      double x = random.nextInt(4) == 0 ? random.nextInt(3) - 1 : random.nextGaussian();
      values.add(Interval.of(x));
      nodes.add(
          new Node.Variable(
              "x",
              false,
              Constant.of(x - reach(random, width)),
              Constant.of(x + reach(random, width)),
              List.of()));
    }
    for (int size = VARIABLES + 1 + random.nextInt(7); nodes.size() < size; ) {
      Node node = randomNode(random, nodes.size(), nodes.size() == size - 1);
      if (node.regularity(values::get) != Regularity.PARTIAL
          && node.range(values::get).magnitude() < 1e9) {
        values.add(node.range(values::get));
        nodes.add(node);
      }
    }
    Proof proof =
        new Proof(
            new Problem("", List.of(), nodes, List.of(), List.of(), 0, ""), (node, before) -> {});
    for (int node = VARIABLES; node < nodes.size(); node++) {
      if (random.nextInt(4) == 0 || node == nodes.size() - 1) {
        proof.assume(List.of(Literal.atMost(node, values.get(node).hi() + reach(random, width))));
      } else if (random.nextInt(4) == 0) {
        proof.assume(List.of(Literal.atLeast(node, values.get(node).lo() - reach(random, width))));
      }
    }
    return proof;
  }

  private static <T> T anyOf(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static double reach(Random random, double width) {
    return random.nextInt(40) == 0
        ? Double.POSITIVE_INFINITY
        : random.nextBoolean() ? 0 : width * random.nextDouble();
  }

  private static Unary randomFunction(Random random) {
    return random.nextBoolean()
        ? anyOf(random, Builtin.values())
        : Unary.parse(List.of(FUNCTIONS.get(random.nextInt(FUNCTIONS.size())).split(" ")));
  }

  private static Node randomNode(Random random, int count, boolean last) {
    int a = Math.max(random.nextInt(count), random.nextInt(count));
    int kind = last ? 0 : random.nextInt(6);
    if (kind == 0) {
      int[] terms = {count - 1, a, random.nextInt(count)};
      Constant[] coefficients = new Constant[terms.length];
      Arrays.setAll(coefficients, k -> Constant.parse((random.nextInt(19) - 9) + "/3"));
      return new Node.Sum(Constant.of((double) random.nextInt(2)), terms, coefficients);
    } else if (kind <= 2) {
      return new Node.Function(randomFunction(random), a);
    }
    return new Node.Operation(
        kind == 3
            ? anyOf(random, Binary.values())
            : anyOf(random, new Binary[] {Binary.MULTIPLY, Binary.DIVIDE}),
        a,
        random.nextInt(count));
  }

  private static Taylor.Step randomStep(Random random, Proof proof, List<Interval> values) {
    int[] inputs =
        IntStream.range(0, proof.size())
            .filter(node -> (node < VARIABLES) != (random.nextInt(12) == 0))
            .toArray();
    double[] centre = new double[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      Interval range = proof.range(inputs[i]);
      double value = values.get(inputs[i]).lo();
      double[] choices = {
        range.lo(), range.hi(), range.middle(), value, 2 * range.lo() - range.hi(), Math.rint(value)
      };
      double chosen = choices[random.nextInt(choices.length)];
      centre[i] = Double.isFinite(chosen) ? chosen : value + random.nextGaussian();
    }
    BitSet quadratic = BitSet.valueOf(new long[] {random.nextBoolean() ? -1 : random.nextLong()});
    double[][] squares = new double[Math.max(0, random.nextInt(4) - 1)][inputs.length + 1];
    for (double[] square : squares) {
      Arrays.setAll(
          square,
          i -> random.nextBoolean() ? 0 : random.nextGaussian() / (i < inputs.length ? 2 : 100));
    }
    return new Taylor.Step(proof.size() - 1, inputs, centre, quadratic, squares);
  }
}
