package io.certifront.checker.claim;

import static io.certifront.checker.proof.RefusedException.require;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Rounding;
import io.certifront.checker.point.StatedPoint;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.util.Arrays;
import java.util.List;

/** Checks all of a claim that needs no proof: it takes the points and the bound as true. */
public final class ClaimCheck {
  /** With several objectives, a scale is at least this share of the largest value. */
  private static final double MIN_SPREAD = 1e-6;

  private ClaimCheck() {}

  public static void check(Claim claim, Problem problem) {
    List<Problem.Objective> objectives = problem.objectives();
    require(
        claim.variables().equals(problem.variables().stream().map(Node.Variable::name).toList()),
        "the result and the certificate have different variables");
    require(
        claim.objectives().equals(objectives.stream().map(Problem.Objective::name).toList())
            && claim
                .signs()
                .equals(objectives.stream().map(f -> f.maximised() ? -1.0 : 1.0).toList()),
        "the result and the certificate have different objectives");
    require(
        claim.equalityTolerance() == problem.equalityTolerance(),
        "the result and the certificate have different equality tolerances");
    checkGap(claim);
    require(
        !claim.status().equals("proved") || (claim.gap() <= 1 && !claim.points().isEmpty()),
        "the status 'proved' needs a point, and a gap of at most 1");
    require(
        !claim.status().equals("infeasible")
            || (claim.bound().isEmpty() && claim.points().isEmpty()),
        "the status 'infeasible' needs an empty bound, and no point");
  }

  /**
   * The largest scale that the points allow. Their better ends, which cost nothing, do not count.
   */
  private static double scale(Claim claim, int objective) {
    Interval values =
        claim.points().stream()
            .map(point -> Interval.of(point.worst()[objective]))
            .reduce(Interval::hull)
            .orElse(Interval.ZERO);
    return claim.objectives().size() == 1
        ? values.magnitude()
        : Math.max(
            Rounding.subUp(values.hi(), values.lo()),
            Rounding.mulUp(MIN_SPREAD, values.magnitude()));
  }

  private static void checkGap(Claim claim) {
    List<double[]> worst = claim.points().stream().map(StatedPoint::worst).toList();
    KdTree points = new KdTree(worst);
    for (int k = 0; k < worst.size(); k++) {
      require(
          !points.hasAtMost(worst.get(k), 2),
          "another point dominates or repeats point " + (k + 1));
    }
    for (int i = 0; i < claim.objectives().size(); i++) {
      double allowed =
          Math.max(claim.absolute().get(i), Rounding.mulUp(claim.relative(), scale(claim, i)));
      require(
          claim.tolerance().get(i) >= 0 && claim.tolerance().get(i) <= allowed,
          "the settings allow " + claim.objectives().get(i) + " a tolerance from 0 to " + allowed);
    }
    require(claim.gap() >= 0, "the gap is negative");
    for (int k = 0; k < claim.bound().size() && Double.isFinite(claim.gap()); k++) {
      double[] limit = claim.bound().get(k).clone();
      Arrays.setAll(
          limit,
          i -> Rounding.addDown(limit[i], Rounding.mulDown(claim.gap(), claim.tolerance().get(i))));
      require(points.hasAtMost(limit, 1), "no point is within the gap of bound vector " + (k + 1));
    }
  }
}
