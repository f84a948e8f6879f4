package io.certifront.evolution.nsga;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import java.util.List;
import java.util.SplittableRandom;

/** The box that offspring are kept in: at first the bounds, then what the search leaves of them. */
final class Habitat {
  /** How far from its finite end, or from zero, an unbounded variable is sampled. */
  private static final double WINDOW = 100;

  private final Variable[] variables;
  private final SplittableRandom random;
  private final double[] box;

  Habitat(CompiledProblem problem, SplittableRandom random) {
    this.random = random;
    variables = problem.variables;
    box = problem.domain();
  }

  void restrict(List<Range> domain) {
    for (int i = 0; i < domain.size(); i++) {
      box[2 * i] = domain.get(i).low();
      box[2 * i + 1] = domain.get(i).high();
    }
  }

  /** The nearest value that a variable may take. */
  double place(int i, double value) {
    return variables[i].nearest(Interval.clamp(value, box[2 * i], box[2 * i + 1]));
  }

  /** The length that mutation works in, near a value. An integer's is enough to move it. */
  double extent(int i, double value) {
    double width = box[2 * i + 1] - box[2 * i];
    double extent = width < POSITIVE_INFINITY ? width : WINDOW + Math.abs(value);
    return variables[i].integer() ? Math.max(extent, 10) : extent;
  }

  double[] sample() {
    double[] x = new double[variables.length];
    for (int i = 0; i < x.length; i++) {
      double middle = Interval.middle(box[2 * i], box[2 * i + 1]);
      double half = variables[i].integer() ? 0.5 : 0;
      double lo = box[2 * i] > NEGATIVE_INFINITY ? box[2 * i] - half : middle - WINDOW;
      double hi = box[2 * i + 1] < POSITIVE_INFINITY ? box[2 * i + 1] + half : middle + WINDOW;
      double share = random.nextDouble();
      x[i] = place(i, (1 - share) * lo + share * hi);
    }
    return x;
  }
}
