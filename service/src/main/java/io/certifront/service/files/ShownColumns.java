package io.certifront.service.files;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The values of a problem's {@code show} section, as columns beside the designs. */
public final class ShownColumns {
  private ShownColumns() {}

  /** The names that some design has a value for. */
  public static List<String> names(Collection<Point> points) {
    Set<String> names = new LinkedHashSet<>();
    for (Point point : points) {
      names.addAll(point.show().keySet());
    }
    return List.copyOf(names);
  }

  /** The middle of the value's enclosure; NaN where the design has no finite value. */
  public static double value(Point point, String name) {
    Range range = point.show().get(name);
    return range == null || !Double.isFinite(range.high() - range.low())
        ? Double.NaN
        : Interval.middle(range.low(), range.high());
  }
}
