package io.certifront.cooperation.decide;

import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Two quadratic objectives and two quadratic constraints in x and y, with a parameter p, that a
 * test can evaluate exactly. The design (1, 1) is feasible with room to spare.
 */
final class RandomDesignProblem {
  static final List<String> NAMES = List.of("f1", "f2", "c1", "c2");

  /** For each function, the factors of x*x, x*y, p*x, y and 1. */
  private final int[][] factors = new int[4][];

  final Result result;

  RandomDesignProblem(int seed, boolean integer) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> texts = new ArrayList<>();
    for (int f = 0; f < factors.length; f++) {
      int[] c = random.ints(5, -5, 6).toArray();
      c[4] = -c[0] - c[1] - c[2] - c[3] - random.nextInt(3, 9);
      factors[f] = c;
      texts.add(
          "(%d)*x*x + (%d)*x*y + (%d)*p*x + (%d)*y + (%d)".formatted(c[0], c[1], c[2], c[3], c[4]));
    }
    String kind = integer ? "{bounds: [-6, 6], type: integer}" : "[0.3, 7.7]";
    String text =
        "{parameters: {p: 1}, variables: {x: %s, y: %s}, minimize: [%s, %s], constraints: [%s <= 0, %s <= 0]}"
            .formatted(kind, kind, texts.get(0), texts.get(1), texts.get(2), texts.get(3));
    result =
        Solver.solve(
            Problem.parse(text), Settings.defaults().withDeterministic(true).withRelative(0.05));
  }

  BigDecimal value(int function, BigDecimal x, BigDecimal y, BigDecimal p) {
    BigDecimal[] terms = {x.multiply(x), x.multiply(y), p.multiply(x), y, BigDecimal.ONE};
    BigDecimal sum = BigDecimal.ZERO;
    for (int t = 0; t < terms.length; t++) {
      sum = sum.add(terms[t].multiply(BigDecimal.valueOf(factors[function][t])));
    }
    return sum;
  }

  double value(int function, double x, double y) {
    return value(function, new BigDecimal(x), new BigDecimal(y), BigDecimal.ONE).doubleValue();
  }
}
