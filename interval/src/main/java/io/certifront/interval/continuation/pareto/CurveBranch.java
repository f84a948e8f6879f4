package io.certifront.interval.continuation.pareto;

import io.certifront.core.api.Curve;
import io.certifront.interval.continuation.parcont.CurveSegment;
import io.certifront.interval.continuation.parcont.ParCont;
import io.certifront.interval.continuation.parcont.TangentFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a curve of first-order points one way from a seed, through changes of the active set. */
final class CurveBranch {
  private static final double MIN_STEP = 1e-9;

  /** The certified pieces on one active set, in the order traced. */
  record Arc(FritzJohnSystem system, List<CurveSegment> pieces) {}

  final List<Arc> arcs = new ArrayList<>();

  private final Seed seed;
  private ParCont tracer;
  private Curve.@Nullable End end;

  CurveBranch(Seed seed, int direction) {
    this.seed = seed;
    double[] heading = seed.heading.clone();
    Arrays.setAll(heading, j -> direction * heading[j]);
    tracer = begin(seed.system, seed.box, heading);
  }

  /** Null while it goes on. */
  Curve.@Nullable End end() {
    return end;
  }

  void stop(Curve.End reason) {
    end = end == null ? reason : end;
  }

  /** Attempts one step, and returns the piece that it certified, if any. */
  @Nullable CurveSegment advance() {
    Arc arc = arcs.get(arcs.size() - 1);
    ParCont.Outcome outcome = tracer.advance();
    if (outcome == ParCont.Outcome.RETRY || outcome == ParCont.Outcome.SINGULAR) {
      // A step that failed because the run was stopped says nothing of the curve.
      if (outcome == ParCont.Outcome.SINGULAR) {
        end = arc.system().set.context.counter.isStopped() ? Curve.End.STOPPED : Curve.End.SINGULAR;
      }
      return null;
    }
    CurveSegment piece = tracer.piece();
    arc.pieces().add(piece);
    if (outcome == ParCont.Outcome.LOOP) {
      end = Curve.End.LOOP;
    } else if (outcome == ParCont.Outcome.SIMULTANEOUS_CHANGES) {
      end = Curve.End.SINGULAR;
    } else if (outcome == ParCont.Outcome.CHANGE) {
      change(arc.system(), tracer.changed());
    }
    return piece;
  }

  private void change(FritzJohnSystem system, int monitor) {
    if (system.isObjective(monitor)) {
      end = Curve.End.OBJECTIVE_OPTIMUM;
      return;
    }
    FritzJohnSystem next = new FritzJohnSystem(system.set.toggled(monitor));
    tracer =
        begin(next, next.set.translate(system.set, tracer.here()), TangentFrame.anyHeading(next));
    tracer.leave(monitor);
  }

  private ParCont begin(FritzJohnSystem system, double[] start, double[] heading) {
    arcs.add(new Arc(system, new ArrayList<>()));
    ParCont begun = new ParCont(system, start, heading, MIN_STEP);
    if (system.set.isSameAs(seed.system.set)) {
      begun.watchFor(seed.box);
    }
    return begun;
  }
}
