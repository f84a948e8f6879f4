package io.certifront.interval.continuation.pareto;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.CompiledProblem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the arc of the front that belongs to one choice of the integers, with a secant predictor
 * and a local solve as the corrector (Allgower and Georg 1990). It proves no curve, so it is sparse
 * and passes degenerate points. Secants are halved until they are close to the arc, and the designs
 * along them are then certified without a solve.
 */
final class SecantContinuation {
  /** In the end the samples match the arc to within this many units. */
  private static final double FINAL_SPACING = 0.5;

  /** While the gap is wide they are further apart, as a better arc may still turn up. */
  private static final double MAX_SPACING = 4;

  private static final double SPACING_PER_GAP = 0.1;

  /** A secant may stray from its arc by this share of the spacing. */
  private static final double MAX_ERROR = 0.3;

  /** The first step from a seed, in spacings, and the factor by which each later one grows. */
  private static final double FIRST_STEP = 8;

  private static final double STEP_GROWTH = 3;

  /** An arc is followed no further than this many units. */
  private static final double MAX_STEP = 1e18;

  /** The search does not wait for more than this many steps without a point. */
  private static final int MAX_FRUITLESS_STEPS = 4;

  /** It forgets seeds, secants and choices past this many. The search covers what they would. */
  private static final int MAX_REMEMBERED = 5000;

  /** The end of an arc that may go on, towards a better value of one objective. */
  private record OpenEnd(CertifiedPoint point, int objective, double step) {}

  private final ArcPoints points;
  private final CurvePointPublisher publisher;
  private final int[] integers;
  private final Deque<CertifiedPoint> seeds = new ArrayDeque<>();
  private final Deque<OpenEnd> ends = new ArrayDeque<>();
  private final Deque<Secant> pending = new ArrayDeque<>();

  /** The secants that have been sampled, but not yet at the final spacing. */
  private final Deque<Secant> coarse = new ArrayDeque<>();

  /** The secants that have not been halved, by their integers. */
  private final Map<List<Double>, Set<Secant>> traced = new HashMap<>();

  private @Nullable SecantSampler sampler;
  private double spacing = Double.POSITIVE_INFINITY;
  private int fruitlessSteps;

  SecantContinuation(CompiledProblem problem, CurvePointPublisher publisher, ArcPoints points) {
    this.publisher = publisher;
    this.points = points;
    integers =
        IntStream.range(0, problem.variables.length)
            .filter(i -> problem.variables[i].integer())
            .toArray();
  }

  /** Whether both objectives can move while the integers are fixed. */
  static boolean hasArcs(CompiledProblem problem) {
    return problem.objectives == 2
        && Arrays.stream(problem.gradientVariables, 0, 2)
            .allMatch(used -> IntStream.of(used).anyMatch(i -> problem.variables[i].isMovable()));
  }

  void addSeed(CertifiedPoint point) {
    seeds.push(point);
    if (seeds.size() > MAX_REMEMBERED) {
      seeds.removeLast();
    }
  }

  boolean isIdle() {
    return sampler == null && ends.isEmpty() && pending.isEmpty() && seeds.isEmpty();
  }

  /** Whether it is giving the front's points. */
  boolean isPromising() {
    return !isIdle() && fruitlessSteps < MAX_FRUITLESS_STEPS;
  }

  /** Whether a smaller gap would give it more to do. */
  boolean isCoarse() {
    return spacing > FINAL_SPACING;
  }

  /** Samples the arcs more densely if the search's gap, in units, has fallen enough. */
  void follow(double gap) {
    double wanted = Math.max(SPACING_PER_GAP * gap, FINAL_SPACING);
    if (wanted < spacing / 3 || (wanted == FINAL_SPACING && isCoarse())) {
      spacing = wanted < 3 * FINAL_SPACING ? FINAL_SPACING : wanted;
      pending.addAll(coarse);
      fruitlessSteps = coarse.isEmpty() ? fruitlessSteps : 0;
      coarse.clear();
    }
  }

  /** Does one local solve, or certifies a few samples. */
  void step() {
    long published = publisher.published();
    boolean worked = false;
    while (!worked && !isIdle() && !points.isStopped()) {
      if (sampler != null) {
        sample(sampler);
        worked = true;
      } else if (!ends.isEmpty()) {
        extend(ends.remove());
        worked = true;
      } else {
        worked = pending.isEmpty() ? start(seeds.remove()) : refine(pending.remove());
      }
    }
    fruitlessSteps = publisher.published() > published ? 0 : fruitlessSteps + 1;
  }

  private double spacing() {
    return Math.min(spacing, maxSpacing());
  }

  /**
   * Without integers a better arc is rare. A front that spans many more units than usual is first
   * sampled just as sparsely.
   */
  private double maxSpacing() {
    double scale = publisher.front().extent() / 1000;
    return scale > 3 ? MAX_SPACING * scale : integers.length == 0 ? FINAL_SPACING : MAX_SPACING;
  }

  /** Returns false if the seed is dominated by now, or lies on a known arc. */
  private boolean start(CertifiedPoint seed) {
    if (points.gain(seed.worst()) < 0 || isTraced(seed)) {
      return false;
    }
    CertifiedPoint solved = points.solve(seed.x(), seed.worst());
    CertifiedPoint point =
        solved != null && Vectors.shift(seed.worst(), solved.worst(), points.unit()) < 0
            ? solved
            : seed;
    points.publish(point, MAX_ERROR * spacing());
    for (int objective = 0; objective < 2; objective++) {
      ends.add(new OpenEnd(point, objective, FIRST_STEP * spacing()));
    }
    return true;
  }

  private boolean isTraced(CertifiedPoint point) {
    double[] objectives = point.worst();
    double[] unit = points.unit();
    for (Secant secant : secantsOf(point)) {
      if (objectives[0] >= secant.from.worst()[0] - unit[0]
          && objectives[1] >= secant.to.worst()[1] - unit[1]
          && secant.lead(objectives, unit) < 2 * secant.error(unit) + 1) {
        return true;
      }
    }
    return false;
  }

  private void extend(OpenEnd end) {
    double[] unit = points.unit();
    double[] last = end.point().worst();
    int better = end.objective();
    int worse = 1 - better;
    double[] reference = last.clone();
    reference[better] -= end.step() * unit[better];
    reference[worse] += end.step() * unit[worse];
    CertifiedPoint next = points.solve(end.point().x(), reference);
    if (next == null) {
      return;
    }
    double gained = (last[better] - next.worst()[better]) / unit[better];
    double lost = (next.worst()[worse] - last[worse]) / unit[worse];
    if (!(gained > 0.1 * FINAL_SPACING)) {
      return;
    }
    // Short of the diagonal, the objective has reached its best value.
    boolean goesOn = gained + lost > 1.8 * end.step() && points.gain(next.worst()) > -spacing();
    boolean known = isTraced(next);
    points.publish(next, goesOn ? spacing() : 0);
    if (lost > 0) {
      add(new Secant(end.point(), next, 1));
    }
    if (goesOn && !known && end.step() < MAX_STEP) {
      ends.add(new OpenEnd(next, better, STEP_GROWTH * end.step()));
    }
  }

  /** Halves a secant, or starts to sample it. Returns false if it took no solve. */
  private boolean refine(Secant secant) {
    double error = secant.error(points.unit());
    double inaccuracy = error > MAX_ERROR * spacing() ? error : 0;
    SecantSampler scan = new SecantSampler(secant, points, spacing());
    if (!scan.findLead(spacing() - inaccuracy)) {
      keep(secant);
    } else if (inaccuracy > 0) {
      halve(secant);
      return true;
    } else {
      sampler = scan;
    }
    return false;
  }

  private void sample(SecantSampler current) {
    SecantSampler.Outcome outcome = current.advance();
    sampler = outcome == SecantSampler.Outcome.UNFINISHED ? current : null;
    if (outcome == SecantSampler.Outcome.FINISHED) {
      keep(current.secant);
    } else if (outcome == SecantSampler.Outcome.MISSED) {
      halve(current.secant);
    }
  }

  /** Where the arc has a jump or the solver fails, the secant is left to the search. */
  private void halve(Secant secant) {
    double[] unit = points.unit();
    CertifiedPoint middle = points.solve(secant.designAt(0.5), secant.objectivesAt(0.5));
    if (middle == null) {
      return;
    }
    points.publish(middle, spacing() / 2);
    secantsOf(middle).remove(secant);
    // On a smooth arc each half strays a quarter as far, and next to a kink somewhat further.
    double length = secant.length(unit);
    double relativeError = 0.6 * Math.abs(secant.lead(middle.worst(), unit)) / length;
    for (CertifiedPoint end : List.of(secant.from, secant.to)) {
      Secant half = new Secant(end, middle, relativeError);
      if (half.from.worst()[1] > half.to.worst()[1] && half.length(unit) < 0.75 * length) {
        add(half);
      }
    }
  }

  private void add(Secant secant) {
    secantsOf(secant.from).add(secant);
    pending.add(secant);
  }

  private void keep(Secant secant) {
    if (isCoarse()) {
      coarse.add(secant);
      if (coarse.size() > MAX_REMEMBERED) {
        coarse.remove();
      }
    }
  }

  private Set<Secant> secantsOf(CertifiedPoint point) {
    List<Double> choice = IntStream.of(integers).mapToObj(i -> point.x()[i] + 0.0).toList();
    if (traced.size() > MAX_REMEMBERED) {
      traced.clear();
    }
    return traced.computeIfAbsent(choice, key -> new LinkedHashSet<>());
  }
}
