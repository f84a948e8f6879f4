package io.certifront.interval.continuation.parcont;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.dominance.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A box (u, v) in a frame. Once {@link #inflate} succeeds, it holds exactly one zero of the system
 * for each v, and these form a smooth curve (Martin 2014, theorem 4.2.1).
 */
final class Parallelotope {
  private static final int MAX_INFLATIONS = 10;
  private static final double GROWTH = 1.15;

  final TangentFrame frame;

  /** The ends of each u, and then of v. */
  final double[] box;

  /** Where the Newton operator last took u. */
  final double[] image;

  private final CurveSystem system;
  private final int last;

  /** The Jacobian in these coordinates, over the whole box. */
  private final IntervalMatrix jacobian;

  private final Interval sum = new Interval();
  private final Interval entry = new Interval();
  private int inflations;

  /** The box holds these coordinates, and goes on doing so. */
  Parallelotope(TangentFrame frame, double[] coordinates) {
    this.frame = frame;
    system = frame.system;
    box = coordinates.clone();
    last = frame.size - 1;
    image = new double[2 * last];
    jacobian = new IntervalMatrix(last, frame.size);
  }

  /** Encloses the zeros with v in a tiny range, from a guess near them; null if that fails. */
  static @Nullable Parallelotope slice(
      TangentFrame frame,
      double[] guess,
      double vLo,
      double vHi,
      JacobianEnclosure jacobianEnclosure) {
    double[] coordinates = frame.coordinates(Boxes.of(guess));
    coordinates[coordinates.length - 2] = vLo;
    coordinates[coordinates.length - 1] = vHi;
    Parallelotope slice = new Parallelotope(frame, coordinates);
    return slice.inflate(slice.roundingErrors(), jacobianEnclosure) ? slice : null;
  }

  /** Widens u past the rounding errors, which an equation that is linear would not do. */
  void makeRoomForSlices() {
    double[] errors = roundingErrors();
    double widest = 0;
    for (int k = 0; k < last; k++) {
      widest = Math.max(widest, box[2 * k + 1] - box[2 * k]);
    }
    for (int end = 0; end < errors.length; end++) {
      box[end] += 16 * errors[end] + Math.copySign(4 * widest, errors[end]);
    }
  }

  int inflations() {
    return inflations;
  }

  double[] hull() {
    return frame.hull(box);
  }

  /** The half-width of each u. */
  private double[] radii() {
    double[] radii = new double[last];
    for (int k = 0; k < last; k++) {
      radii[k] = 0.5 * (box[2 * k + 1] - box[2 * k]);
    }
    return radii;
  }

  /**
   * Grows u until the interval Newton operator maps it into its interior (algorithm 6). After
   * success the system is left enclosed on the hull.
   *
   * @param expected about how far each end of u will have to move
   */
  boolean inflate(double[] expected, JacobianEnclosure jacobianEnclosure) {
    double[] core = box.clone();
    for (int k = 0; k < last; k++) {
      box[2 * k] += Math.min(expected[2 * k], 0);
      box[2 * k + 1] += Math.max(expected[2 * k + 1], 0);
    }
    double previous = POSITIVE_INFINITY;
    for (inflations = 1; inflations <= MAX_INFLATIONS; inflations++) {
      if (!newton(jacobianEnclosure)) {
        return false;
      }
      double excess = NEGATIVE_INFINITY;
      for (int k = 0; k < last; k++) {
        excess =
            Math.max(
                excess, Math.max(box[2 * k] - image[2 * k], image[2 * k + 1] - box[2 * k + 1]));
      }
      if (excess < 0) {

        return true;
      }
      if (!(excess < previous) && inflations > 2) {
        return false;
      }
      previous = excess;
      grow(core);
    }
    return false;
  }

  /** A box that holds dz/dv all along the curve within; null if none is found. */
  double @Nullable [] tangents() {
    // With the Jacobian A, A_u u' = -A_v. If <A_u> r >= s > 0 then |u'| <= r max(|A_v| / s).
    double[] radii = radii();
    double ratio = 0;
    for (int k = 0; k < last; k++) {
      double margin = 0;
      for (int j = 0; j < last; j++) {
        jacobian.get(k, j, entry);
        double size =
            j == k
                ? Interval.mignitude(entry.lo, entry.hi)
                : -Interval.magnitude(entry.lo, entry.hi);
        margin = addDown(margin, mulDown(size, radii[j]));
      }
      if (!(margin > 0)) {
        return null;
      }
      jacobian.get(k, last, entry);
      ratio = Math.max(ratio, divUp(Interval.magnitude(entry.lo, entry.hi), margin));
    }
    double[] rates = Vectors.filled(box.length, 1);
    for (int k = 0; k < last; k++) {
      rates[2 * k + 1] = mulUp(ratio, radii[k]);
      rates[2 * k] = -rates[2 * k + 1];
    }
    for (int sweep = 0; sweep < 3 * last; sweep++) {
      int k = sweep % last;
      sum.set(0, 0);
      solveRow(k, rates);
      sum.intersect(rates[2 * k], rates[2 * k + 1]);
      rates[2 * k] = sum.lo;
      rates[2 * k + 1] = sum.hi;
    }
    return IntervalMatrix.apply(frame.axes, rates);
  }

  /** The parametric Hansen-Sengupta operator. Returns false where it is not defined. */
  private boolean newton(JacobianEnclosure jacobianEnclosure) {
    double[] middle = Boxes.middle(box);
    double[] offsets = Boxes.moved(box, middle, -1);
    if (!system.enclose(frame.hull(Boxes.of(middle)))) {
      return false;
    }
    for (int k = 0; k < last; k++) {
      system.value(k, entry);
      image[2 * k] = entry.lo;
      image[2 * k + 1] = entry.hi;
    }
    boolean defined = jacobianEnclosure.enclose(frame, hull(), offsets, jacobian);
    for (int k = 0; defined && k < last; k++) {
      sum.set(image[2 * k], image[2 * k + 1]);
      solveRow(k, offsets);
      image[2 * k] = addDown(middle[k], sum.lo);
      image[2 * k + 1] = addUp(middle[k], sum.hi);
      defined = Double.isFinite(image[2 * k + 1] - image[2 * k]);
    }
    return defined;
  }

  /** Solves row k of {@code sum + jacobian . x = 0} for x[k], into sum. */
  private void solveRow(int k, double[] x) {
    for (int j = 0; j <= last; j++) {
      if (j != k) {
        jacobian.get(k, j, entry);
        WidenedRounding.addProduct(sum, entry.lo, entry.hi, x[2 * j], x[2 * j + 1]);
      }
    }
    jacobian.get(k, k, entry);
    if (entry.lo > 0) {
      WidenedRounding.div(sum, -sum.hi, -sum.lo, entry.lo, entry.hi);
    } else {
      sum.setEntire();
    }
  }

  private void grow(double[] core) {
    double widest = 0;
    for (int k = 0; k < last; k++) {
      widest = Math.max(widest, image[2 * k + 1] - image[2 * k]);
    }
    for (int k = 0; k < last; k++) {
      double lo = Math.min(image[2 * k], core[2 * k]);
      double hi = Math.max(image[2 * k + 1], core[2 * k + 1]);
      double margin =
          (GROWTH - 1) / 2 * (hi - lo) + 1e-6 * widest + 2 * Math.ulp(Interval.magnitude(lo, hi));
      box[2 * k] = lo - margin;
      box[2 * k + 1] = hi + margin;
    }
  }

  /** A first guess at the rounding error of each u. */
  private double[] roundingErrors() {
    double largest = 0;
    for (int i = 0; i <= last; i++) {
      largest = Math.max(largest, Math.abs(frame.centre[i]) / system.scales()[i]);
    }
    double error = 1e-14 * (largest + Math.abs(box[2 * last])) + 1e-20;
    double[] errors = new double[2 * last];
    Arrays.setAll(errors, end -> end % 2 == 0 ? -error : error);
    return errors;
  }
}
