package io.certifront.interval.continuation.parcont;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves where, within a certified parallelotope, the curve first takes a monitor to zero (Martin
 * 2014, algorithm 8). Each monitor must be at least zero, or strictly monotone, all along it; where
 * that cannot be shown, the tracer branches by taking a shorter step.
 */
final class EventLocator {
  private static final int MAX_SECANTS = 40;

  /** The first change: its monitor, and a range that holds its v. */
  record Change(int monitor, double vLo, double vHi) {}

  /** A monitor that may be negative on the hull, with its derivative in v. */
  private record Candidate(int monitor, double slopeLo, double slopeHi) {}

  /** A monitor that falls through zero in this step, about this far before the step's end. */
  private record Crossing(Candidate candidate, double beforeEnd) {}

  private final Parallelotope step;
  private final CurveSystem system;
  private final JacobianEnclosure jacobianEnclosure;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private final Interval value = new Interval();

  /** The system is still enclosed on the step's hull. */
  EventLocator(Parallelotope step, JacobianEnclosure jacobianEnclosure) {
    this.step = step;
    this.jacobianEnclosure = jacobianEnclosure;
    system = step.frame.system;
    double[] tangents = null;
    for (int monitor = 0; monitor < system.monitors(); monitor++) {
      system.monitor(monitor, value);
      if (!(value.lo >= 0)) {
        tangents = tangents == null ? step.tangents() : tangents;
        value.setEntire();
        if (tangents != null) {
          system.monitorSlope(monitor, tangents, value);
        }
        candidates.add(new Candidate(monitor, value.lo, value.hi));
      }
    }
  }

  /**
   * Settles every monitor, given that none is negative where the step begins. Returns false if one
   * cannot be settled.
   *
   * @param end a box around the curve's point at the step's last v
   * @param rising a monitor that begins at zero and so must rise, or -1
   */
  boolean settle(double[] end, int rising) {
    double length = subUp(step.box[step.box.length - 1], step.box[step.box.length - 2]);
    List<Crossing> crossed = new ArrayList<>();
    if (!candidates.isEmpty() && !system.enclose(end)) {
      return false;
    }
    for (Candidate candidate : candidates) {
      system.monitor(candidate.monitor(), value);
      if (candidate.slopeLo() > 0 || value.lo > mulUp(Math.max(0, candidate.slopeHi()), length)) {
        continue;
      }
      if (candidate.monitor() == rising || !(candidate.slopeHi() < 0 && value.hi < 0)) {
        return false;
      }
      crossed.add(
          new Crossing(
              candidate,
              value.middle() / Interval.middle(candidate.slopeLo(), candidate.slopeHi())));
    }
    crossed.sort(Comparator.comparingDouble(Crossing::beforeEnd));
    while (!crossed.isEmpty()) {
      if (!locate(crossed.remove(crossed.size() - 1).candidate())) {
        return false;
      }
      removeLaterThan(changes.get(changes.size() - 1).vHi(), crossed);
    }
    changes.sort(Comparator.comparingDouble(Change::vLo));
    return true;
  }

  /** After {@link #settle}: null if no monitor reaches zero. */
  @Nullable Change first() {
    return changes.isEmpty() ? null : changes.get(0);
  }

  /** Whether the first change is proved to come before any other. */
  boolean isAlone() {
    return changes.size() < 2 || changes.get(0).vHi() < changes.get(1).vLo();
  }

  /** A box around the curve's points with v in a tiny range; null if none is proved. */
  double @Nullable [] pointsAt(double vLo, double vHi) {
    Parallelotope slice =
        Parallelotope.slice(
            step.frame, guess(Interval.middle(vLo, vHi)), vLo, vHi, jacobianEnclosure);
    if (slice == null) {
      return null;
    }
    // Within the step's own u, the zero that the slice holds is the step's only one.
    return Boxes.contains(step.box, slice.box) ? slice.hull() : null;
  }

  /**
   * Each of them falls all along the step, so one that is still positive at v has its zero later.
   */
  private void removeLaterThan(double v, List<Crossing> crossed) {
    double[] point = crossed.isEmpty() ? null : pointsAt(v, v);
    if (point != null && system.enclose(point)) {
      crossed.removeIf(
          crossing -> {
            system.monitor(crossing.candidate().monitor(), value);
            return value.lo > 0;
          });
    }
  }

  /** The false position method finds the zero, and one interval Newton step encloses it. */
  private boolean locate(Candidate candidate) {
    double lo = step.box[step.box.length - 2];
    double hi = step.box[step.box.length - 1];
    double a = lo;
    double b = hi;
    double atA = estimate(candidate, a);
    double atB = estimate(candidate, b);
    for (int round = 0;
        round < MAX_SECANTS && atB != atA && Math.abs(b - a) > 1e-15 * hi;
        round++) {
      double next = Interval.clamp(b - atB * (b - a) / (atB - atA), lo, hi);
      a = b;
      atA = atB;
      b = next;
      atB = estimate(candidate, b);
    }
    double[] point = pointsAt(b, b);
    if (point == null || !system.enclose(point)) {
      return false;
    }
    system.monitor(candidate.monitor(), value);
    DirectedRounding.div(value, value.lo, value.hi, candidate.slopeLo(), candidate.slopeHi());
    double vLo = Interval.clamp(subDown(b, value.hi), lo, hi);
    return changes.add(
        new Change(candidate.monitor(), vLo, Interval.clamp(subUp(b, value.lo), vLo, hi)));
  }

  private double estimate(Candidate candidate, double v) {
    if (!system.enclose(Boxes.of(guess(v)))) {
      return Double.NaN;
    }
    system.monitor(candidate.monitor(), value);
    return value.middle();
  }

  private double[] guess(double v) {
    double[] z = step.frame.along(v);
    step.frame.correct(z, 1e-16);
    return z;
  }
}
