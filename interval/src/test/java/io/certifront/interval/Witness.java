package io.certifront.interval;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.interval.PlantedProblem.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A feasible design of a random problem, enclosed with its objectives. */
public final class Witness {
  public final CompiledProblem problem;
  public final double[] box;
  public final double[] best;
  public final double[] worst;

  private Witness(CompiledProblem problem, double[] box, double[] best, double[] worst) {
    this.problem = problem;
    this.box = box;
    this.best = best;
    this.worst = worst;
  }

  public static List<Witness> feasible(String text, SplittableRandom random, int tries) {
    CompiledProblem problem =
        new CompiledProblem(Model.of(Problem.parse(text)), random.nextInt(4) == 0 ? 0.01 : 0);
    List<Witness> witnesses = new ArrayList<>();
    for (CertifiedPoint point : RandomProblems.feasiblePoints(problem, random, tries)) {
      witnesses.add(
          new Witness(
              problem,
              point.box() == null ? around(point.x()) : point.box(),
              point.best(),
              point.worst()));
    }
    return witnesses;
  }

  /** A Pareto-optimal design; null if the problem that was drawn is undefined there. */
  public static @Nullable Witness optimal(SplittableRandom random, int objectives) {
    double[] x = new double[random.nextInt(1, 4)];
    Arrays.setAll(
        x, i -> random.nextBoolean() ? random.nextInt(-1, 3) : random.nextInt(-40, 41) / 16.0);
    CompiledProblem problem;
    try {
      problem = RandomProblems.compile(RandomProblems.withOptimum(random, objectives, x));
    } catch (InputException undefined) {
      return null;
    }
    return at(problem, x);
  }

  /**
   * The design of a {@link PlantedProblem}. The seed chooses the kind of problem too.
   *
   * @param optimal whether the design is Pareto-optimal, and not only feasible
   */
  public static Witness planted(int seed, int objectives, boolean optimal) {
    Kind kind = List.of(Kind.LINEAR, Kind.QUADRATIC, Kind.GENERAL, Kind.GENERAL).get(seed % 4);
    PlantedProblem planted =
        new PlantedProblem(new SplittableRandom(seed), kind, objectives, optimal);
    return Objects.requireNonNull(
        at(RandomProblems.compile(planted.text()), planted.design()), planted::text);
  }

  /** Null unless every function is surely defined at the design. */
  private static @Nullable Witness at(CompiledProblem problem, double[] x) {
    int objectives = problem.objectives;
    IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
    if (!evaluator.evaluatePoint(x) || evaluator.regularity() == Regularity.PARTIAL) {
      return null;
    }
    double[] best = new double[objectives];
    double[] worst = new double[objectives];
    Arrays.setAll(best, f -> evaluator.lo(problem.roots[f]));
    Arrays.setAll(worst, f -> evaluator.hi(problem.roots[f]));
    return new Witness(problem, around(x), best, worst);
  }

  public boolean meets(double[] other) {
    return IntStream.range(0, box.length / 2)
        .allMatch(i -> other[2 * i] <= box[2 * i + 1] && box[2 * i] <= other[2 * i + 1]);
  }

  public double[] design() {
    return IntStream.range(0, box.length / 2).mapToDouble(i -> box[2 * i]).toArray();
  }

  @Override
  public String toString() {
    return problem.model.source().text()
        + "\nat "
        + Arrays.toString(box)
        + " within "
        + problem.equalityTolerance;
  }

  private static double[] around(double[] x) {
    return IntStream.range(0, 2 * x.length).mapToDouble(end -> x[end / 2]).toArray();
  }
}
