package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.BaumannForm;
import io.certifront.interval.contract.BoxConsistency;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.DominanceCid;
import io.certifront.interval.contract.DominancePeeler;
import io.certifront.interval.contract.ExactRanges;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.IntervalNewton;
import io.certifront.interval.contract.Mohc;
import io.certifront.interval.contract.Region;
import io.certifront.interval.contract.Shaving;
import io.certifront.interval.contract.SlicedMonotonicity;
import io.certifront.interval.contract.Stationarity;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.reject.MultiplierTest;
import io.certifront.interval.reject.PairMonotonicity;
import io.certifront.interval.reject.RankTest;
import io.certifront.interval.reject.SignTest;
import io.certifront.interval.relax.XNewton;
import io.certifront.interval.search.SearchOptions.Cid;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import io.certifront.interval.structure.TreeDynamicProgramming;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The costlier contractors, for a region that would otherwise be split. */
final class Reinforcement implements Contractor {
  /** The share of all work that a contractor gets even while it gains nothing. */
  private static final double SHARE = 0.01;

  /** The nodes that closing a region is taken to save. Each halving of it saves one. */
  private static final double CLOSING = 3;

  /** Without constraints, which it ignores, a chain may do a whole search's work in one step. */
  private static final double CHAIN_SHARE = 1;

  private static final Set<Part> REJECTION_TESTS =
      Set.of(Part.SIGN_TEST, Part.RANK_TEST, Part.MULTIPLIER_TEST);

  private final Workbench bench;
  private final List<Throttle> throttles = new ArrayList<>();
  private final List<Contractor> contractors = new ArrayList<>();
  private final Region earlier;
  private double halvings;

  /** Builds a contractor when it first runs, so that its throttle pays for that too. */
  private static final class Lazy implements Contractor {
    private final Supplier<Contractor> maker;
    private @Nullable Contractor made;

    Lazy(Supplier<Contractor> maker) {
      this.maker = maker;
    }

    @Override
    public boolean contract(Region region) {
      made = made == null ? maker.get() : made;
      return made.contract(region);
    }
  }

  /** The last argument says whether the relaxation has been started on the region in hand. */
  Reinforcement(
      Workbench bench,
      Narrowing narrowing,
      @Nullable Relaxations relaxations,
      BooleanSupplier relaxed) {
    this.bench = bench;
    earlier = Region.whole(bench.problem);
    CompiledProblem problem = bench.problem;
    IntervalJacobian slopes = narrowing.slopes;
    WorkCounter meter = bench.meter;
    Contractor inner = new Propagator(bench);
    add(Part.SIGN_TEST, () -> new SignTest(problem, slopes, meter));
    add(Part.RANK_TEST, () -> new RankTest(problem, slopes, meter));
    add(Part.PAIR_MONOTONICITY, () -> new PairMonotonicity(problem, slopes, meter));
    add(Part.MULTIPLIER_TEST, () -> new MultiplierTest(problem, slopes, meter));
    add(Part.EXACT_RANGES, () -> new ExactRanges(problem, meter));
    add(Part.CHAINS, () -> new TreeDynamicProgramming(problem, this::scout, meter));
    add(Part.SLICING, () -> new SlicedMonotonicity(problem, bench.options.paves(), meter));
    add(Part.BAUMANN, () -> new BaumannForm(problem, slopes, meter));
    add(Part.STATIONARITY, () -> new Stationarity(problem, slopes, meter));
    add(Part.NEWTON, () -> new IntervalNewton(problem, slopes, meter));
    add(Part.MOHC, () -> new Mohc(problem, slopes, meter));
    add(Part.BOX_CONSISTENCY, () -> new BoxConsistency(problem, slopes, meter));
    if (relaxations != null) {
      Contractor ranges = new Lazy(() -> new XNewton(problem, relaxations::current, meter));
      add(Part.X_NEWTON, () -> region -> !relaxed.getAsBoolean() || ranges.contract(region));
    }
    Cid cid = bench.options.cid();
    if (cid != Cid.OFF && problem.objectives == 2) {
      throttles.add(new Throttle(bench.pace, cid == Cid.ADAPTIVE ? Use.ADAPTIVE : Use.ON, SHARE));
      contractors.add(
          new DominanceCid(problem, bench.frontier.staircase(), inner, cid == Cid.FULL));
    }
    add(Part.SHAVING, () -> new Shaving(problem, inner, meter));
  }

  /** About how many bisections the last contraction was worth. */
  double halvings() {
    return halvings;
  }

  @Override
  public boolean contract(Region region) {
    halvings = 0;
    for (int c = 0; c < contractors.size(); c++) {
      if (throttles.get(c).isDue()) {
        earlier.copy(region);
        bench.meter.add(30 + 4L * earlier.box.length);
        boolean kept = contractors.get(c).contract(region) && bench.isReachable(region);
        double gained = kept ? halvingsTo(region) : 0;
        halvings += gained;
        throttles.get(c).settle(kept ? Math.min(CLOSING, gained) : CLOSING);
        if (!kept) {
          return false;
        }
      }
    }
    return true;
  }

  private void add(Part part, Supplier<Contractor> contractor) {
    if (bench.options.has(part)) {
      // Without a tolerance, only these tests stop a cluster of boxes around the Pareto set.
      Use use =
          bench.options.paves() && REJECTION_TESTS.contains(part)
              ? Use.ON
              : bench.options.use(part);
      throttles.add(
          new Throttle(
              bench.pace,
              use,
              part == Part.CHAINS && bench.problem.functions == 1 ? CHAIN_SHARE : SHARE));
      contractors.add(new Lazy(contractor));
    }
  }

  /** Halving a variable, and narrowing it to a point, count as one and two. */
  private double halvingsTo(Region region) {
    double sum = 0;
    for (int i = 0; i < region.box.length / 2; i++) {
      double before = earlier.width(i);
      double lost =
          before > 1e-14 * Math.abs(region.box[2 * i]) && region.width(i) < before
              ? 1 - region.width(i) / before
              : 0;
      sum += lost * (0.5 + 1.5 * lost);
    }
    return sum;
  }

  private boolean scout(double[] design, Region region) {
    List<LocalUpperBound> corners = new ArrayList<>();
    bench.frontier.staircase().cornersAbove(region.lo, corners);
    corners.forEach(corner -> bench.prospector.descendFrom(design, corner));
    return new DominancePeeler(bench.frontier.staircase(), true, bench.meter).contract(region);
  }
}
