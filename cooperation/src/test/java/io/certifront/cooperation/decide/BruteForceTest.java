package io.certifront.cooperation.decide;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.math.BigDecimal.ONE;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.cooperation.api.Choice;
import io.certifront.cooperation.api.Decision;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.dominance.Vectors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** All that a pick calls proved, against enumeration and exact arithmetic on random problems. */
class BruteForceTest {
  private static final int PROBLEMS = Integer.getInteger("certifront.problems", 600) / 60;

  @Test
  void refiningFindsTheBestWithinTheLimitsOrProvesThatThereIsNone() {
    int picked = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      RandomDesignProblem problem = new RandomDesignProblem(seed, true);
      // The first limit asks for a poor objective, so the stored front says nothing about it.
      int floor = 10 * seed % 70;
      Choice choice =
          Choice.defaults().where("f2 >= " + floor).where("x <= 3").best("f1").refined();
      Decision decision = Solver.pick(problem.result, choice);
      double best = best(problem, 0, (x, y) -> x <= 3 && problem.value(1, x, y) >= floor);

      assertThat(decision.isComplete()).isTrue();
      assertThat(decision.design().map(design -> reached(design, 0)).orElse(POSITIVE_INFINITY))
          .isEqualTo(best);
      picked += decision.design().isPresent() ? 1 : 0;
    }
    assertThat(picked).isBetween(1, PROBLEMS - 1);
  }

  @Test
  void aPriorityGivesUpNoMoreThanItMay() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      RandomDesignProblem problem = new RandomDesignProblem(seed, true);
      Choice choice = Choice.defaults().thenPriority("f1=20").thenPriority("f2");
      Point design = Solver.pick(problem.result, choice).design().orElseThrow();
      double allowed = best(problem, 0, (x, y) -> true) + 20;

      assertThat(reached(design, 0)).isLessThanOrEqualTo(allowed);
      assertThat(reached(design, 1))
          .isEqualTo(best(problem, 1, (x, y) -> problem.value(0, x, y) <= allowed));
    }
  }

  @Test
  void aRoundedDesignIsFeasibleAsPrinted() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      RandomDesignProblem problem = new RandomDesignProblem(seed, false);
      int digits = 2 + seed % 4;
      Decision decision =
          Solver.pick(problem.result, Choice.defaults().best("f1").withDigits(digits));
      List<BigDecimal> x = decision.decimals().stream().map(BigDecimal::new).toList();
      Range range = decision.design().orElseThrow().objectives().get(0);

      assertThat(x)
          .hasSize(2)
          .allMatch(value -> value.stripTrailingZeros().precision() <= digits)
          .allSatisfy(
              value -> assertThat(value).isBetween(new BigDecimal("0.3"), new BigDecimal("7.7")));
      assertThat(problem.value(0, x.get(0), x.get(1), ONE))
          .isBetween(new BigDecimal(range.low()), new BigDecimal(range.high()));
      assertThat(problem.value(2, x.get(0), x.get(1), ONE)).isNotPositive();
      assertThat(problem.value(3, x.get(0), x.get(1), ONE)).isNotPositive();
    }
  }

  @Test
  void theWorstCaseIsThatOfAGridAndTheRobustDesignHoldsOnIt() {
    int failed = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      RandomDesignProblem problem = new RandomDesignProblem(seed, false);
      Choice choice =
          Choice.defaults().best("f1").varying("x=0.02").varying("y=1%").varying("p=0.05");
      Decision decision = Solver.pick(problem.result, choice);
      double[] largest = largestOnGrid(problem, decision.design().orElseThrow());
      for (int f = 0; f < largest.length; f++) {
        double worst = requireNonNull(decision.worst().get(RandomDesignProblem.NAMES.get(f)));
        assertThat(f < 2 ? worst : -worst).isBetween(largest[f], largest[f] + 1e-3);
      }
      boolean holds = Math.max(largest[2], largest[3]) <= 0;
      assertThat(decision.robust()).contains(holds);
      assertThat(decision.robustDesign().isPresent()).isEqualTo(!holds);
      if (!holds) {
        failed++;
        double[] robust = largestOnGrid(problem, decision.robustDesign().get());
        assertThat(Math.max(robust[2], robust[3])).isBetween(-1e-2, 0.0);
      }
    }
    assertThat(failed).isPositive();
  }

  private static double[] largestOnGrid(RandomDesignProblem problem, Point design) {
    double[] largest = Vectors.filled(4, NEGATIVE_INFINITY);
    for (int cell = 0; cell < 125; cell++) {
      BigDecimal x = new BigDecimal(design.x()[0]).add(BigDecimal.valueOf(cell % 5 - 2, 2));
      BigDecimal y =
          new BigDecimal(design.x()[1]).multiply(BigDecimal.valueOf(990 + 5 * (cell / 5 % 5), 3));
      BigDecimal p = BigDecimal.valueOf(950 + 25 * (cell / 25), 3);
      Arrays.setAll(largest, f -> Math.max(largest[f], problem.value(f, x, y, p).doubleValue()));
    }
    return largest;
  }

  private static double best(
      RandomDesignProblem problem, int objective, BiPredicate<Integer, Integer> allowed) {
    double best = POSITIVE_INFINITY;
    for (int x = -6; x <= 6; x++) {
      for (int y = -6; y <= 6; y++) {
        if (problem.value(2, x, y) <= 0 && problem.value(3, x, y) <= 0 && allowed.test(x, y)) {
          best = Math.min(best, problem.value(objective, x, y));
        }
      }
    }
    return best;
  }

  private static double reached(Point design, int objective) {
    return design.objectives().get(objective).high();
  }
}
