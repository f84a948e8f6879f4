package io.certifront.core.piecewise;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.testing.Problems;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random nested conditions, against Java's own evaluation of only the chosen side. */
class ConditionalsTest {
  /** The value is NaN where the expression is undefined. */
  private record Formula(String text, DoubleBinaryOperator value) {
    Formula map(String format, DoubleUnaryOperator function) {
      return new Formula(
          format.formatted(text), (x, k) -> function.applyAsDouble(value.applyAsDouble(x, k)));
    }

    Formula with(Formula other, String format, DoubleBinaryOperator function) {
      return new Formula(
          format.formatted(text, other.text),
          (x, k) -> {
            double a = value.applyAsDouble(x, k);
            double b = other.value.applyAsDouble(x, k);
            return Double.isNaN(a + b) ? Double.NaN : function.applyAsDouble(a, b);
          });
    }
  }

  private static final String HEAD =
      "parameters: {t: [5, -1, 0.5]}\n"
          + "variables: {x: [-2, 2], k: {bounds: [0, 4], type: integer}}\nminimize: ";

  private final Random random = new Random(15);

  @Test
  void aPointIsCertifiedExactlyWhereItIsDefinedAndEveryBoxAroundItHoldsItsValue() {
    int defined = 0;
    int undefined = 0;
    for (int trial = 0; trial < 300; trial++) {
      Formula formula = choice(3);
      CompiledProblem problem = Problems.compile(HEAD + "'" + formula.text() + "'");
      Certifier certifier = new Certifier(problem);
      IntervalEvaluator onBox = IntervalEvaluator.fast(problem.tape);
      for (int point = 0; point < 30; point++) {
        // Quarters hit the jumps and the edges of the domains.
        double x = random.nextInt(17) / 4.0 - 2;
        double k = random.nextInt(5);
        double value = formula.value().applyAsDouble(x, k);
        String what = formula.text() + " at " + x + ", " + k;
        CertifiedPoint found = certifier.certify(new double[] {x, k}, Source.SEARCH);
        assertThat(found == null).as(what).isEqualTo(Double.isNaN(value));
        if (found == null) {
          undefined++;
          continue;
        }
        defined++;
        double slack = 1e-9 * (1 + Math.abs(value));
        assertThat(found.best()[0]).as(what).isBetween(value - slack, value + slack);
        assertThat(found.worst()[0]).as(what).isBetween(value - slack, value + slack);
        double[] box = {
          Math.max(-2, x - random.nextInt(3) * 0.1), Math.min(2, x + random.nextInt(3) * 0.2),
          Math.max(0, k - random.nextInt(2)), Math.min(4, k + random.nextInt(2))
        };
        assertThat(onBox.evaluate(box)).as(what).isTrue();
        assertThat(value)
            .as(what)
            .isBetween(onBox.lo(problem.roots[0]) - slack, onBox.hi(problem.roots[0]) + slack);
      }
    }
    assertThat(defined).isGreaterThan(2000);
    assertThat(undefined).isGreaterThan(1000);
  }

  @Test
  void aLiftedProblemHasOneFeasibleExtensionOfEachDesignWithTheSameValue() {
    int extended = 0;
    for (int trial = 0; trial < 200; trial++) {
      Formula formula = trial % 2 == 0 ? choice(2) : separable();
      Model lifted =
          IntegerLifting.of(Model.of(Problem.parse(HEAD + "'" + formula.text() + "'")), 0);
      Certifier certifier = new Certifier(new CompiledProblem(lifted, 0));
      AuxiliaryValues auxiliaries = new AuxiliaryValues(lifted);
      for (int point = 0; point < 10; point++) {
        double[] x =
            auxiliaries.extend(new double[] {random.nextInt(17) / 4.0 - 2, random.nextInt(5)});
        double value = formula.value().applyAsDouble(x[0], x[1]);
        String what = formula.text() + " at " + Arrays.toString(x);
        CertifiedPoint found = certifier.certify(x, Source.SEARCH);
        assertThat(found == null).as(what).isEqualTo(Double.isNaN(value));
        if (found != null && x.length > 2) {
          extended++;
          double slack = 1e-9 * (1 + Math.abs(value));
          assertThat(found.worst()[0]).as(what).isBetween(value - slack, value + slack);
          int i = random.nextInt(2, x.length);
          double right = x[i];
          x[i] = lifted.variables().get(i).nearest(right + (random.nextBoolean() ? 1 : -1));
          assertThat(x[i] == right || certifier.certify(x, Source.SEARCH) == null)
              .as(what)
              .isTrue();
        }
      }
    }
    assertThat(extended).isGreaterThan(500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if(x < 0, 2 - x, 3)           | 2  | 3
          if(x > 0, x*log(x), 0)        | 0  | 0
          if(x >= 0, sqrt(x) + 1, 1e20) | 0  | 1.1e20
          if(x > 0, 7 + x^0.6, -x)      | 0  | 7
          """)
  void aTinyBoxAcrossAJumpSpansJustTheTwoSides(String text, double low, double high) {
    CompiledProblem problem = Problems.compile(HEAD + "'" + text + "'");
    IntervalEvaluator evaluator = IntervalEvaluator.fast(problem.tape);
    evaluator.evaluate(new double[] {-1e-12, 1e-12, 0, 0});
    assertThat(evaluator.lo(problem.roots[0])).isGreaterThan(low - 1e-6);
    assertThat(evaluator.hi(problem.roots[0])).isLessThan(high + 1e-6);
    assertThat(evaluator.regularity().atLeast(Regularity.CONTINUOUS)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(k <= 2, x, -x)",
        "floor(k/2)*x",
        "t[k]*x",
        "t[k + 1]*x",
        "if(t[k] = -1, x, 0)"
      })
  void aFixedIntegerLeavesNoJump(String text) {
    CompiledProblem problem = Problems.compile(HEAD + "'" + text + "'");
    IntervalEvaluator evaluator = IntervalEvaluator.fast(problem.tape);
    evaluator.evaluate(new double[] {-1, 1, 2, 2});
    assertThat(evaluator.regularity()).isEqualTo(Regularity.SMOOTH);
  }

  private Formula choice(int depth) {
    Formula condition = condition(depth - 1);
    Formula then = formula(depth - 1);
    Formula otherwise = formula(depth - 1);
    return new Formula(
        "if(" + condition.text() + ", " + then.text() + ", " + otherwise.text() + ")",
        (x, k) -> {
          double holds = condition.value().applyAsDouble(x, k);
          return Double.isNaN(holds)
              ? holds
              : (holds > 0 ? then : otherwise).value().applyAsDouble(x, k);
        });
  }

  /** A threshold on x and a list at k, which are lifted in ways of their own. */
  private Formula separable() {
    double t = random.nextInt(9) / 2.0 - 2;
    boolean strict = random.nextBoolean();
    double[] table = {5, -1, 0.5};
    return new Formula(
        "if(2*x %s %s, 3 + x^2 - x, exp(x)) + t[k]^2 + k/t[k]"
            .formatted(strict ? ">" : ">=", 2 * t),
        (x, k) -> {
          double entry = k >= 1 && k <= 3 ? table[(int) k - 1] : Double.NaN;
          return ((strict ? x > t : x >= t) ? 3 + x * x - x : Math.exp(x))
              + entry * entry
              + k / entry;
        });
  }

  private Formula condition(int depth) {
    Formula a = exact(depth);
    Formula b = leaf();
    int kind = random.nextInt(depth > 0 ? 6 : 4);
    if (kind >= 4) {
      Formula first = condition(depth - 1);
      Formula second = condition(depth - 1);
      return new Formula(
          "(" + first.text() + (kind == 4 ? " and " : " or ") + second.text() + ")",
          (x, k) -> {
            double holds = first.value().applyAsDouble(x, k);
            return holds == (kind == 4 ? 1 : 0) ? second.value().applyAsDouble(x, k) : holds;
          });
    }
    return switch (kind) {
      case 0 -> a.with(b, "%s < %s", (p, q) -> p < q ? 1 : 0);
      case 1 -> a.with(b, "%s >= %s", (p, q) -> p >= q ? 1 : 0);
      case 2 -> a.with(b, "%s = %s", (p, q) -> p == q ? 1 : 0);
      default -> a.with(b, "%s != %s", (p, q) -> p != q ? 1 : 0);
    };
  }

  private Formula formula(int depth) {
    Formula u = exact(depth - 1);
    return switch (random.nextInt(depth > 0 ? 10 : 8)) {
      case 0 -> u.map("sqrt(%s)", Math::sqrt);
      case 1 -> u.map("log2(%s)", v -> v > 0 ? Math.log(v) / Math.log(2) : Double.NaN);
      case 2 -> u.map("asin(%s)", Math::asin);
      case 3 -> u.map("(%s)^-2", v -> v == 0 ? Double.NaN : 1 / (v * v));
      case 4 -> u.map("(%s)^1.5", v -> Math.pow(v, 1.5));
      case 5 -> leaf().with(u, "%s/%s", (a, b) -> b == 0 ? Double.NaN : a / b);
      case 6 ->
          u.with(
              leaf(),
              "atan2(%s, %s)",
              (a, b) -> a == 0 && b == 0 ? Double.NaN : Math.atan2(a + 0.0, b));
      case 7 -> u;
      case 8 -> choice(depth);
      default -> formula(depth - 1).with(formula(depth - 1), "(%s + %s)", Double::sum);
    };
  }

  /** A formula that floating point evaluates without error at the points that are drawn. */
  private Formula exact(int depth) {
    if (depth <= 0) {
      return leaf();
    }
    Formula u = exact(depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> u.with(leaf(), "(%s - %s)", (a, b) -> a - b);
      case 1 -> u.with(leaf(), "(%s*%s)", (a, b) -> a * b);
      case 2 -> u.map("ceil(%s/2)", v -> Math.ceil(v / 2));
      case 3 -> entry(u);
      default ->
          u.map(
              "interpolate(%s, [-1, 0, 2], [1, -1, 0])",
              v -> v < -1 || v > 2 ? Double.NaN : v < 0 ? -1 - 2 * v : v / 2 - 1);
    };
  }

  private static Formula entry(Formula u) {
    double[] table = {5, -1, 0.5};
    return u.with(
        new Formula("k", (x, k) -> k),
        "t[floor(%s + %s)]",
        (a, k) -> a + k >= 1 && a + k < 4 ? table[(int) (a + k) - 1] : Double.NaN);
  }

  private Formula leaf() {
    int constant = random.nextInt(3);
    return switch (random.nextInt(4)) {
      case 0 -> new Formula("k", (x, k) -> k);
      case 1 -> new Formula(String.valueOf(constant), (x, k) -> constant);
      default -> new Formula("x", (x, k) -> x);
    };
  }
}
