package io.certifront.interval.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Small problems with the structures of large models. */
final class RandomSparseModels {
  private static final List<String> HAIRS = List.of("0", "1e-25", "-1e-25", "0.1", "-0.1");

  private static final List<String> TERMS =
      List.of(
          "U^2",
          "U^3",
          "U^4",
          "U*V",
          "exp(U)",
          "sin(U)",
          "exp(U^2/9)",
          "exp(-U^2)",
          "(U^2 - 1)^2",
          "(U^2 + 1)^2",
          "log(exp(U) + exp(V))",
          "log(U^2 + 1)",
          "log(12 - U)",
          "log(99 - U^2)",
          "sqrt(U^2 + V^2 + 1)",
          "sqrt((U^2 - 1)^2 + 1)",
          "sqrt(U + 12)",
          "U^2/(V + 12)",
          "U^2/(V^2 + 1)",
          "U/(V + 12)");

  private RandomSparseModels() {}

  /** Two integers switch pairs of rows on, which may then leave room, just meet or just miss. */
  static String switchedRows(SplittableRandom random, int objectives) {
    List<String> rows = new ArrayList<>();
    for (String off : List.of("j", "(2 - k)", "(1 - j + k)")) {
      String sum = "%d*x + %d*y - 0.3".formatted(random.nextInt(1, 4), random.nextInt(-3, 4));
      rows.add("%s <= 20*%s".formatted(sum, off));
      rows.add("%s >= %s - 20*%s".formatted(sum, HAIRS.get(random.nextInt(HAIRS.size())), off));
    }
    return """
        variables:
          x: [-1.1, 2]
          y: [-2, 1.3]
          j: {bounds: [0, 1], type: integer}
          k: {bounds: [0, 2], type: integer}
        minimize: %s
        constraints: %s
        """
        .formatted(List.of("x + j", "y - k", "x*y").subList(0, objectives), rows);
  }

  /** Multiples of one row, with integers that may be fixed, tied together or alike in cost. */
  static String parallelRows(SplittableRandom random, int objectives) {
    String sum = "%d*x + 0.%d*y - k[1]".formatted(random.nextInt(1, 4), random.nextInt(10));
    List<String> rows = new ArrayList<>();
    for (String factor : List.of("1", "-0.3", "7", "-1")) {
      String hair = HAIRS.get(random.nextInt(HAIRS.size()));
      rows.add("'%s*(%s + %s*y) <= %d'".formatted(factor, sum, hair, random.nextInt(1, 4)));
    }
    rows.add(
        List.of("'k[2] + k[3] = 1'", "'k[2] = 2*k[3]'", "'3*k[2] + y <= 2'")
            .get(random.nextInt(3)));
    String cost = "0.%d*(k[1] + k[2] - k[3])".formatted(random.nextInt(1, 10));
    return "{variables: {x: [-1.1, 2], y: [-2, 1.3], 'k[1..3]': {bounds: [0, 2], type: integer}}, minimize: %s, constraints: %s}"
        .formatted(
            List.of("'x*k[2] + " + cost + "'", "'y - " + cost + "'", "x*y").subList(0, objectives),
            rows);
  }

  /** At times a variable stands for the polynomial. */
  static String binaryPolynomial(SplittableRandom random) {
    List<String> shapes = List.of("#*#", "#*(1 - #)*#", "(# + # - 0.3)^2", "pi*#*#*#*#", "#");
    StringBuilder sum = new StringBuilder("0.1");
    for (int k = 0; k < 6; k++) {
      sum.append(" + (%d.%d)*".formatted(random.nextInt(-3, 4), random.nextInt(10)));
      for (char c : shapes.get(random.nextInt(shapes.size())).toCharArray()) {
        sum.append(c == '#' ? "b[" + random.nextInt(1, 7) + "]" : c);
      }
    }
    return (random.nextBoolean()
            ? "{variables: {'b[1..6]': {type: binary}}, minimize: '%s'}"
            : "{variables: {'b[1..6]': {type: binary}, t: [-99, 99]}, minimize: t, constraints: ['%s = 2*t']}")
        .formatted(sum);
  }

  /** Sums of terms in affine forms. Most are convex, and the others look almost the same. */
  static String curvedSums(SplittableRandom random, int objectives) {
    List<String> sums = new ArrayList<>();
    for (int f = 0; f <= objectives; f++) {
      StringBuilder sum = new StringBuilder(affine(random));
      for (int k = random.nextInt(1, 4); k > 0; k--) {
        String term = TERMS.get(random.nextInt(TERMS.size()));
        sum.append(random.nextInt(6) == 0 ? " - " : " + ")
            .append(term.replace("U", affine(random)).replace("V", affine(random)));
      }
      sums.add(sum.toString());
    }
    return "{variables: {x: [-1, 2], y: [-2, 1], z: [-0.1, 0.3]}, minimize: %s, constraints: [%s <= 9]}"
        .formatted(sums.subList(0, objectives), sums.get(objectives));
  }

  private static String affine(SplittableRandom random) {
    return "(%d*x + %d*y + %d*z + %d)".formatted(random.ints(4, -1, 3).boxed().toArray());
  }
}
