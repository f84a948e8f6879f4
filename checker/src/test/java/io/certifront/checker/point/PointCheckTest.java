package io.certifront.checker.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.RefusedException;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a semicolon ends a line, and node 0 is the objective unless one is named. */
class PointCheckTest {
  private static final String ROOT =
      "0 variable x real 0 2;1 = apply 0 power 2;2 = sum -2 1 1;constraint h = 2";

  /** x + y = 1 and x - y = 0.2, whose solution is (0.6, 0.4). */
  private static final String PAIR =
      "0 variable x real 0 1;1 variable y real 0 1;2 = sum -1 1 0 1 1;3 = sum -0.2 1 0 -1 1;constraint h = 2;constraint k = 3";

  private static final String PAIR_BOX = "0.59 0.6 0.61;0.399 0.4 0.401";
  private static final String PAIR_ROWS = "solve 0 1 2 1 3;solve 1 1 2 -1 3";

  /**
   * @param sides for each variable its value, or the low end, the value and the high end
   * @param witness "rounded", or "exact" for fractions in all nodes, and then the hints
   */
  private static Interval objective(String nodes, String sides, String witness, String... tight)
      throws IOException {
    String text =
        "problem p;"
            + nodes
            + (nodes.contains("objective") ? "" : ";objective f minimize 0")
            + (nodes.contains("tolerance") ? "" : ";equality-tolerance 0")
            + ";point"
            + witness.replace("rounded", "").replace("exact", exactNodes(nodes))
            + ";end;";
    Lines in = new Lines(new StringReader(text.replace(';', '\n')));
    Problem problem = Problem.read(in);
    in.next();
    List<double[]> parsed =
        Stream.of(sides.split(";"))
            .map(side -> Stream.of(side.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    StatedPoint point =
        new StatedPoint(
            parsed.stream().map(side -> side[side.length / 2]).toList(),
            parsed.stream().map(side -> new Interval(side[0], side[side.length - 1])).toList(),
            List.of(),
            Set.of(tight));
    return PointCheck.objectives(problem, point, Witness.read(in, problem)).get(0);
  }

  private static String exactNodes(String nodes) {
    return Stream.of(nodes.split(";"))
        .filter(line -> Character.isDigit(line.charAt(0)))
        .map(line -> " " + line.split(" ", 2)[0])
        .collect(Collectors.joining());
  }

  private static void assertRefused(
      String message, String nodes, String sides, String witness, String... tight) {
    assertThatThrownBy(() -> objective(nodes, sides, witness, tight))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      real 0.1 1            | 0.1                                     | rounded           | true
      real 0.1 1            | 0.09999999999999999                     | rounded           | false
      real 0 0.1            | 0.1                                     | rounded           | false
      real 0.1 1            | 0.09999999999999999 0.1 0.1             | rounded;value 0 0.1 | true
      real 0.1 1            | 0.09999999999999999 0.1 0.1             | rounded;value 0 0.099999999999999999 | false
      real 0 1              | 0.1                                     | rounded;value 0 0.1 | false
      real 0 1              | 0.2 0.1 0.3                             | rounded;value 0 0.25 | false
      real 0.1 0.1          | 0.09999999999999999 0.1 0.1             | rounded           | true
      real 0.1 0.1          | 0.1                                     | rounded           | false
      real 0.100000000000000001 0.1 | 0.09999999999999999 0.1 0.1     | rounded           | false
      real 3~4 3~4          | 3 3.5 4                                 | rounded           | true
      real 3~4 3~4          | 3 3.5 4                                 | rounded;value 0 3.5 | false
      real 3~4 3~4          | 3 3.5 4                                 | rounded;value 0 3~4 | false
      real pi 3.1415926535897932~3.14159265358979321 | 3 3.1 4        | rounded           | false
      real 0.100000000000000002~0.100000000000000003 0.1~0.100000000000000001 | 0 0.1 1 | rounded | false
      real pi pi            | 3 3.1 4                                 | rounded           | true
      real 3~4 3~5          | 3 3.5 5                                 | rounded           | false
      real -inf inf         | 1e308                                   | rounded           | true
      integer 0 5           | 5                                       | rounded           | true
      integer 0 5           | 2.5                                     | rounded           | false
      integer 1 3 7 0.1 9   | 7                                       | rounded;value 0 1 | true
      integer 1 3 7 0.1 9   | 9                                       | rounded;value 0 3 | true
      integer 1 3 7 0.1 9   | 0.09999999999999999 0.1 0.1             | rounded;value 0 2 | true
      integer 1 3 7 0.1 9   | 0.1                                     | rounded;value 0 2 | false
      integer 1 3 7 0.1 9   | 7 7 9                                   | rounded;value 0 1 | false
      integer 1 3 7 0.1 9   | 9                                       | rounded;value 0 1 | false
      integer 0 4 7 0.1 9   | 9                                       | rounded;value 0 4 | false
      integer 0 4 7 0.1 9   | 7                                       | rounded;value 0 0 | false
      real 1 3 7 0.1 9      | 7                                       | rounded;value 0 1.5 | false
      real 1 3 7 0.1 9      | 7                                       | rounded;value 0 1;solve 0 1 0 | false
      """)
  void aValueLiesInItsDomainAndInTheBox(String domain, String side, String witness, boolean holds)
      throws IOException {
    if (holds) {
      assertThat(objective("0 variable x " + domain, side, witness).isBounded()).isTrue();
    } else {
      assertRefused("x may be outside", "0 variable x " + domain, side, witness);
    }
  }

  @Test
  void anObjectiveIsEnclosedOnTheBoxWithinTheBounds() throws IOException {
    assertThat(objective("0 variable x real 0 1", "-1 0.25 0.5", "rounded"))
        .isEqualTo(new Interval(0, 0.5));
    assertThat(objective("0 variable x real 0 1", "-1 0.25 0.5", "rounded", "f"))
        .isEqualTo(Interval.of(0.25));
    assertThat(objective("0 variable x integer 1 2 7 9", "9", "rounded;value 0 2"))
        .isEqualTo(Interval.of(2));
  }

  @Test
  void anInequalityHoldsOnTheWholeBoxUnlessItIsTight() throws IOException {
    String half = "0 variable x real 0 1;1 = sum -0.5 1 0;constraint g <= 1";
    assertThat(objective(half, "0.25 0.5 0.5", "rounded").hi()).isEqualTo(0.5);
    assertRefused("g may not hold", half, "0.5000000000000001", "exact", "g");
    assertRefused("g may not hold", half, "0.25 0.5 0.75", "rounded");
    assertThat(objective(half, "0.25 0.5 0.75", "rounded", "g").hi()).isEqualTo(0.75);
  }

  @Test
  void anEqualityWithAToleranceIsAnInequality() throws IOException {
    String loose =
        "0 variable x real -1 1;objective f minimize 0;constraint h = 0;equality-tolerance 1p-2";
    assertThat(objective(loose, "-0.25 0 0.25", "rounded").hi()).isEqualTo(0.25);
    assertRefused("h may not hold", loose, "-0.5 0 0.25", "rounded");
    assertRefused("h may not hold", loose, "-0.25 0 0.5", "rounded");
  }

  @Test
  void fractionsDecideWhatRoundingLeavesOpen() throws IOException {
    String jump =
        "0 variable x real 0.1 0.1;1 variable y real 0 9;2 = mul 0 1;3 = sum -0.3 1 2;4 = apply 3 step;5 = apply 3 sqrt;objective f minimize 4";
    String sides = "0.09999999999999999 0.1 0.1;3";
    assertThat(objective(jump, sides, "exact")).isEqualTo(Interval.ONE);
    assertRefused("node 5 may be undefined", jump, sides, "rounded");
    assertThat(objective(jump, sides, " 3")).isEqualTo(Interval.ONE);
    assertRefused("node 5 may be undefined", jump, sides, " 2");
    assertRefused(
        "node 5 may be undefined", jump, sides.replace(";3", ";2.9999999999999996"), "exact");
  }

  @Test
  void aFractionThatGrowsTooLargeGivesWayToItsInterval() throws IOException {
    String product =
        "0 variable x real 0 2;1 = apply 0 power 300;2 = mul 1 1;objective f minimize 2";
    assertThat(objective(product, "1.0000000000000002", "exact").lo()).isCloseTo(1, within(1e-12));
  }

  @Test
  void equalFunctionsOfEqualValuesCancel() throws IOException {
    String nodes =
        "0 variable k integer 1 9;1 = sum 1;2 = sum 3;3 = apply 0 log;4 = apply 2 log;5 = mul 1 3;6 = sum 0 1 5 -1 4;constraint g <= 6";
    assertThat(objective(nodes, "3", "exact")).isEqualTo(Interval.of(3));
    assertRefused("g may not hold", nodes, "3", "rounded");
    assertRefused("g may not hold", nodes, "4", "exact");
    assertRefused("g may not hold", nodes.replace("6 = sum 0", "6 = sum 1e-30"), "3", "exact");
    assertRefused("g may not hold", nodes, "3 3 4", "exact");
  }

  @Test
  void aNamedNodeThatCancelsDecidesTheStepAboveIt() throws IOException {
    String always =
        "0 variable x real 0 1;1 = sum 0 -1 0;2 = sum 0 1 0 1 1;3 = apply 2 step;objective f minimize 3";
    assertThat(objective(always, "0 0.5 1", " 2")).isEqualTo(Interval.ONE);
    assertThat(objective(always, "0 0.5 1", "rounded")).isEqualTo(new Interval(0, 1));
  }

  @Test
  void aNodeThatMayBeUndefinedDoesNotCancel() {
    assertRefused(
        "g may not hold",
        "0 variable x real 0 1;1 = apply 0 log;2 = sum 0 1 1 -1 1;constraint g <= 2",
        "0 1 1",
        "exact");
  }

  @Test
  void everyNodeMustBeDefined() {
    String pole = "0 variable x real -1 1;1 = div 0 0;2 = apply 1 step";
    assertRefused("node 1 may be undefined", pole, "0", "exact");
    assertRefused(
        "an objective may be undefined", pole + ";objective f minimize 2", "0 1 1", "exact");
    assertRefused(
        "an objective may be undefined",
        pole + ";3 = apply 1 power 0;objective f minimize 3",
        "0 1 1",
        "exact");
    assertRefused("g may not hold", pole + ";3 = sum -2 1 2;constraint g <= 3", "0 1 1", "exact");
  }

  @Test
  void aRowThatChangesItsSignHasAZero() throws IOException {
    String sides = "1.4142135623730947 1.4142135623730951 1.4142135623730954";
    assertThat(objective(ROOT, sides, "rounded;solve 0 1 2").contains(Math.sqrt(2))).isTrue();
    assertThat(objective(ROOT, sides, "exact;solve 0 -3 2").contains(Math.sqrt(2))).isTrue();
    assertRefused("h may not hold", ROOT, sides, "rounded");
    assertRefused("keep its sign", ROOT, "1.4142135623730951 1.5 1.6", "rounded;solve 0 1 2");
    assertRefused("keep its sign", ROOT, "1.4142135623730951 1.5 1.6", "rounded;solve 0 -1 2");
    assertRefused("keep its sign", ROOT, "1.3 1.4 1.414213562373095", "rounded;solve 0 1 2");
    assertRefused("keep its sign", ROOT, "1.3 1.4 1.414213562373095", "rounded;solve 0 -1 2");
    assertRefused("keep its sign", ROOT, sides, "rounded;solve 0 0 2");
    assertRefused(
        "x may be outside",
        ROOT.replace("real 0 2", "real 0 1.41"),
        "1.3 1.4 1.5",
        "rounded;solve 0 1 2");
    assertRefused(
        "x may be outside",
        ROOT.replace("real 0 2", "real 1.42 2"),
        "1.3 1.45 1.5",
        "rounded;solve 0 1 2");
    assertRefused(
        "x may be outside", ROOT.replace("real", "integer"), "1.3 1.4 1.5", "rounded;solve 0 1 2");
  }

  @ParameterizedTest
  @CsvSource({"1, -1", "-1, 1"})
  void theSignsMustBeStrict(String weight, String other) {
    String line = "0 variable x real -2 2;constraint h = 0";
    assertRefused("keep its sign", line, "0 0 1", "rounded;solve 0 " + weight + " 0");
    assertRefused("keep its sign", line, "-1 0 0", "rounded;solve 0 " + other + " 0");
  }

  @Test
  void aRowMustBeContinuous() {
    String jump =
        "0 variable x real -1 1;1 = apply 0 step;2 = sum -1/100 1 0 1/50 1;constraint h = 2";
    assertRefused("may be discontinuous", jump, "-0.5 0.1 0.5", "rounded;solve 0 1 2");
    String pole = "0 variable x real -1 1;1 = apply 0 power -1;2 = sum 0 1 0 0 1;constraint h = 2";
    assertRefused("may be undefined", pole, "-0.5 0.1 0.5", "rounded;solve 0 1 2");
    assertRefused("weight is infinite", ROOT, "1.3 1.4 1.5", "rounded;solve 0 inf 2");
  }

  @Test
  void theSlopesOfAQuotientAreThoseOfEachOperand() throws IOException {
    String quotient =
        "0 variable x real 0 9;1 variable y real 0 9;2 = div 0 1;3 = sum -2 1 2;constraint h = 3";
    assertThat(objective(quotient, "7.9 8.01 8.1;4", "rounded;solve 0 1 3").contains(8)).isTrue();
    assertRefused("keep its sign", quotient, "8.005 8.01 8.1;4", "rounded;solve 0 1 3");
    assertThat(objective(quotient, "8;3.999 4.01 4.02", "rounded;solve 1 1 3"))
        .isEqualTo(Interval.of(8));
    assertRefused("keep its sign", quotient, "8;4.001 4.01 4.02", "rounded;solve 1 1 3");
  }

  @Test
  void rowsCombineNodesAndEarlierRows() throws IOException {
    assertThat(objective(PAIR, PAIR_BOX, "rounded;" + PAIR_ROWS).contains(0.6)).isTrue();
    assertThat(objective(PAIR, PAIR_BOX, "rounded;solve 0 1 2;solve 1 1 3 -1 4").contains(0.6))
        .isTrue();
    assertRefused("keep its sign", PAIR, PAIR_BOX, "rounded;solve 0 1 2;solve 1 1 3");
    assertRefused("keep its sign", PAIR, PAIR_BOX, "rounded;solve 1 1 3;solve 0 1 2");
    assertRefused("keep its sign", PAIR, PAIR_BOX, "rounded;solve 0 1 2;solve 1 1 3 1 4");
    assertRefused("solved for twice", PAIR, PAIR_BOX, "rounded;solve 0 1 2;solve 0 1 3");
  }

  @Test
  void aSumOfNodesThatIsZeroDoesNotMakeEachZero() {
    assertRefused(
        "more solved nodes than rows", PAIR, "0.59 0.6 0.61;0.3", "rounded;solve 0 1 2 1 3");
  }

  @Test
  void aRelationGivesADependentNodeItsValue() throws IOException {
    String sum = PAIR + ";4 = sum -1.2 2 0;constraint d = 4";
    String rows = "rounded;" + PAIR_ROWS;
    assertThat(objective(sum, PAIR_BOX, rows + ";relation 4 1 2 alone 1 3 alone").contains(0.6))
        .isTrue();
    assertRefused("d may not hold", sum, PAIR_BOX, rows);
    assertRefused("more than a constant", sum, PAIR_BOX, rows + ";relation 4 1 2 alone -1 3 alone");
    assertRefused("is not solved", sum, PAIR_BOX, rows + ";relation 4 1 4 alone");
    assertRefused(
        "d may not hold",
        sum.replace("-1.2", "-1.2000000000000000000001"),
        PAIR_BOX,
        rows + ";relation 4 1 2 alone 1 3 alone");
    String product = PAIR + ";4 = mul 0 1;5 = mul 1 1;6 = sum 0 1 4 1 5 -1 1;constraint d = 6";
    assertThat(objective(product, PAIR_BOX, rows + ";relation 6 1 2 times 1").contains(0.6))
        .isTrue();
    String byFirst = product.replace("mul 1 1", "mul 0 0").replace("1 5 -1 1", "1 5 -1 0");
    assertThat(objective(byFirst, PAIR_BOX, rows + ";relation 6 1 2 times 0").contains(0.6))
        .isTrue();
    assertRefused("more than a constant", product, PAIR_BOX, rows + ";relation 6 1 2 times 0");
    assertRefused(
        "related node may be undefined",
        PAIR + ";4 = div 2 2;5 = sum -1 1 4;constraint d = 5",
        PAIR_BOX,
        rows + ";relation 5");
  }

  @Test
  void aRelationUsesTheExactValuesOfOtherVariables() throws IOException {
    String same =
        "0 variable x real 0 1;1 variable y real 0 1;2 = mul 0 1;3 = sum 0 10 2 -1 0;constraint d = 3";
    String sides = "0.1 0.2 0.3;0.09999999999999999 0.1 0.1";
    String solved = same + ";4 = sum -0.25 1 0;constraint h = 4";
    assertThat(objective(solved, sides, "exact;value 1 0.1;solve 0 1 4;relation 3").contains(0.25))
        .isTrue();
    assertRefused("more than a constant", solved, sides, "exact;solve 0 1 4;relation 3");
  }

  @Test
  void aSolvedNodeIsZeroInTheNodesThatUseIt() throws IOException {
    String squared =
        "0 variable x real 0 2;1 = apply 0 power 2;2 = sum -2 1 1;3 = apply 2 power 2;constraint h = 3";
    assertThat(objective(squared, "1.3 1.4 1.5", "rounded;solve 0 1 2"))
        .isEqualTo(new Interval(1.3, 1.5));
    assertRefused("keep its sign", squared, "1.3 1.4 1.5", "rounded;solve 0 1 3");
  }
}
