package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.point.Evaluation;
import io.certifront.checker.point.Witness;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.RefusedException;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.TightFunctions;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.Model;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries ever costlier witnesses for one point, until the checker's rule accepts a good one. */
final class WitnessSearch {
  /** A witness is good if it makes no objective worse by more than this many tolerances. */
  private static final double MAX_LOSS = 0.01;

  /** Up to this many equations, the inverse is tried before the elimination. */
  private static final int MAX_SMALL_ROWS = 60;

  /** It is never computed for more than this many. */
  private static final int MAX_INVERSE_ROWS = 3000;

  /** A factor on the residuals, and a slack as a share of the largest scaled radius. */
  private static final double[][] INFLATIONS = {{1.05, 1e-9}, {1.05, 1e-13}, {3, 1e-4}};

  private static final double[] MARGINS = {2, 100, 1e4, 1e6};

  private final Model model;
  private final Problem problem;
  private final CertifiedPoint point;
  private final double[] tolerance;
  private final WorkCounter counter;
  private @Nullable WitnessedPoint best;
  private double leastLoss = Double.POSITIVE_INFINITY;

  WitnessSearch(
      Model model, Problem problem, CertifiedPoint point, double[] tolerance, WorkCounter counter) {
    this.model = model;
    this.problem = problem;
    this.point = point;
    this.tolerance = tolerance;
    this.counter = counter;
  }

  /** Null if no witness is found, for the point or for one next to it. */
  @Nullable WitnessedPoint find() {
    try {
      search();
    } catch (StoppedException stopped) {
      return best;
    }
    return best;
  }

  private void search() {
    Candidate own = Candidate.of(problem, point);
    TightFunctions tight = TightFunctions.of(point, model, problem.equalityTolerance());
    List<Integer> equations = Equations.of(problem, Set.copyOf(tight.pinned()));
    if (!tight.onJump().isEmpty()) {
      equations.addAll(Equations.ofJumps(problem, own.around(own.roots())));
    }
    if (attempt(own, equations, List.of())) {
      return;
    }
    List<Integer> undecided = own.undecided();
    List<Integer> all = Stream.concat(own.roots().stream(), undecided.stream()).distinct().toList();
    if ((!undecided.isEmpty() && attempt(own, equations, undecided))
        || attempt(own, equations, all)
        || attempt(own.withSimpleFractions(), equations, all)) {
      return;
    }
    Candidate free = own.withAllUnknowns();
    boolean found = attempt(free, equations, all);
    for (int k = 0; !found && k < 2 * MARGINS.length; k++) {
      found =
          attempt(
              InwardStep.take(free, equations, MARGINS[k / 2], k % 2 == 1, counter),
              equations,
              all);
    }
  }

  /** Returns whether it found a good witness. */
  private boolean attempt(Candidate candidate, List<Integer> equations, List<Integer> exact) {
    if (equations.isEmpty() || candidate.unknowns().isEmpty()) {
      return check(candidate, candidate.box(), new Witness(exact, Map.of(), List.of(), List.of()));
    }
    Evaluation atCentre = candidate.atCentre(exact);
    Evaluation around = candidate.around(exact);
    Jacobian basis = new Jacobian(candidate, around, equations, counter);
    List<Integer> moving = Equations.movingPivots(basis, atCentre);
    if (moving.size() < candidate.unknowns().size()) {
      Map<Integer, Double> unknowns = new TreeMap<>();
      moving.forEach(k -> unknowns.put(basis.variable(k), 1.0));
      return attempt(
          new Candidate(problem, candidate.x(), candidate.values(), unknowns), equations, exact);
    }
    Set<Integer> solved = moving.stream().map(basis::node).collect(Collectors.toSet());
    List<Witness.Relation> relations = new ArrayList<>();
    for (int node : equations) {
      if (!solved.contains(node)
          && !around.isWithin(node, Interval.ZERO)
          && !around.range(node).isEmpty()) {
        // A node without a relation may still be zero once the solved ones are put into it.
        Optional.ofNullable(RelationFinder.find(node, basis, around, counter))
            .ifPresent(relations::add);
      }
    }
    double[] residuals = new double[basis.size()];
    Arrays.setAll(residuals, k -> atCentre.range(basis.node(k)).magnitude());
    Witness hints = new Witness(exact, Map.of(), List.of(), relations);
    if (basis.size() > MAX_SMALL_ROWS
        && enclose(
            candidate,
            basis,
            new Preconditioner.Elimination(basis, candidate.x(), problem.nodes().size()),
            residuals,
            hints)) {
      return true;
    }
    return basis.size() <= MAX_INVERSE_ROWS
        && enclose(
            candidate,
            basis,
            Preconditioner.Inverse.of(basis, candidate.x(), counter),
            residuals,
            hints);
  }

  /** Tries a few boxes for the solution. */
  private boolean enclose(
      Candidate candidate,
      Jacobian basis,
      Preconditioner preconditioner,
      double[] residuals,
      Witness hints) {
    Witness witness =
        new Witness(hints.exact(), Map.of(), preconditioner.rows(), hints.relations());
    double[] least = preconditioner.radii(residuals, 0);
    double largest =
        IntStream.range(0, least.length)
            .mapToDouble(k -> least[k] / basis.columnScale(k))
            .max()
            .orElse(0);
    for (double[] inflation : INFLATIONS) {
      double[] radii =
          preconditioner.radii(
              Arrays.stream(residuals).map(size -> inflation[0] * size).toArray(),
              inflation[1] * largest);
      List<Interval> box = candidate.box();
      for (int k = 0; k < radii.length; k++) {
        box.set(
            basis.variable(k), box.get(basis.variable(k)).add(new Interval(-radii[k], radii[k])));
      }
      if (box.stream().allMatch(Interval::isBounded) && check(candidate, box, witness)) {
        return true;
      }
    }
    return false;
  }

  private boolean check(Candidate candidate, List<Interval> box, Witness witness) {
    if (counter.isStopped()) {
      throw new StoppedException();
    }
    counter.add((witness.exact().isEmpty() ? 300L : 2000L) * problem.nodes().size());
    try {
      WitnessedPoint checked = WitnessedPoint.check(model, point, candidate, box, witness);
      double loss = Vectors.shift(point.worst(), checked.point().worst(), tolerance);
      if (best == null || loss < leastLoss) {
        best = checked;
        leastLoss = loss;
      }
      return loss <= MAX_LOSS;
    } catch (RefusedException | ArithmeticException refusal) {
      return false;
    }
  }
}
