package io.certifront.interval.continuation.pareto;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Curve;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.result.TracedCurve;
import io.certifront.interval.continuation.parcont.CurveSegment;
import io.certifront.interval.continuation.parcont.TangentFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Joins the branches from one seed into a curve that users can read. */
final class CurveBuilder {
  /** Rows are close enough that the curve turns by about this angle between them. */
  private static final double MAX_TURN = 0.05;

  private final FritzJohnContext context;
  private final List<Curve.Arc> arcs = new ArrayList<>();

  private CurveBuilder(FritzJohnContext context) {
    this.context = context;
  }

  /** The curve runs from the first branch's end, through the seed, to the second's. */
  static Curve join(FritzJohnContext context, List<CurveBranch> branches) {
    CurveBuilder builder = new CurveBuilder(context);
    List<Curve.End> ends = new ArrayList<>();
    for (int b = 0; b < branches.size(); b++) {
      List<CurveBranch.Arc> arcs = new ArrayList<>(branches.get(b).arcs);
      if (b == 0) {
        Collections.reverse(arcs);
      }
      for (CurveBranch.Arc arc : arcs) {
        builder.add(arc, b == 0);
      }
      ends.add(requireNonNull(branches.get(b).end()));
    }
    if (ends.size() == 1 && ends.get(0) != Curve.End.LOOP) {
      ends.add(Curve.End.STOPPED);
    }
    return new TracedCurve(List.copyOf(ends), List.copyOf(builder.arcs));
  }

  private void add(CurveBranch.Arc arc, boolean reversed) {
    if (arc.pieces().isEmpty()) {
      return;
    }
    ActiveSet set = arc.system().set;
    List<double[]> x = new ArrayList<>(List.of(set.design(arc.pieces().get(0).from)));
    for (CurveSegment piece : arc.pieces()) {
      int parts =
          (int) Interval.clamp(Math.ceil(Math.max(piece.turn(), piece.length) / MAX_TURN), 1, 16);
      TangentFrame frame = parts > 1 ? piece.middleFrame() : null;
      for (int part = 1; frame != null && part < parts; part++) {
        double[] z = piece.near((double) part / parts);
        if (frame.correct(z, 1e-13) < 1e-10) {
          x.add(set.design(z));
        }
      }
      x.add(set.design(piece.to));
    }
    if (reversed) {
      Collections.reverse(x);
    }
    int parallelotopes = arc.pieces().size();
    if (!arcs.isEmpty() && arcs.get(arcs.size() - 1).active().equals(set.names())) {
      Curve.Arc otherHalf = arcs.remove(arcs.size() - 1);
      x.remove(0);
      x.addAll(0, otherHalf.x());
      parallelotopes += otherHalf.parallelotopes();
    }
    arcs.add(
        new TracedCurve.TracedArc(
            set.names(), parallelotopes, x, x.stream().map(this::objectives).toList()));
  }

  private double[] objectives(double[] x) {
    double[] f = context.objectives(x);
    Arrays.setAll(f, i -> context.problem.model.objectives().get(i).sign() * f[i] + 0.0);
    return f;
  }
}
