package io.certifront.interval.continuation.pareto;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.continuation.parcont.Boxes;
import io.certifront.interval.contract.Hc4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Continuation's part in a run. It takes other agents' points as seeds, moves each to a first-order
 * point, and expands that into a curve. Where no curve can be certified at a fair cost, it goes on
 * by a {@link SecantContinuation}. With more objectives only the local solver's point is published.
 * It starts no thread.
 */
public final class Continuation {
  /** A curve is sampled more densely once the gap is down to this many times its coarseness. */
  private static final double REFINING_GAP = 6;

  /** A parallelotope costs the cube of the number of variables. */
  private static final int MAX_VARIABLES = 100;

  /** Each step encloses every constraint, and with so many the arcs are short. */
  private static final int MAX_FUNCTIONS = 500;

  /** The search waits for a curve, so one that takes more work than these allow is the last. */
  private static final long MAX_CURVE_WORK = 400_000_000;

  private static final long MAX_WORK_PER_POINT = 100_000;

  /** With integers there are many curves, so each must be cheap. */
  private static final int MAX_MIXED_VARIABLES = 12;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final CurvePointPublisher publisher;
  private final Consumer<Curve> traced;
  private final @Nullable LocalSolver solver;
  private final @Nullable SecantContinuation secants;
  private final double[] domain;
  private final SeedCandidates candidates;
  private final List<CurveBranch.Arc> arcs = new ArrayList<>();
  private @Nullable FritzJohnContext context;
  private @Nullable SeedExpansion expansion;
  private long workAtSeed;
  private long publishedAtSeed;
  private long parallelotopes;
  private boolean tracesCurves;

  /** The curves that wait to be sampled more densely. */
  private final List<SeedExpansion> coarse = new ArrayList<>();

  /** The gap that the search was last known to have, in tolerances. */
  private double gap = Double.POSITIVE_INFINITY;

  private @Nullable SeedExpansion refining;

  /** Each new point of its own goes to {@code found}, and each finished curve to {@code traced}. */
  public Continuation(
      CompiledProblem problem,
      ToleranceRule rule,
      WorkCounter counter,
      Consumer<CertifiedPoint> found,
      Consumer<Curve> traced) {
    this.problem = problem;
    this.counter = counter;
    this.traced = traced;
    publisher = new CurvePointPublisher(problem, rule, counter, found);
    candidates = new SeedCandidates(publisher, counter);
    solver = hasMovableVariable(problem) ? LocalSolver.of(problem, counter) : null;
    boolean mixed = Arrays.stream(problem.variables).anyMatch(Variable::integer);
    tracesCurves =
        problem.objectives == 2
            && problem.hasHessians
            && problem.functions <= MAX_FUNCTIONS
            && problem.variables.length <= (mixed ? MAX_MIXED_VARIABLES : MAX_VARIABLES);
    domain = Hc4.feasibleDomain(problem);
    secants =
        solver != null && SecantContinuation.hasArcs(problem)
            ? new SecantContinuation(
                problem, publisher, new ArcPoints(problem, publisher, solver, domain, counter))
            : null;
  }

  private static boolean hasMovableVariable(CompiledProblem problem) {
    for (Variable variable : problem.variables) {
      if (variable.isMovable()) {
        return true;
      }
    }
    return false;
  }

  public long parallelotopes() {
    return parallelotopes + (expansion == null ? 0 : expansion.parallelotopes());
  }

  public long published() {
    return publisher.published();
  }

  /** Whether it is on a curve that is giving, or about to give, the front's points. */
  public boolean isPromising() {
    return expansion != null
        ? expansion.isPromising()
        : mayRefine() || (secants != null && secants.isPromising());
  }

  /** Whether it is sampling its curves more densely. */
  public boolean isRefining() {
    return expansion == null && mayRefine();
  }

  public boolean isIdle() {
    return expansion == null
        && candidates.isEmpty()
        && !mayRefine()
        && (secants == null || secants.isIdle());
  }

  /**
   * Takes in the search's bound. Samples are only as dense as the gap makes useful, so that the
   * search's wide boxes meet few points, and a run that is cut short has spent its time on both.
   */
  public void consider(List<double[]> bound) {
    if (!coarse.isEmpty() || (secants != null && secants.isCoarse())) {
      follow(publisher.front().archive().gap(bound, publisher.unit()));
    }
  }

  /** Takes in the gap of the search's latest nodes, which is known long before its next bound. */
  public void expect(double latestGap) {
    follow(Math.min(gap, latestGap));
  }

  /** For a run in which no bound will come. */
  public void settle() {
    follow(0);
  }

  private void follow(double latestGap) {
    gap = latestGap;
    if (secants != null) {
      secants.follow(gap);
    }
  }

  private boolean mayRefine() {
    return refining != null || nextToRefine() != null;
  }

  private @Nullable SeedExpansion nextToRefine() {
    for (SeedExpansion curve : coarse) {
      if (gap <= REFINING_GAP * curve.coarseness()) {
        return curve;
      }
    }
    return null;
  }

  private void refine() {
    SeedExpansion curve = refining;
    if (curve == null) {
      curve = requireNonNull(nextToRefine());
      coarse.remove(curve);
      curve.refine();
    }
    refining = curve.advanceSampling() ? curve : null;
    if (refining == null && curve.isCoarse()) {
      coarse.add(curve);
    }
  }

  /** Takes in another agent's point. */
  public void accept(CertifiedPoint point) {
    boolean seeds = problem.objectives == 2 || point.source() == Source.EVOLUTION;
    if (!publisher.front().add(point)) {
      return;
    }
    if (secants != null && !tracesCurves) {
      secants.addSeed(point);
    } else if (seeds && solver != null) {
      candidates.add(point);
    }
  }

  /** Does a bounded piece of work. */
  public void step() {
    counter.add(200);
    if (isRefining()) {
      refine();
    } else if (expansion == null && secants != null && !secants.isIdle()) {
      secants.step();
    } else if (expansion == null) {
      CertifiedPoint candidate = candidates.take();
      if (candidate != null) {
        startFrom(candidate, requireNonNull(solver));
      }
    } else if (!expansion.advance()) {
      conclude();
    } else if (secants != null && isTooCostly()) {
      conclude();
      tracesCurves = false;
      secants.addSeed(candidates.nearLast());
    }
  }

  private boolean isTooCostly() {
    return counter.work() - workAtSeed
        > MAX_CURVE_WORK + MAX_WORK_PER_POINT * (publisher.published() - publishedAtSeed);
  }

  /** Reports the curve in hand, as far as it is traced. */
  public void conclude() {
    if (expansion != null) {
      parallelotopes += expansion.parallelotopes();
      Curve curve = expansion.conclude();
      tracesCurves &= !expansion.hasTooManyArcs();
      if (expansion.isCoarse()) {
        coarse.add(expansion);
      }
      expansion = null;
      if (!curve.arcs().isEmpty()) {
        traced.accept(curve);
      }
    }
  }

  private void startFrom(CertifiedPoint candidate, LocalSolver local) {
    double[] x = candidate.x().clone();
    boolean converged = local.solve(x, domain, candidate.worst(), publisher.unit(), 1e-4);
    double[] multipliers = local.multipliers().clone();
    Seed seed = null;
    if (tracesCurves) {
      context = context == null ? new FritzJohnContext(problem, domain, x, counter) : context;
      seed = Seed.near(context, x, multipliers);
    }
    if (seed == null) {
      CertifiedPoint point = publisher.publish(x, multipliers, converged ? 0.01 : 0.1);
      if (secants != null) {
        secants.addSeed(point == null ? candidate : point);
      }
    } else if (!SeedExpansion.isTraced(arcs, seed.system.set, Boxes.middle(seed.box))) {
      workAtSeed = counter.work();
      publishedAtSeed = publisher.published();
      expansion = new SeedExpansion(seed, publisher, arcs);
    }
  }
}
