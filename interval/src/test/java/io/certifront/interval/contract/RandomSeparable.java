package io.certifront.interval.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Sums and products over two blocks, each of one integer and one continuous variable. */
final class RandomSeparable {
  private static final List<String> TERMS =
      List.of(
          "K*X",
          "X^2/(K + 1)",
          "sin(3*X + K)",
          "abs(X - 0.3*K)",
          "sqrt(X + 0.2*K)",
          "exp(-K*X)",
          "max(X, 0.4*K)",
          "K^2",
          "X^3");

  private static final List<String> FACTORS =
      List.of("(1 - (0.6 - 0.2*X)^(K + 1))", "(2 + sin(K*X))", "(K + 0.5)", "(X^2 + 0.1)");

  private RandomSeparable() {}

  static String text(SplittableRandom random, int objectives) {
    List<String> functions = new ArrayList<>();
    for (int f = 0; f < objectives; f++) {
      functions.add("'" + function(random) + "'");
    }
    return """
        variables:
          x: [-1.1, 2]
          y: [0.05, 1.3]
          j: {bounds: [0, 2], type: integer}
          k: {bounds: [1, 3], type: integer}
        minimize: %s
        constraints: ['%s <= 2', '%s <= 1.5', 'j*x + k*y <= 99', '%s']
        """
        .formatted(
            functions,
            function(random),
            inBlock(TERMS, random, true),
            random.nextInt(4) == 0 ? "j + k = 3" : "j + k <= 5");
  }

  private static String function(SplittableRandom random) {
    String weight = random.nextBoolean() ? "0.7" : "-1.3";
    return random.nextBoolean()
        ? "%s*%s + %s"
            .formatted(weight, inBlock(TERMS, random, true), inBlock(TERMS, random, false))
        : "0.1 + %s*%s*%s*%s"
            .formatted(
                weight,
                inBlock(FACTORS, random, true),
                inBlock(FACTORS, random, false),
                inBlock(FACTORS, random, random.nextBoolean()));
  }

  private static String inBlock(List<String> forms, SplittableRandom random, boolean first) {
    String form = forms.get(random.nextInt(forms.size()));
    return form.replace("X", first ? "x" : "y").replace("K", first ? "j" : "k");
  }
}
