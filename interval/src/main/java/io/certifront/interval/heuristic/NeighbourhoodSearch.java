package io.certifront.interval.heuristic;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.nodelp.LpSolution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Fixes most integer variables, and searches what is left for a short while. It fixes first those
 * on which the linear program agrees with a known point (RINS; Danna, Rothberg and Le Pape 2005),
 * or which it leaves integral (RENS; Berthold 2014). The share that it fixes adapts (Hendel 2022).
 */
public final class NeighbourhoodSearch implements PrimalHeuristic {
  /** Searches a part of the domain, for its points alone. */
  public interface SubSearch {
    /** Returns whether it came to an end within that work. */
    boolean run(double[] box, long maxWork, Consumer<CertifiedPoint> found);
  }

  private static final long MIN_WORK = 30_000_000;

  /** One search may take this share of the work so far. */
  private static final double WORK_SHARE = 0.03;

  private final CompiledProblem problem;
  private final LpSolution solution;
  private final CandidateFilter candidates;
  private final SubSearch search;
  private final WorkCounter counter;
  private final SplittableRandom random = new SplittableRandom(1);
  private double fixedShare = 0.7;
  private int calls;

  public NeighbourhoodSearch(
      CompiledProblem problem,
      LpSolution solution,
      CandidateFilter candidates,
      SubSearch search,
      WorkCounter counter) {
    this.problem = problem;
    this.solution = solution;
    this.candidates = candidates;
    this.search = search;
    this.counter = counter;
  }

  @Override
  public void propose(FocusNode node, LocalUpperBound target) {
    if (solution.fractionalCount() == 0 || counter.work() < 2 * MIN_WORK) {
      return;
    }
    List<CertifiedPoint> guides = Arrays.stream(target.supports).filter(Objects::nonNull).toList();
    // Every fourth search leaves the known points aside, so that it can reach other regions.
    boolean guided = !guides.isEmpty() && ++calls % 4 != 0;
    double[] centre = guided ? guides.get(random.nextInt(guides.size())).x() : solution.point;
    double minGain = node.requiredGain(target);
    boolean ended =
        search.run(
            neighbourhood(centre),
            Math.max(MIN_WORK, (long) (WORK_SHARE * (double) counter.work())),
            point -> candidates.accept(point, minGain));
    if (!target.isRemoved()) {
      double free = (1 - fixedShare) * (ended ? 1.3 : 0.75);
      fixedShare = Interval.clamp(1 - free, 0.1, 0.97);
    }
  }

  private double[] neighbourhood(double[] centre) {
    double[] box = problem.domain();
    int[] integers = solution.integers();
    double[] distance = new double[problem.variables.length];
    for (int i : integers) {
      distance[i] = Math.abs(solution.point[i] - Math.rint(centre[i])) + 1e-3 * random.nextDouble();
    }
    IntStream.of(integers)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> distance[i]))
        .limit((long) (fixedShare * integers.length))
        .forEach(i -> Arrays.fill(box, 2 * i, 2 * i + 2, Math.rint(centre[i])));
    return box;
  }
}
