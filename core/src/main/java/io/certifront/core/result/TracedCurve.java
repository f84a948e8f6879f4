package io.certifront.core.result;

import io.certifront.core.api.Curve;
import io.certifront.core.model.Model;
import java.util.ArrayList;
import java.util.List;

/** A curve as continuation reports it. */
public record TracedCurve(List<End> ends, List<Arc> arcs) implements Curve {
  /** An arc. It keeps the rows that it is given, and hands out copies. */
  public record TracedArc(
      List<String> active, int parallelotopes, List<double[]> x, List<double[]> f) implements Arc {
    @Override
    public List<double[]> x() {
      return x.stream().map(double[]::clone).toList();
    }

    @Override
    public List<double[]> f() {
      return f.stream().map(double[]::clone).toList();
    }
  }

  /** A curve with its designs as users see them. */
  public static Curve toUser(Curve curve, Model model) {
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : curve.arcs()) {
      List<double[]> designs = arc.x().stream().map(model::toUser).toList();
      arcs.add(new TracedArc(arc.active(), arc.parallelotopes(), designs, arc.f()));
    }
    return new TracedCurve(curve.ends(), List.copyOf(arcs));
  }
}
