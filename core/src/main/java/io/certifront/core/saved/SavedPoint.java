package io.certifront.core.saved;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import java.util.List;

/** A point of a result file. */
final class SavedPoint implements Point {
  private final double[] x;
  private final List<Range> objectives;
  private final List<Range> box;
  private final Source source;

  SavedPoint(double[] x, List<Range> objectives, List<Range> box, Source source) {
    this.x = x;
    this.objectives = List.copyOf(objectives);
    this.box = List.copyOf(box);
    this.source = source;
  }

  @Override
  public double[] x() {
    return x.clone();
  }

  @Override
  public List<Range> objectives() {
    return objectives;
  }

  @Override
  public List<Range> box() {
    return box;
  }

  @Override
  public Source source() {
    return source;
  }
}
