package io.certifront.interval.cutoff;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes local upper bounds only for the node at hand. With many objectives a cutoff has hundreds of
 * them, so only the cutoffs are stored.
 *
 * <p>A bound that lies above a cutoff is lowered to it in each objective in turn. The result is
 * redundant unless the cutoffs that define its other coordinates stay below it (Klamroth, Lacour
 * and Vanderpooten 2015, section 4). That test looks at no other bound, so a bound that the node
 * cannot reach is dropped with all its descendants. It needs every bound to meet the cutoffs in the
 * same order, and it breaks a tie as if the later cutoff were slightly larger.
 */
public final class LazyUpperBounds implements SearchRegion {
  /** Past this many bounds for one node, the rest are left as coarse as they are. */
  private static final int MAX_BOUNDS = 100_000;

  /** With fewer cutoffs left below a bound, splitting it costs less than asking the caller. */
  private static final int MIN_CUTOFFS_TO_ASK = 3;

  private static final int MAX_DEPTH = 500;
  private static final int POLLING_PERIOD = 1024;

  private final int objectives;
  private final WorkCounter counter;
  private final List<Cutoff> cutoffs = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] query;
  private DominanceIndex<Cutoff> index;

  /** The list that was last brought up to date, and the bounds made since; null if none. */
  private @Nullable List<LocalUpperBound> followed;

  private final List<LocalUpperBound> recent = new ArrayList<>();

  /** For each bound on the path of the recursion, the cutoffs that are strictly below it. */
  private Cutoff[] stack = new Cutoff[0];

  private long splits;
  private boolean stopped;

  public LazyUpperBounds(int objectives, WorkCounter counter) {
    this.objectives = objectives;
    this.counter = counter;
    query = new double[objectives];
    index = DominanceIndex.ofNondominated(objectives);
  }

  @Override
  public void add(double[] vector, CertifiedPoint point) {
    if (index.anyAtMost(vector)) {
      return;
    }
    Cutoff cutoff = new Cutoff(vector, point);
    index.removeAtLeast(vector, other -> other.dominated = true);
    index.add(cutoff);
    // In a sorted order the recursion would be as deep as the list is long.
    cutoffs.add(cutoff);
    Collections.swap(cutoffs, cutoffs.size() - 1, random.nextInt(cutoffs.size()));
    if (followed != null && recent.size() < MAX_BOUNDS) {
      split(recent, cutoff);
      split(followed, cutoff);
    } else {
      followed = null;
    }
  }

  @Override
  public void clear() {
    cutoffs.clear();
    index = DominanceIndex.ofNondominated(objectives);
    followed = null;
  }

  @Override
  public double maxAmongAbove(double[] vector, int objective) {
    // Only a cutoff that is at most the vector in all other objectives limits this one.
    System.arraycopy(vector, 0, query, 0, objectives);
    query[objective] = POSITIVE_INFINITY;
    double limit = index.minAmongAtMost(query, objective);
    return limit > vector[objective] ? limit : NEGATIVE_INFINITY;
  }

  @Override
  public void collectAbove(double[] vector, List<LocalUpperBound> found) {
    collect(vector, Vectors.filled(objectives, POSITIVE_INFINITY), key -> false, found);
  }

  @Override
  public void follow(
      double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found) {
    collect(lo, hi, isClosed, found);
    followed = found;
    recent.clear();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void update(
      double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found) {
    if (found != followed) {
      follow(lo, hi, isClosed, found);
      return;
    }
    found.removeIf(LocalUpperBound::isRemoved);
    for (LocalUpperBound bound : recent) {
      if (!bound.removed && Vectors.below(lo, bound.key())) {
        found.add(bound);
      }
    }
    recent.clear();
  }

  private void collect(
      double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found) {
    found.clear();
    double[] key = new double[objectives];
    Arrays.setAll(key, f -> Math.nextUp(hi[f]));
    if (cutoffs.size() > 2 * index.size()) {
      cutoffs.removeIf(cutoff -> cutoff.dominated);
    }
    counter.add(8L * cutoffs.size());
    reserve(cutoffs.size());
    int count = 0;
    for (Cutoff cutoff : cutoffs) {
      if (!cutoff.dominated && Vectors.below(cutoff.key(), key)) {
        stack[count++] = cutoff;
      }
    }
    stopped = false;
    if (Vectors.below(lo, key)) {
      new Expansion(lo, key, isClosed, found).expand(0, count, 0);
    }
  }

  /** Replaces the bounds of a list that are above a new cutoff. The lower ones join the recent. */
  private void split(List<LocalUpperBound> bounds, Cutoff cutoff) {
    counter.add(5L * bounds.size());
    for (int b = bounds.size() - 1; b >= 0; b--) {
      LocalUpperBound bound = bounds.get(b);
      @Nullable Cutoff[] defining = bound.defining;
      if (defining != null && !bound.removed && Vectors.below(cutoff.key(), bound.key())) {
        bound.removed = true;
        for (int f = 0; f < objectives; f++) {
          if (isNeeded(defining, cutoff, f)) {
            double[] key = bound.key().clone();
            @Nullable Cutoff[] lowered = defining.clone();
            key[f] = cutoff.key()[f];
            lowered[f] = cutoff;
            recent.add(bound(key, lowered));
          }
        }
      }
    }
  }

  private static boolean isNeeded(@Nullable Cutoff[] defining, Cutoff cutoff, int objective) {
    double level = cutoff.key()[objective];
    for (int f = 0; f < defining.length; f++) {
      Cutoff other = defining[f];
      if (f != objective && other != null && other.key()[objective] > level) {
        return false;
      }
    }
    return true;
  }

  private LocalUpperBound bound(double[] key, @Nullable Cutoff[] defining) {
    counter.add(100);
    @Nullable CertifiedPoint[] supports = new CertifiedPoint[objectives];
    for (int f = 0; f < objectives; f++) {
      Cutoff cutoff = defining[f];
      supports[f] = cutoff == null ? null : cutoff.point;
    }
    LocalUpperBound bound = new LocalUpperBound(key, supports);
    bound.defining = defining;
    return bound;
  }

  private void reserve(int size) {
    if (stack.length < size) {
      stack = Arrays.copyOf(stack, 2 * size);
    }
  }

  /** A depth-first pass from the upper corner of a box down to its local upper bounds. */
  private final class Expansion {
    private final double[] lo;
    private final double[] key;
    private final @Nullable Cutoff[] defining = new Cutoff[objectives];
    private final Predicate<double[]> isClosed;
    private final List<LocalUpperBound> found;

    Expansion(
        double[] lo, double[] key, Predicate<double[]> isClosed, List<LocalUpperBound> found) {
      this.lo = lo;
      this.key = key;
      this.isClosed = isClosed;
      this.found = found;
    }

    /** The cutoffs below the present bound are those of the stack in this range. */
    void expand(int from, int to, int depth) {
      if (to - from >= MIN_CUTOFFS_TO_ASK && isClosed.test(key)) {
        return;
      }
      stopped = stopped || (++splits % POLLING_PERIOD == 0 && counter.isStopped());
      if (from == to || stopped || depth >= MAX_DEPTH || found.size() >= MAX_BOUNDS) {
        LocalUpperBound bound = bound(key.clone(), defining.clone());
        // One that has skipped some cutoffs must not be split by later ones.
        bound.defining = from == to ? bound.defining : null;
        found.add(bound);
        return;
      }
      Cutoff cutoff = stack[from];
      reserve(2 * to - from);
      for (int f = 0; f < objectives; f++) {
        double level = cutoff.key()[f];
        if (level > lo[f] && isNeeded(defining, cutoff, f)) {
          double formerLevel = key[f];
          Cutoff former = defining[f];
          key[f] = level;
          defining[f] = cutoff;
          expand(to, keepBelow(from + 1, to, f, level), depth + 1);
          key[f] = formerLevel;
          defining[f] = former;
        }
      }
    }

    /** Copies the cutoffs that are below a level to the top of the stack, and returns the top. */
    private int keepBelow(int from, int to, int objective, double level) {
      counter.add(50 + 4L * (to - from));
      int top = to;
      for (int c = from; c < to; c++) {
        if (stack[c].key()[objective] < level) {
          stack[top++] = stack[c];
        }
      }
      return top;
    }
  }
}
