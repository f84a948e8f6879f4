package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomCompounds;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.Witness;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row by itself, at members of a region, where a linear program could hide a wrong one. */
class LinearizerTest {
  private static final int PROBLEMS = Integer.getInteger("certifront.problems", 1500);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRowHoldsAtEveryMemberFromAnyAnchor(boolean logarithmic) {
    int tight = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text =
          seed % 4 == 0 ? RandomProblems.text(random, 2) : RandomCompounds.text(random, 2);
      List<Witness> members = Witness.feasible(text, random, 12);
      for (int last = 1; last < members.size(); last++) {
        tight += check(members.subList(last - 1, last + 1), logarithmic, random);
      }
    }
    assertThat(tight).as("rows that touch their function").isGreaterThan(PROBLEMS);
  }

  /**
   * On a region that holds the members, often at its very limits. Returns the rows that are tight.
   */
  private static int check(List<Witness> members, boolean logarithmic, SplittableRandom random) {
    CompiledProblem problem = members.get(0).problem;
    Region region = hull(members.get(0), members.get(1), random);
    Hc4 hc4 = new Hc4(problem, new WorkCounter());
    assertThat(hc4.contract(region)).isTrue();
    int n = problem.variables.length;
    VariableTransform transform = new VariableTransform(n, logarithmic);
    transform.cover(region.box, hc4.ranges());
    PointEvaluator anchor = new PointEvaluator(problem.tape);
    Linearizer linearizer = new Linearizer(problem, hc4.ranges(), anchor.values, transform);
    double[] x = members.get(0).design();
    double[] row = new double[n];
    int tight = 0;
    for (double spread : new double[] {0, 1e-2, 1}) {
      Arrays.setAll(x, i -> transform.nearest(i, x[i] + spread * random.nextDouble(-1, 1)));
      anchor.evaluate(x);
      for (int f = 0; f < problem.functions; f++) {
        for (int sign = 1;
            sign >= (f < problem.objectives || problem.isEquality(f) ? -1 : 1);
            sign -= 2) {
          double offset = linearizer.linearize(f, sign, row);
          for (Witness member : members) {
            double limit =
                f >= problem.objectives
                    ? problem.outerMax(f)
                    : sign > 0 ? member.worst[f] : -member.best[f];
            double value = least(row, offset, transform, member.box);
            assertThat(value)
                .as(() -> member + " in " + Arrays.toString(region.box))
                .isLessThanOrEqualTo(limit);
            tight += value > limit - 1e-9 ? 1 : 0;
          }
        }
      }
    }
    return tight;
  }

  private static Region hull(Witness first, Witness second, SplittableRandom random) {
    Region region = Region.whole(first.problem);
    for (int i = 0; 2 * i < first.box.length; i++) {
      double margin = random.nextInt(3) * random.nextDouble();
      region.narrow(
          i,
          Math.min(first.box[2 * i], second.box[2 * i]) - margin,
          Math.max(first.box[2 * i + 1], second.box[2 * i + 1]) + margin);
    }
    for (int f = 0; f < region.lo.length; f++) {
      if (random.nextBoolean()) {
        region.lo[f] = Math.min(first.best[f], second.best[f]);
        region.hi[f] = Math.max(first.worst[f], second.worst[f]);
      }
    }
    return region;
  }

  private static double least(
      double[] row, double offset, VariableTransform transform, double[] box) {
    double least = Double.isFinite(offset) ? offset : Double.NEGATIVE_INFINITY;
    Interval term = new Interval();
    for (int i = 0; i < row.length; i++) {
      term.set(box[2 * i], box[2 * i + 1]);
      if (transform.logarithmic[i]) {
        Exponentials.log(term, term.lo, term.hi);
      }
      DirectedRounding.mul(term, term.lo, term.hi, row[i], row[i]);
      least = addDown(least, term.lo);
    }
    return least;
  }
}
