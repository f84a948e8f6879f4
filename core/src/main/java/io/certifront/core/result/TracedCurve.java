package io.certifront.core.result;

import io.certifront.core.api.Curve;
import java.util.List;

/** A curve as continuation reports it. */
public record TracedCurve(List<End> ends, List<Arc> arcs) implements Curve {
  /** An arc. It keeps the rows that it is given, and hands out copies. */
  public record Stretch(List<String> active, int parallelotopes, List<double[]> x, List<double[]> f)
      implements Arc {
    @Override
    public List<double[]> x() {
      return x.stream().map(double[]::clone).toList();
    }

    @Override
    public List<double[]> f() {
      return f.stream().map(double[]::clone).toList();
    }
  }
}
