package io.certifront.interval.continuation.parcont;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * ParCont (Martin 2014, algorithm 7): follows one system's curve in one direction, a parallelotope
 * at a time. Each is proved to hold one arc, joined to the last and not going back over it.
 */
public final class ParCont {
  /** What an attempt at a step came to. All but the first two end the tracer's work. */
  public enum Outcome {
    /** It failed, and the next will be shorter. */
    RETRY,
    MOVED,
    /** It moved to where one monitor, and no other, is proved to reach zero. */
    CHANGE,
    /** It moved to where a monitor reaches zero, and another may too. */
    SIMULTANEOUS_CHANGES,
    /** It moved, and is proved to have come back to the origin. */
    LOOP,
    /** No step can be certified, however short. */
    SINGULAR
  }

  private static final double FIRST_STEP = 0.05;
  private static final double GROWTH = 1.15;

  /** How much wider than the last step's, to scale, a step's u starts. */
  private static final double WIDTH_MARGIN = 1.3;

  private static final int MAX_NEWTON_STEPS = 30;

  private final CurveSystem system;
  private final JacobianEnclosure jacobianEnclosure;
  private final double minStep;
  private @Nullable TangentFrame frame;

  /** Tiny boxes around the curve's point here, and where the last step began. */
  private double[] here;

  private double @Nullable [] before;
  private @Nullable Parallelotope last;
  private double @Nullable [] lastImage;
  private @Nullable CurveSegment piece;
  private double @Nullable [] origin;
  private boolean startsAtOrigin;
  private int rising = -1;
  private int changed = -1;
  private double step = FIRST_STEP;

  /** The start is a tiny box that holds a zero at which no monitor is negative. */
  public ParCont(CurveSystem system, double[] start, double[] heading, double minStep) {
    this.system = system;
    this.minStep = minStep;
    jacobianEnclosure = new JacobianEnclosure(system);
    here = start;
    frame = TangentFrame.at(system, Boxes.middle(start), heading);
  }

  /** A tiny box that is proved to hold a zero near a guess; null if none is found. */
  public static double @Nullable [] certify(CurveSystem system, double[] guess, double[] heading) {
    double[] z = guess.clone();
    for (int round = 0; round < MAX_NEWTON_STEPS; round++) {
      TangentFrame frame = TangentFrame.across(system, z, heading);
      if (frame == null) {
        return null;
      }
      if (frame.correct(z, Double.MAX_VALUE) < 1e-9) {
        frame.correct(z, 1e-16);
        Parallelotope slice = Parallelotope.slice(frame, z, 0, 0, new JacobianEnclosure(system));
        return slice == null ? null : slice.hull();
      }
    }
    return null;
  }

  /** Sets the box around the zero at which the whole curve began, so that a loop is noticed. */
  @SuppressWarnings("ReferenceEquality") // Only the very same box is known to hold the same zero.
  public void watchFor(double[] start) {
    origin = start;
    startsAtOrigin = start == here;
  }

  /** Heads the way in which a monitor that is zero at the start grows. */
  public void leave(int monitor) {
    rising = monitor;
    if (frame != null && system.enclose(here)) {
      double[] heading = frame.tangent();
      Interval slope = new Interval();
      system.jacobian(new IntervalMatrix(frame.size - 1, frame.size));
      system.monitorSlope(monitor, Boxes.of(heading), slope);
      if (slope.middle() < 0) {
        Arrays.setAll(heading, i -> -heading[i]);
        frame = TangentFrame.at(system, frame.centre, heading);
      }
    }
  }

  /** A tiny box around the curve's point where the tracer now is. */
  public double[] here() {
    return here;
  }

  /** The stretch that the last move certified. */
  public CurveSegment piece() {
    return requireNonNull(piece);
  }

  /** The monitor that reached zero. */
  public int changed() {
    return changed;
  }

  public Outcome advance() {
    if (frame == null || step < minStep) {
      return Outcome.SINGULAR;
    }
    Outcome outcome = attempt(frame);
    if (outcome == Outcome.RETRY) {
      step /= 2;
    }
    return outcome;
  }

  /** Tries a step of this length next, with no guess at its width. */
  public void setStep(double length) {
    step = length;
    lastImage = null;
  }

  private Outcome attempt(TangentFrame current) {
    double[] coordinates = current.coordinates(here);
    int v = coordinates.length - 2;
    if (!(coordinates[v + 1] < step / 2)) {
      return Outcome.SINGULAR;
    }
    coordinates[v + 1] = step;
    Parallelotope trial = new Parallelotope(current, coordinates);
    trial.makeRoomForSlices();
    if (!trial.inflate(expectedImage(current), jacobianEnclosure)) {
      return Outcome.RETRY;
    }
    EventLocator events = new EventLocator(trial, jacobianEnclosure);
    double[] end = events.pointsAt(step, step);
    if (end == null || !goesForward(trial, end) || !events.settle(end, rising)) {
      return Outcome.RETRY;
    }
    EventLocator.Change change = events.first();
    if (origin != null && !(startsAtOrigin && last == null)) {
      double[] start = current.coordinates(origin);
      if (!Boxes.areDisjoint(start, trial.box) && (change == null || start[v] <= change.vHi())) {
        boolean loops =
            Boxes.contains(trial.box, start) && (change == null || start[v + 1] < change.vLo());
        return loops ? move(trial, origin, start[v], Outcome.LOOP) : Outcome.RETRY;
      }
    }
    if (change == null) {
      return move(trial, end, step, Outcome.MOVED);
    }
    double[] point = events.pointsAt(change.vLo(), change.vHi());
    changed = change.monitor();
    return point == null
        ? Outcome.RETRY
        : move(
            trial,
            point,
            change.vLo(),
            events.isAlone() ? Outcome.CHANGE : Outcome.SIMULTANEOUS_CHANGES);
  }

  /** Neither of two steps in a row holds the far end of the other (equation 4.11a). */
  private boolean goesForward(Parallelotope trial, double[] end) {
    return last == null
        || (Boxes.areDisjoint(last.frame.coordinates(end), last.box)
            && Boxes.areDisjoint(trial.frame.coordinates(requireNonNull(before)), trial.box));
  }

  /** The last step's u, grown with the square of the length (equation 4.8). */
  private double[] expectedImage(TangentFrame current) {
    double[] image = new double[2 * current.size - 2];
    if (last != null && lastImage != null) {
      double ratio = step / last.box[last.box.length - 1];
      for (int end = 0; end < image.length; end++) {
        image[end] = lastImage[end] * ratio * ratio * WIDTH_MARGIN;
      }
    }
    return image;
  }

  private Outcome move(Parallelotope trial, double[] end, double length, Outcome outcome) {
    double[] tangent = trial.frame.tangent();
    piece =
        new CurveSegment(
            system, trial.frame.centre, tangent, Math.max(length, 0), Boxes.middle(end));
    before = here;
    here = end;
    last = trial;
    lastImage = trial.image;
    rising = -1;
    step *= trial.inflations() <= 2 ? GROWTH : 1;
    frame = outcome == Outcome.MOVED ? TangentFrame.at(system, piece.to, tangent) : null;
    return outcome;
  }
}
