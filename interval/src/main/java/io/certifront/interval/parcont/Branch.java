package io.certifront.interval.parcont;

import io.certifront.core.api.Curve;
import io.certifront.interval.trace.Frame;
import io.certifront.interval.trace.Piece;
import io.certifront.interval.trace.Tracer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a curve of first-order points one way from a seed, through changes of the active set. */
final class Branch {
  private static final double SHORTEST_STEP = 1e-9;

  /** The certified pieces on one active set, in the order traced. */
  record Arc(FritzJohn system, List<Piece> pieces) {}

  final List<Arc> arcs = new ArrayList<>();

  private final Seed seed;
  private Tracer tracer;
  private Curve.@Nullable End end;

  Branch(Seed seed, int direction) {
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
  @Nullable Piece advance() {
    Arc arc = arcs.get(arcs.size() - 1);
    Tracer.Outcome outcome = tracer.advance();
    if (outcome == Tracer.Outcome.RETRY || outcome == Tracer.Outcome.SINGULAR) {
      end = outcome == Tracer.Outcome.SINGULAR ? Curve.End.SINGULAR : null;
      return null;
    }
    Piece piece = tracer.piece();
    arc.pieces().add(piece);
    if (outcome == Tracer.Outcome.LOOP) {
      end = Curve.End.LOOP;
    } else if (outcome == Tracer.Outcome.TANGLE) {
      end = Curve.End.SINGULAR;
    } else if (outcome == Tracer.Outcome.CHANGE) {
      change(arc.system(), tracer.changed());
    }
    return piece;
  }

  private void change(FritzJohn system, int monitor) {
    if (system.isObjective(monitor)) {
      end = Curve.End.OBJECTIVE_OPTIMUM;
      return;
    }
    FritzJohn next = new FritzJohn(system.set.toggled(monitor));
    tracer = begin(next, next.set.translate(system.set, tracer.here()), Frame.anyHeading(next));
    tracer.leave(monitor);
  }

  private Tracer begin(FritzJohn system, double[] start, double[] heading) {
    arcs.add(new Arc(system, new ArrayList<>()));
    Tracer begun = new Tracer(system, start, heading, SHORTEST_STEP);
    if (system.set.isSameAs(seed.system.set)) {
      begun.watchFor(seed.box);
    }
    return begun;
  }
}
