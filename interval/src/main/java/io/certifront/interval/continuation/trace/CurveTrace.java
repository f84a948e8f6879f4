package io.certifront.interval.continuation.trace;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Curve;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Variable;
import io.certifront.core.text.SourceText;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.StoppedException;
import io.certifront.interval.continuation.parcont.Boxes;
import io.certifront.interval.continuation.parcont.CurveSegment;
import io.certifront.interval.continuation.parcont.ParCont;
import io.certifront.interval.continuation.parcont.TangentFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Follows the curve of a problem's equalities from its start, both ways. */
public final class CurveTrace {
  private static final double MIN_STEP = 1e-12;

  /** Points are close enough that the curve turns by about this angle from one to the next. */
  private static final double MAX_TURN = 0.03;

  /** A curve that runs off to infinity is stopped here. */
  private static final double MAX_COORDINATE = 1e100;

  /** How far along the curve a start on the domain's edge may be moved, in the system's scales. */
  private static final double MIN_START_SHIFT = 1e-13;

  private static final double MAX_START_SHIFT = 1e-4;

  private final EquationSystem system;
  private final StopSignal stop;
  private final long maxSteps;
  private final double[] start;
  private final List<Curve.End> ends = new ArrayList<>();
  private final List<double[]> points = new ArrayList<>();

  /** A box around the ends of the pieces so far. */
  private final double[] extent;

  private long parallelotopes;

  /**
   * Certifies the start.
   *
   * @throws InputException if the problem is no curve, or its start is not near a regular point
   * @throws StoppedException if the signal comes before the start of a large curve is certified
   */
  public CurveTrace(CompiledProblem problem, long maxSteps, StopSignal stop) {
    this.stop = stop;
    this.maxSteps = maxSteps;
    checkShape(problem);
    double[] guess = problem.model.start().stream().mapToDouble(Double::doubleValue).toArray();
    system = new EquationSystem(problem, guess, stop);
    start = certifyStart(problem, guess);
    extent = start.clone();
  }

  public List<Curve.End> ends() {
    return ends;
  }

  /** In order along the curve, from the first end to the second. */
  public List<double[]> points() {
    return points;
  }

  public long parallelotopes() {
    return parallelotopes;
  }

  public CurveTrace run() {
    if (!isInDomain(start, true)) {
      // The curve may miss the domain by less than rounding, so nothing is claimed.
      points.add(Boxes.middle(start));
      ends.addAll(List.of(Curve.End.SINGULAR, Curve.End.SINGULAR));
      return this;
    }
    points.add(Boxes.middle(start));
    ends.add(follow(1));
    if (ends.get(0) != Curve.End.LOOP) {
      Collections.reverse(points);
      ends.add(follow(-1));
    }
    return this;
  }

  /** A step that the signal interrupts is dropped whole. */
  private Curve.End follow(int direction) {
    try {
      TangentFrame frame =
          TangentFrame.at(system, Boxes.middle(start), TangentFrame.anyHeading(system));
      double[] heading = requireNonNull(frame).tangent();
      Arrays.setAll(heading, i -> direction * heading[i]);
      return followAlong(heading);
    } catch (StoppedException stopped) {
      return Curve.End.STOPPED;
    }
  }

  private Curve.End followAlong(double[] heading) {
    ParCont tracer = new ParCont(system, start, heading, MIN_STEP);
    tracer.watchFor(start);
    while (parallelotopes < maxSteps && !stop.isStopped() && isNear(tracer.here())) {
      ParCont.Outcome outcome = tracer.advance();
      if (outcome == ParCont.Outcome.SINGULAR) {
        return Curve.End.SINGULAR;
      }
      if (outcome != ParCont.Outcome.RETRY) {
        parallelotopes++;
        addPoints(tracer.piece());
        if (outcome != ParCont.Outcome.MOVED) {
          return outcome == ParCont.Outcome.LOOP ? Curve.End.LOOP : Curve.End.LEFT_DOMAIN;
        }
      }
    }
    return Curve.End.STOPPED;
  }

  private void addPoints(CurveSegment piece) {
    double turn = Math.max(piece.turn(), piece.turnIn(sidesWith(piece.to)));
    int parts = (int) Math.min(64, Math.ceil(turn / MAX_TURN));
    TangentFrame frame = parts > 1 ? piece.middleFrame() : null;
    for (int part = 1; frame != null && part < parts; part++) {
      double[] z = piece.near((double) part / parts);
      if (frame.correct(z, 0) < 1e-13) {
        points.add(z);
      }
    }
    if (piece.length > MIN_STEP / 4) {
      points.add(piece.to);
    }
  }

  /** A plot fits the curve, which may fill little of its bounds. Rounding noise is no extent. */
  private double[] sidesWith(double[] point) {
    double[] sides = new double[point.length];
    for (int i = 0; i < sides.length; i++) {
      extent[2 * i] = Math.min(extent[2 * i], point[i]);
      extent[2 * i + 1] = Math.max(extent[2 * i + 1], point[i]);
      sides[i] = Math.max(extent[2 * i + 1] - extent[2 * i], 1e-9 * system.scales()[i]);
    }
    return sides;
  }

  private static boolean isNear(double[] box) {
    return Arrays.stream(box).allMatch(end -> Math.abs(end) < MAX_COORDINATE);
  }

  private double[] certifyStart(CompiledProblem problem, double[] guess) {
    List<double[]> headings = new ArrayList<>();
    for (int i = 0; i < guess.length; i++) {
      // A start on a bound stays on it.
      Variable variable = problem.variables[i];
      if (guess[i] <= variable.innerLo() || guess[i] >= variable.innerHi()) {
        headings.add(new double[guess.length]);
        headings.get(headings.size() - 1)[i] = 1;
      }
    }
    TangentFrame frame = TangentFrame.at(system, guess, TangentFrame.anyHeading(system));
    headings.add(frame == null ? TangentFrame.anyHeading(system) : frame.tangent());
    boolean outside = false;
    for (double[] heading : headings) {
      double[] box = ParCont.certify(system, guess, heading);
      if (box != null
          && TangentFrame.at(system, Boxes.middle(box), TangentFrame.anyHeading(system)) != null) {
        if (isInDomain(box, false)) {
          return moveInside(box);
        }
        outside = true;
      }
    }
    throw problem
        .model
        .source()
        .errorAtKey(
            "start",
            outside
                ? "the curve's point next to the start breaks a bound or an inequality. Move the start."
                : "no regular point of the curve was found near the start. Move it closer to the curve,"
                    + " and away from crossings and kinks.");
  }

  /** A nearby point of the curve that is proved to be in the domain; failing that, this one. */
  private double[] moveInside(double[] box) {
    if (isInDomain(box, true)) {
      return box;
    }
    double[] centre = Boxes.middle(box);
    double[] tangent =
        requireNonNull(TangentFrame.at(system, centre, TangentFrame.anyHeading(system))).tangent();
    for (double distance = MIN_START_SHIFT; distance < MAX_START_SHIFT; distance *= 10) {
      for (double step : new double[] {distance, -distance}) {
        double[] guess = new double[centre.length];
        Arrays.setAll(guess, i -> centre[i] + step * tangent[i]);
        double[] moved = ParCont.certify(system, guess, tangent);
        if (moved != null && isInDomain(moved, true)) {
          return moved;
        }
      }
    }
    return box;
  }

  /** Whether all of the box is proved to be in the domain, or else whether some of it may be. */
  private boolean isInDomain(double[] box, boolean certainly) {
    Interval slack = new Interval();
    boolean inside = system.enclose(box);
    for (int monitor = 0; inside && monitor < system.monitors(); monitor++) {
      system.monitor(monitor, slack);
      inside = (certainly ? slack.lo : slack.hi) >= 0;
    }
    return inside;
  }

  private static void checkShape(CompiledProblem problem) {
    SourceText source = problem.model.source();
    int n = problem.variables.length;
    long equalities = problem.model.constraints().stream().filter(Constraint::equality).count();
    if (problem.model.start().isEmpty()) {
      throw source.error(0, 0, "a trace needs a point near the curve. Add start: {x: 0, y: 1}.");
    }
    int missing = problem.model.start().indexOf(Double.NaN);
    if (missing >= 0) {
      String name = problem.variables[missing].name();
      throw source.errorAtKey(
          "start", "the start has no value for " + name + ". A trace needs one for each variable.");
    }
    if (equalities != n - 1 || n < 2) {
      throw source.errorAtKey(
          "constraints",
          "a curve needs one equality fewer than variables; here are "
              + equalities
              + " and "
              + n
              + ".");
    }
    if (n > 500 || !problem.hasGradients) {
      throw source.errorAtKey(
          "variables", "this is past the limit of a trace: 500 variables, with derivatives.");
    }
    for (Variable variable : problem.variables) {
      if (!variable.isMovable()) {
        throw source.errorAtKey(
            "variables", variable.name() + " cannot move along a curve. Make it a parameter.");
      }
    }
  }
}
