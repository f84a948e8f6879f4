package io.certifront.core.saved;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A point of a result file. */
final class SavedPoint implements Point {
  private final double[] x;
  private final List<Range> objectives;
  private final List<Range> box;
  private final List<String> tight;
  private final Map<String, Range> show;
  private final Source source;

  SavedPoint(
      double[] x,
      List<Range> objectives,
      List<Range> box,
      List<String> tight,
      Map<String, Range> show,
      Source source) {
    this.show = Collections.unmodifiableMap(show);
    this.x = x;
    this.objectives = List.copyOf(objectives);
    this.box = List.copyOf(box);
    this.tight = List.copyOf(tight);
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
  public List<String> tight() {
    return tight;
  }

  @Override
  public Map<String, Range> show() {
    return show;
  }

  @Override
  public Source source() {
    return source;
  }
}
