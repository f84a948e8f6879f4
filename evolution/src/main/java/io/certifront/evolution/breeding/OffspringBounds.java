package io.certifront.evolution.breeding;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import java.util.List;
import java.util.SplittableRandom;

/** The box that offspring are kept in: at first the bounds, then what the search leaves of them. */
public final class OffspringBounds {
  /** How far from its finite end, or from zero, an unbounded variable is sampled. */
  private static final double WINDOW = 100;

  private final Variable[] variables;
  private final SplittableRandom random;
  private final double[] box;

  public OffspringBounds(CompiledProblem problem, SplittableRandom random) {
    this.random = random;
    variables = problem.variables;
    box = problem.domain();
  }

  public void restrict(List<Range> domain) {
    for (int i = 0; i < domain.size(); i++) {
      box[2 * i] = domain.get(i).low();
      box[2 * i + 1] = domain.get(i).high();
    }
  }

  /** The nearest value that a variable may take. */
  public double place(int i, double value) {
    return variables[i].nearest(Interval.clamp(value, box[2 * i], box[2 * i + 1]));
  }

  /**
   * As {@link #place}, but a value outside lands at random between its origin and the side that it
   * crossed. One in three lands on that side, where optima often lie; if all did, a population
   * would pile up there.
   */
  public double bounce(int i, double origin, double value) {
    double side = Interval.clamp(value, box[2 * i], box[2 * i + 1]);
    if (side == value) {
      return variables[i].nearest(value);
    }
    double share = Math.min(1, random.nextDouble(1.5));
    return place(i, (1 - share) * place(i, origin) + share * side);
  }

  /**
   * The box, cut down around a design where it is so wide that it would ruin a solver's scaling.
   */
  public double[] around(double[] x) {
    double[] near = box.clone();
    for (int i = 0; i < x.length; i++) {
      double centre = Interval.clamp(x[i], box[2 * i], box[2 * i + 1]);
      double reach = WINDOW * (1 + Math.abs(centre));
      near[2 * i] = Math.max(box[2 * i], centre - reach);
      near[2 * i + 1] = Math.min(box[2 * i + 1], centre + reach);
    }
    return near;
  }

  /** The length that mutation works in, near a value. An integer's is enough to move it. */
  public double extent(int i, double value) {
    double width = box[2 * i + 1] - box[2 * i];
    double extent = width < POSITIVE_INFINITY ? width : WINDOW + Math.abs(value);
    return variables[i].integer() ? Math.max(extent, 10) : extent;
  }

  public double[] sample() {
    double[] x = new double[variables.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = sample(i);
    }
    return x;
  }

  public double sample(int i) {
    double middle = Interval.middle(box[2 * i], box[2 * i + 1]);
    double half = variables[i].integer() ? 0.5 : 0;
    double lo = box[2 * i] > NEGATIVE_INFINITY ? box[2 * i] - half : middle - WINDOW;
    double hi = box[2 * i + 1] < POSITIVE_INFINITY ? box[2 * i + 1] + half : middle + WINDOW;
    double share = random.nextDouble();
    return place(i, (1 - share) * lo + share * hi);
  }

  /** Bounds such as 1e8 often stand for none, so this gives each order of magnitude its chance. */
  public double[] sampleNearZero() {
    double[] x = sample();
    double exponent = random.nextDouble();
    for (int i = 0; i < x.length; i++) {
      double origin = place(i, 0);
      double extent = extent(i, origin);
      if (extent >= WINDOW) {
        x[i] = place(i, origin + (x[i] - origin) * Math.pow(extent, -exponent));
      }
    }
    return x;
  }
}
