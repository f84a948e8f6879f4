package io.certifront.core.arithmetic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Op;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Problems;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public IEEE 1788 vectors: each result holds the tightest one, and is a few ulps wider. */
class Ieee1788Test {
  private static List<ItfVector> vectors;

  private interface OfOne {
    void apply(Interval out, double lo, double hi);
  }

  private interface OfTwo {
    void apply(Interval out, double al, double ah, double bl, double bh);
  }

  @BeforeAll
  static void readVectors() throws IOException {
    Path folder = Problems.ROOT.resolve("../shared/data/itf1788");
    if (!Files.isDirectory(folder)) {
      String missing = "The IEEE 1788 vectors are not in " + folder.normalize();
      assertThat(folder.getParent()).as(missing + ", though the other data is").doesNotExist();
      System.err.println("SKIPPED: " + missing + ".");
      abort(missing);
    }
    vectors = ItfVector.readAll(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "neg, 11, 0",
    "add, 31, 0",
    "sub, 31, 0",
    "mul, 116, 0",
    "div, 341, 0",
    "recip, 18, 0",
    "sqr, 12, 0",
    "sqrt, 13, 0",
    "abs, 12, 0",
    "min, 15, 0",
    "max, 15, 0",
    "pown, 163, 6",
    "pow, 1344, 20",
    "exp, 19, 5",
    "log, 21, 3",
    "log10, 20, 3",
    "sin, 52, 3",
    "cos, 52, 3",
    "tan, 33, 4",
    "asin, 18, 3",
    "acos, 18, 3",
    "atan, 10, 3",
    "atan2, 207, 5",
    "sinh, 11, 7",
    "cosh, 11, 7",
    "tanh, 11, 7",
    "asinh, 11, 6",
    "acosh, 11, 6",
    "atanh, 15, 4"
  })
  void forwardOperationsAreTight(String operation, int count, int ulps) {
    judge(operation, count, ulps, Ieee1788Test::forward);
  }

  @ParameterizedTest
  @CsvSource({
    "add, 31, 2",
    "sub, 31, 2",
    "mul, 116, 2",
    "div, 341, 2",
    "recip, 18, 2",
    "sqr, 12, 2"
  })
  void fastOperationsAreNearlyTight(String operation, int count, int ulps) {
    judge(operation, count, ulps, Ieee1788Test::fast);
  }

  @ParameterizedTest
  @CsvSource({
    "sqrRev, 21, 0",
    "absRev, 40, 0",
    "pownRev, 180, 6",
    "sinRev, 26, 4",
    "cosRev, 27, 4",
    "tanRev, 15, 4",
    "coshRev, 10, 4",
    "mulRev, 177, 0",
    "powRev1, 429, 8",
    "powRev2, 375, 8"
  })
  void reverseOperationsAreTight(String operation, int count, int ulps) {
    judge(operation, count, ulps, Ieee1788Test::reverse);
  }

  @Test
  void reverseMultiplicationFindsBothPiecesOfAPair() {
    List<ItfVector> pairs = named("mulRevToPair");
    assertThat(pairs).hasSize(172);
    double[][] windows = {
      {NEGATIVE_INFINITY, POSITIVE_INFINITY}, {NEGATIVE_INFINITY, 0}, {0, POSITIVE_INFINITY}
    };
    for (ItfVector vector : pairs) {
      Interval b = vector.operand(0);
      Interval c = vector.operand(1);
      for (double[] window : windows) {
        Interval expected = new Interval(POSITIVE_INFINITY, NEGATIVE_INFINITY);
        for (Interval piece : vector.results()) {
          // A piece is a closure: its end at zero is no solution unless the product may be zero.
          if (c.contains(0) || (piece.lo < window[1] && piece.hi > window[0])) {
            expected.include(piece.lo, piece.hi, window[0], window[1]);
          }
        }
        Interval x = new Interval(window[0], window[1]);
        ReverseOperations.mul(x, b.lo, b.hi, c.lo, c.hi);
        assertThat(new double[] {x.lo + 0.0, x.hi + 0.0})
            .as("%s within %s", vector.text(), Arrays.toString(window))
            .containsExactly(expected.lo + 0.0, expected.hi + 0.0);
      }
    }
  }

  private static List<ItfVector> named(String operation) {
    return vectors.stream().filter(vector -> family(vector).equals(operation)).toList();
  }

  private static String family(ItfVector vector) {
    return vector.operation().replaceAll("(Bin|Ten)$", "");
  }

  private static void judge(
      String operation, int count, int ulps, Function<ItfVector, Interval> ours) {
    List<String> faults = new ArrayList<>();
    for (ItfVector vector : named(operation)) {
      Interval actual = ours.apply(vector);
      Interval expected = expected(vector);
      boolean right =
          (actual.isEmpty() || expected.isEmpty())
              ? actual.isEmpty() && expected.isEmpty()
              : endIsRight(vector, steps(actual.lo, expected.lo), actual.lo, expected.lo, ulps)
                  && endIsRight(
                      vector, steps(expected.hi, actual.hi), actual.hi, expected.hi, ulps);
      if (!right) {
        faults.add(vector.text() + " gave " + actual);
      }
    }
    assertThat(faults).isEmpty();
    assertThat(named(operation)).hasSize(count);
  }

  /**
   * Two vectors are far from tight: with a base from 1/4 to 1, x^y reaches 2 only up to y = -1/2.
   */
  private static Interval expected(ItfVector vector) {
    return vector.text().matches("powRev2 .0.25, (0.5|1.0). .2.0, infinity. .entire. =.*")
        ? new Interval(NEGATIVE_INFINITY, -0.5)
        : vector.results().get(0);
  }

  private static boolean endIsRight(
      ItfVector vector, long excess, double ours, double theirs, int ulps) {
    if (Double.isNaN(ours) || (Double.isInfinite(ours) && ours != theirs)) {
      return false;
    }
    return excess >= 0 ? excess <= ulps : excess >= -2 && holdsNoSolution(vector, ours, theirs);
  }

  /** Some expected reverse results are loose. The function is monotone across so few doubles. */
  private static boolean holdsNoSolution(ItfVector vector, double ours, double theirs) {
    UnaryOperator<BigDecimal> function =
        switch (family(vector)) {
          case "sinRev" -> Oracle::sin;
          case "cosRev" -> Oracle::cos;
          case "tanRev" -> Oracle::tan;
          case "pownRev" -> x -> Oracle.integerPower(x, vector.exponent());
          default -> null;
        };
    if (function == null) {
      return false;
    }
    Interval target = vector.operand(0);
    BigDecimal first = function.apply(Oracle.real(ours));
    BigDecimal second = function.apply(Oracle.real(theirs));
    return Oracle.compare(target.lo, first.max(second)) > 0
        || Oracle.compare(target.hi, first.min(second)) < 0;
  }

  /** How many doubles lead from one to the other. */
  private static long steps(double from, double to) {
    return (long) Math.max(-1e15, Math.min(1e15, rank(to).subtract(rank(from)).doubleValue()));
  }

  private static BigInteger rank(double x) {
    return BigInteger.valueOf(Double.doubleToLongBits(Math.abs(x)) * (x < 0 ? -1 : 1));
  }

  private static Interval forward(ItfVector vector) {
    return switch (vector.operation()) {
      case "neg" -> ofTwo(Op.NEG::range, vector);
      case "add" -> ofTwo(DirectedRounding::add, vector);
      case "sub" -> ofTwo(DirectedRounding::sub, vector);
      case "mul" -> ofTwo(DirectedRounding::mul, vector);
      case "div" -> ofTwo(DirectedRounding::div, vector);
      case "min" -> ofTwo(DirectedRounding::min, vector);
      case "max" -> ofTwo(DirectedRounding::max, vector);
      case "pow" -> ofTwo(Powers::real, vector);
      case "atan2" -> ofTwo(Trigonometry::atan2, vector);
      case "recip" -> ofOne((out, lo, hi) -> DirectedRounding.div(out, 1, 1, lo, hi), vector);
      case "sqr" -> ofOne(DirectedRounding::sqr, vector);
      case "pown" -> ofOne((out, lo, hi) -> Powers.integer(out, lo, hi, vector.exponent()), vector);
      case "asinh" -> ofOne(Exponentials::asinh, vector);
      case "acosh" -> ofOne(Exponentials::acosh, vector);
      case "atanh" -> ofOne(Exponentials::atanh, vector);
      default ->
          ofOne(
              BuiltinFunction.valueOf(vector.operation().toUpperCase(Locale.ROOT))::range, vector);
    };
  }

  private static Interval fast(ItfVector vector) {
    return switch (vector.operation()) {
      case "add" -> ofTwo(WidenedRounding::add, vector);
      case "sub" -> ofTwo(WidenedRounding::sub, vector);
      case "mul" -> ofTwo(WidenedRounding::mul, vector);
      case "div" -> ofTwo(WidenedRounding::div, vector);
      case "recip" -> ofOne((out, lo, hi) -> WidenedRounding.div(out, 1, 1, lo, hi), vector);
      default -> ofOne(WidenedRounding::sqr, vector);
    };
  }

  private static Interval reverse(ItfVector vector) {
    return switch (family(vector)) {
      case "sqrRev" -> ofOne(ReverseOperations::square, vector);
      case "absRev" -> ofOne(ReverseOperations::abs, vector);
      case "sinRev" -> ofOne(PeriodicReverse.SIN::narrow, vector);
      case "cosRev" -> ofOne(PeriodicReverse.COS::narrow, vector);
      case "tanRev" -> ofOne(PeriodicReverse.TAN::narrow, vector);
      case "coshRev" -> ofOne(ReverseOperations::cosh, vector);
      case "mulRev" -> ofTwo(ReverseOperations::mul, vector);
      case "powRev1" -> ofTwo(ReverseOperations::base, vector);
      case "powRev2" -> ofTwo(ReverseOperations::exponent, vector);
      default -> {
        Interval x = vector.operand(vector.operation().endsWith("Bin") ? 1 : 2);
        ReverseOperations.integerPower(
            x, vector.operand(0).lo, vector.operand(0).hi, vector.exponent());
        yield x;
      }
    };
  }

  /** The register starts as the next operand, which is what a reverse operation narrows. */
  private static Interval ofOne(OfOne operation, ItfVector vector) {
    Interval out = vector.operand(1);
    operation.apply(out, vector.operand(0).lo, vector.operand(0).hi);
    return out;
  }

  private static Interval ofTwo(OfTwo operation, ItfVector vector) {
    Interval out = vector.operand(2);
    Interval a = vector.operand(0);
    Interval b = vector.operand(1);
    operation.apply(out, a.lo, a.hi, b.lo, b.hi);
    return out;
  }
}
