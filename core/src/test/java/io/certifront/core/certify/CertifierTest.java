package io.certifront.core.certify;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertifierTest {
  @Test
  void aDecimalIsItsExactValue() {
    // The double 0.1 is a little above one tenth, and the double 0.3 a little below three tenths.
    assertThat(certifyStrictly("x: [0, 1]", "x <= 0.1", 0.1)).isNull();
    assertThat(certifyStrictly("x: [0, 1]", "x <= 0.1", Math.nextDown(0.1))).isNotNull();
    assertThat(certifyStrictly("x: [0, 1]", "x >= 0.1", 0.1)).isNotNull();
    assertThat(certifyStrictly("x: [0, 1]", "x >= 0.3", 0.3)).isNull();
    assertThat(certifyStrictly("x: [0, 1]", "3*x <= 1", 1.0 / 3)).isNotNull();
    assertThat(certifyStrictly("x: [0, 1]", "3*x >= 1", 1.0 / 3)).isNull();
  }

  @Test
  void aCandidateMovesInsideItsBounds() {
    assertThat(certify("x: [0, 0.1]", "", 0.1).x()).containsExactly(Math.nextDown(0.1));
    assertThat(certify("x: [0.3, 1]", "", Double.NaN).x()).containsExactly(Math.nextUp(0.3));
    assertThat(certify("x: [0, inf]", "", POSITIVE_INFINITY).x()).containsExactly(Double.MAX_VALUE);
    assertThat(certify("x: {bounds: [0.5, 3.5], type: integer}", "", 3.7).x()).containsExactly(3);
    assertThat(certify("x: {bounds: [0.5, 3.5], type: integer}", "", 1.6).x()).containsExactly(2);
  }

  @Test
  void aVariableFixedAtOneTenthGetsABox() {
    CertifiedPoint point = certify("x: [0.1, 0.1]", "10*x = 1; x <= 0.1; x >= 0.1", 7);
    assertThat(point.box()).containsExactly(Math.nextDown(0.1), 0.1);
    assertThat(point.best()).containsExactly(Math.nextDown(0.1));
    assertThat(point.worst()).containsExactly(0.1);
    assertThat(certify("x: [0.1, 0.1]", "x >= 0.1 + 1e-30", 0.1)).isNull();
    assertThat(certify("x: [0.1, 0.1]", "x = 0.1 + 1e-30", 0.1)).isNull();
  }

  @Test
  void fractionsDecideWhatIntervalsCannot() {
    String integer = "x: {bounds: [0, 9], type: integer}";
    assertThat(certify(integer, "0.1*x <= 0.3", 3).box()).isNull();
    assertThat(certify(integer, "0.1*x = 0.3", 3).box()).isNull();
    assertThat(certify(integer, "0.1*x <= 0.3 - 1e-30", 3)).isNull();
    assertThat(certify(integer, "x^2 = 2", 1.4)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sqrt(x - 0.25) | 0.25 | true",
        "sqrt(x - 0.25) | 0.24999999999999997 | false",
        "log(x) | 0 | false",
        "x*log(x) | 0 | false",
        "x^1.5 | 0 | true",
        "x^-0.5 | 0 | false",
        "x^0 | 0 | true",
        "x^x | 0 | false",
        "asin(x) | 1 | true",
        "asin(x) | 1.0000000000000002 | false",
        "atan2(x, x) | 0 | false",
        "sqrt(1 - x/10) | 10 | true",
        "acos(x/5) | -5 | true",
        "(0.1*x - 0.3)^1.5 | 3 | true",
        "sqrt(1 - x/10 - 1e-30) | 10 | false",
        "log(1 - x/10) | 10 | false",
        "1/(0.1*x - 0.3) | 3 | false",
        "sqrt(sin(pi*x) - 1e-30) | 1 | false",
        "tan(pi*x) | 0.5 | false"
      })
  void aPointOnTheEdgeOfADomainCountsOnlyIfItIsInside(String term, double x, boolean inside) {
    assertThat(certify("x: [-10, 10]", "0*" + term + " <= 1", x) != null).isEqualTo(inside);
  }

  @Test
  void aFixedDecimalMayLieOnTheEdgeOfADomain() {
    assertThat(certify("x: [0.1, 0.1]", "sqrt(x - 0.1) <= 0", 0.1)).isNotNull();
    assertThat(certify("x: [0.1, 0.1]", "log(x - 0.1) <= 0", 0.1)).isNull();
  }

  @Test
  void anObjectiveThatOverflowsIsRefused() {
    Certifier certifier = new Certifier(Problems.minimising("exp(x)"));
    assertThat(certifier.certify(new double[] {710, 0}, Source.SEARCH)).isNull();
  }

  @Test
  void anExistenceBoxHoldsTheRoot() {
    CertifiedPoint point =
        certify("x: [0, 2]; y: [0, 2]", "x^2 + y^2 = 4; x = y", Math.sqrt(2), Math.sqrt(2) + 1e-13);
    for (int i = 0; i < 2; i++) {
      Interval side = new Interval(point.box()[2 * i], point.box()[2 * i + 1]);
      Oracle.assertEncloses(side, Oracle.sqrt(BigDecimal.valueOf(2)), "the root");
      assertThat(side.contains(point.x()[i])).isTrue();
      assertThat(side.hi - side.lo).isLessThan(1e-12);
    }
    assertThat(point.best()).containsExactly(point.box()[0]);
    assertThat(point.worst()).containsExactly(point.box()[1]);
  }

  @Test
  void everyBoxOnACircleMeetsIt() {
    Certifier certifier = new Certifier(problem("x: [-2, 2]; y: [-2, 2]", "x^2 + y^2 = 0.7", 0));
    SplittableRandom random = new SplittableRandom(11);
    for (int trial = 0; trial < 500; trial++) {
      double angle = random.nextDouble(2 * Math.PI);
      double radius = Math.sqrt(0.7) + Math.pow(10, -random.nextInt(4, 18));
      double[] box =
          certifier
              .certify(
                  new double[] {radius * Math.cos(angle), radius * Math.sin(angle)}, Source.SEARCH)
              .box();
      BigDecimal level = new BigDecimal("0.7");
      assertThat(excess(box[0], box[2], level) * excess(box[1], box[3], level))
          .as(Arrays.toString(box))
          .isNegative();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x: [-1, 1] | x^2 + 1e-40 = 0 | 1e-9",
        "x: [-1, 1] | abs(x) + 1e-40 = 0 | 1e-20",
        "x: [-800, 1] | exp(x) = 0 | -790",
        "x: [0, 1] | x = 1 + 1e-30 | 0.9999999999999",
        "x: [0, 2] | x^2 = 2; x^2 <= 2 - 1e-30 | 1.4142135623730951",
        "x: [0, 2] | x^2 = 2; x^2 = 2 + 1e-30 | 1.4142135623730951",
        "x: [0, 2] | x^2 = 2; 0*sqrt(x^2 - 2 - 1e-30) <= 1 | 1.41421356237310",
        "x: [-1, 1] | atan2(x, -1) + 1e18*x = 0 | 1e-20",
        "x: [0, 2] | tan(x) = 1e-30*x - 1e-3 | 1.5707963267948966"
      })
  void noBoxIsGivenWhereThereIsNoFeasibleRoot(String variables, String constraints, double x) {
    assertThat(certify(variables, constraints, x)).isNull();
  }

  @ParameterizedTest
  @CsvSource({"sqrt(1 - k/10), 5", "2*ceil(k/10), 3", "floor(0.3*k), 2"})
  void anEqualityMayHoldAnIntegerAtAnEdgeOrAJump(String term, double square) {
    String variables = "x: [0, 3]; k: {bounds: [0, 20], type: integer}";
    CertifiedPoint point = certify(variables, "x^2 + " + term + " = 5", Math.sqrt(square), 10);
    Interval side = new Interval(point.box()[0], point.box()[1]);
    Oracle.assertEncloses(side, Oracle.sqrt(BigDecimal.valueOf(square)), "the root");
  }

  @Test
  void anExactMultipleRootNeedsNoBox() {
    assertThat(certify("x: [0, 9]", "(0.1*x - 0.3)*(x - 3) = 0", 3).x()).containsExactly(3);
  }

  @Test
  void aRedundantLinearEqualityFollowsFromTheOthers() {
    String variables = "x: [0, 1]; y: [0, 1]; z: [0, 1]; w: [0, 1]";
    String transport = "x + y = 0.3; z + w = 0.7; x + z = 0.4; y + w = 0.6";
    assertThat(ImpliedEqualities.of(problem(variables, transport, 0), new WorkCounter()).stream())
        .hasSize(1);
    assertThat(certify(variables, transport, 0.1, 0.2, 0.3, 0.4).box()).isNotNull();
    assertThat(certify(variables, transport + " + 1e-30", 0.1, 0.2, 0.3, 0.4)).isNull();
    assertThat(certify(variables, transport + " + 1e-30*x*y", 0.1, 0.2, 0.3, 0.4)).isNull();
    assertThat(certify(variables, transport + " + 1e-30*pi", 0.1, 0.2, 0.3, 0.4)).isNull();
  }

  @Test
  void soDoesARedundantNonlinearOne() {
    String variables = "x: [0, 2]; y: [0, 2]";
    String circle = "x^2 + y^2 = 0.3; ";
    double[] near = {0.5, Math.sqrt(0.05)};
    assertThat(certify(variables, circle + "x^2 + y^2 = 0.3", near).box()).isNotNull();
    assertThat(certify(variables, circle + "0.6 - 2*y^2 = 2*x^2", near).box()).isNotNull();
    assertThat(certify(variables, circle + "x^2 + y^2 = 0.3 + 1e-30", near)).isNull();
    assertThat(certify(variables, circle + "x^2 + y^2 + 0*log(x - 1) = 0.3", near)).isNull();
    String balances = "x*y = pi/30; exp(x) = 3*y; x*y + exp(x) - 3*y = pi/30";
    assertThat(ImpliedEqualities.of(problem(variables, balances, 0), new WorkCounter()).stream())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"2^x, 3, 8", "x^x, 3, 27", "2^(-x), 2, 0.25"})
  void aWholePowerMayMeetItsLimitExactly(String term, double x, String limit) {
    String integer = "x: {bounds: [1, 5000], type: integer}";
    assertThat(certify(integer, term + " = " + limit, x).box()).isNull();
    assertThat(certify(integer, term + " >= " + limit + " + 1e-30", x)).isNull();
    assertThat(certify(integer, term + " <= " + limit + " - 1e-30", x)).isNull();
  }

  @Test
  void anEqualityToleranceIsADecimalToo() {
    Certifier certifier = new Certifier(problem("x: [-1, 1]", "x = 0", 0.1));
    assertThat(certifier.certify(new double[] {Math.nextDown(0.1)}, Source.SEARCH).box()).isNull();
    assertThat(certifier.certify(new double[] {0.1}, Source.SEARCH)).isNull();
    assertThat(certifier.certify(new double[] {-0.1}, Source.SEARCH)).isNull();
  }

  private static int excess(double x, double y, BigDecimal level) {
    return Oracle.real(x).pow(2).add(Oracle.real(y).pow(2)).compareTo(level);
  }

  private static CertifiedPoint certify(String variables, String constraints, double... x) {
    return new Certifier(problem(variables, constraints, 0)).certify(x, Source.SEARCH);
  }

  private static CertifiedPoint certifyStrictly(String variables, String constraints, double... x) {
    return new Certifier(problem(variables, constraints, 0)).certifyStrictly(x, Source.SEARCH);
  }

  /** Minimises x. Semicolons separate the variables, and the constraints. */
  private static CompiledProblem problem(String variables, String constraints, double tolerance) {
    String text = "minimize: x\nvariables:\n  " + variables.replace("; ", "\n  ");
    if (!constraints.isEmpty()) {
      text += "\nconstraints:\n- " + constraints.replace("; ", "\n- ");
    }
    return new CompiledProblem(Model.of(Problem.parse(text)), tolerance);
  }
}
