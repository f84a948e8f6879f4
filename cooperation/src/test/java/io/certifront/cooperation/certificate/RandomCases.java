package io.certifront.cooperation.certificate;

import io.certifront.core.api.InputException;
import io.certifront.interval.PlantedProblem;
import io.certifront.interval.RandomCompounds;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Witness;
import io.certifront.interval.extended.RandomStructures;
import java.util.List;
import java.util.SplittableRandom;

/** The search's random problems, and some with jumps and tables, by seed. */
final class RandomCases {
  /** How many problems a test takes, and its first seed. */
  static final int COUNT = Integer.getInteger("certifront.problems", 90);

  static final int FIRST = Integer.getInteger("certifront.first", 0);

  private static final List<String> JUMPS =
      List.of(
          "if(x1 < 0.3, log(1 - x1), x1^2)",
          "floor(1.5*x1)",
          "ceil(x1^2) - x1",
          "interpolate(x1, xs, ys)",
          "erf(2*x1)",
          "log2(4 + x1)",
          "if(x1 >= 1, 1, -x1)");

  private RandomCases() {}

  static String text(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int objectives = List.of(1, 1, 2, 2, 3).get(random.nextInt(5));
    return switch (seed % 9) {
      case 0 -> RandomProblems.chain(random);
      case 1 -> RandomProblems.withOuterFunctions(random, objectives);
      case 2 -> RandomProblems.withSharedSum(random, objectives);
      case 3 -> RandomCompounds.text(random, objectives);
      case 4 -> RandomStructures.text(random, objectives);
      case 5 ->
          new PlantedProblem(
                  random,
                  List.of(PlantedProblem.Kind.values()).get(random.nextInt(3)),
                  objectives,
                  true)
              .text();
      case 6 ->
          "parameters: {xs: [-2, -0.5, 0.1, 2.5], ys: [1, -1, 0.7, 0.2]}\n"
              + RandomProblems.text(random, objectives)
                  .replace("  f1: ", "  f1: " + JUMPS.get(random.nextInt(JUMPS.size())) + " + ");
      default -> RandomProblems.text(random, objectives);
    };
  }

  /** Some feasible designs; none if the reader refuses the problem. */
  static List<Witness> witnesses(int seed, int tries) {
    try {
      return Witness.feasible(text(seed), new SplittableRandom(seed), tries);
    } catch (InputException undefinedEverywhere) {
      return List.of();
    }
  }
}
