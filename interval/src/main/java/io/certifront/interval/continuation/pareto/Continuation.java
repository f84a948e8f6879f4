package io.certifront.interval.continuation.pareto;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.continuation.parcont.Boxes;
import io.certifront.interval.contract.Hc4;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Continuation's part in a run. It takes other agents' points as seeds, moves each to a first-order
 * point, and expands that into a curve. Where no curve can be certified, or there are not two
 * objectives, the local solver's point is published all the same. It knows no threads.
 */
public final class Continuation {
  /** No seed is taken within this many tolerances of one that was tried. */
  private static final double SEED_DISTANCE = 30;

  /** Nor within this many of a traced curve. */
  private static final double MIN_NOVELTY = 2;

  /** Those two distances are for a front that spans up to this many tolerances. */
  private static final double USUAL_EXTENT = 2000;

  private static final int MAX_SEEDS = 1000;

  /** The spread is known once the gap is this share of it. */
  private static final double SETTLED_SHARE = 0.05;

  /** A parallelotope costs the cube of the number of variables. */
  private static final int MAX_VARIABLES = 100;

  private final CompiledProblem problem;
  private final WorkCounter meter;
  private final CurvePointPublisher harvest;
  private final Consumer<Curve> traced;
  private final @Nullable LocalSolver solver;
  private final double[] domain;
  private final List<CertifiedPoint> candidates = new ArrayList<>();
  private final List<double[]> tried = new ArrayList<>();
  private final List<CurveBranch.Arc> arcs = new ArrayList<>();
  private @Nullable FritzJohnContext conditions;
  private @Nullable SeedExpansion expansion;
  private long parallelotopes;

  /** The curves that wait to be sampled densely, and whether they may be. */
  private final Deque<SeedExpansion> coarse = new ArrayDeque<>();

  private boolean settled;

  /** Each new point of its own goes to {@code found}, and each finished curve to {@code traced}. */
  public Continuation(
      CompiledProblem problem,
      ToleranceRule rule,
      WorkCounter meter,
      Consumer<CertifiedPoint> found,
      Consumer<Curve> traced) {
    this.problem = problem;
    this.meter = meter;
    this.traced = traced;
    harvest = new CurvePointPublisher(problem, rule, meter, found);
    solver = LocalSolver.of(problem, meter);
    domain = Hc4.feasibleDomain(problem);
  }

  public long parallelotopes() {
    return parallelotopes + (expansion == null ? 0 : expansion.parallelotopes());
  }

  public long published() {
    return harvest.published();
  }

  /** Whether it is on a curve that is giving, or about to give, the front's points. */
  public boolean isPromising() {
    return expansion == null ? mayRefine() : expansion.isPromising();
  }

  public boolean isIdle() {
    return expansion == null && candidates.isEmpty() && !mayRefine();
  }

  /**
   * Takes in the search's bound, which says when the front's spread is known well enough for dense
   * samples.
   */
  public void consider(List<double[]> bound) {
    if (!settled && !coarse.isEmpty()) {
      double[] unit = harvest.unit();
      settled =
          harvest.front().archive().gap(bound, unit) <= SETTLED_SHARE * harvest.front().extent();
    }
  }

  /** For a run in which no bound will come. */
  public void settle() {
    settled = true;
  }

  private boolean mayRefine() {
    return settled && !coarse.isEmpty();
  }

  /** Takes in another agent's point. */
  public void accept(CertifiedPoint point) {
    boolean seeds = problem.objectives == 2 || point.source() == Source.EVOLUTION;
    if (harvest.front().add(point) && seeds && solver != null && tried.size() < MAX_SEEDS) {
      candidates.add(point);
    }
  }

  /** Does a bounded piece of work. */
  public void step() {
    meter.add(200);
    if (expansion == null && mayRefine()) {
      SeedExpansion next = coarse.element();
      if (next.isCoarse()) {
        next.refine();
      } else if (!next.advanceSampling()) {
        coarse.remove();
      }
    } else if (expansion == null) {
      CertifiedPoint candidate = nextCandidate();
      if (candidate != null) {
        sow(candidate, requireNonNull(solver));
      }
    } else if (!expansion.advance()) {
      conclude();
    }
  }

  /** Reports the curve in hand, as far as it is traced. */
  public void conclude() {
    if (expansion != null) {
      parallelotopes += expansion.parallelotopes();
      Curve curve = expansion.conclude();
      if (expansion.isCoarse()) {
        coarse.add(expansion);
      }
      expansion = null;
      if (!curve.arcs().isEmpty()) {
        traced.accept(curve);
      }
    }
  }

  /** The point in the widest gap: the farthest from every curve, and from every seed tried. */
  private @Nullable CertifiedPoint nextCandidate() {
    meter.add(candidates.size() * (300L + 5L * tried.size()));
    CertifiedPoint best = null;
    double widest = 0;
    // A tighter tolerance needs no more seeds.
    double fineness = Math.max(1, harvest.front().extent() / USUAL_EXTENT);
    List<CertifiedPoint> live = new ArrayList<>();
    for (CertifiedPoint candidate : candidates) {
      double room = room(candidate.worst(), fineness);
      if (room > 0) {
        live.add(candidate);
        best = room >= widest ? candidate : best;
        widest = Math.max(room, widest);
      }
    }
    live.remove(best);
    candidates.clear();
    candidates.addAll(live);
    return best;
  }

  /** Zero for a point that is no longer worth trying. */
  private double room(double[] objectives, double fineness) {
    double[] unit = harvest.unit();
    double room = harvest.gain(objectives) < 0 ? 0 : harvest.novelty(objectives);
    if (room < MIN_NOVELTY * fineness) {
      return 0;
    }
    for (double[] seed : tried) {
      double distance =
          Math.max(Vectors.shift(seed, objectives, unit), Vectors.shift(objectives, seed, unit));
      if (distance < SEED_DISTANCE * fineness) {
        return 0;
      }
      room = Math.min(room, distance);
    }
    return room;
  }

  private void sow(CertifiedPoint candidate, LocalSolver local) {
    tried.add(candidate.worst());
    double[] x = candidate.x().clone();
    boolean converged = local.solve(x, domain, candidate.worst(), harvest.unit(), 1e-4);
    double[] multipliers = local.multipliers().clone();
    Seed seed = null;
    if (problem.objectives == 2 && problem.hasHessians && x.length <= MAX_VARIABLES) {
      conditions =
          conditions == null ? new FritzJohnContext(problem, domain, x, meter) : conditions;
      seed = Seed.near(conditions, x, multipliers);
    }
    if (seed == null) {
      harvest.publish(x, multipliers, converged ? 0.01 : 0.1);
    } else if (!SeedExpansion.isTraced(arcs, seed.system.set, Boxes.middle(seed.box))) {
      expansion = new SeedExpansion(seed, harvest, arcs);
    }
  }
}
