package io.certifront.interval.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Small problems with the structures of large models. */
final class RandomSparseModels {
  private static final List<String> HAIRS = List.of("0", "1e-25", "-1e-25", "0.1", "-0.1");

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
}
