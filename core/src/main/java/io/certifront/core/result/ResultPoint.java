package io.certifront.core.result;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.MinimizedObjective;
import java.util.ArrayList;
import java.util.List;

/** A certified point, shown with the user's signs. */
final class ResultPoint implements Point {
  private final CertifiedPoint point;
  private final List<MinimizedObjective> objectives;

  ResultPoint(CertifiedPoint point, List<MinimizedObjective> objectives) {
    this.point = point;
    this.objectives = objectives;
  }

  @Override
  public double[] x() {
    return point.x().clone();
  }

  @Override
  public List<Range> objectives() {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < objectives.size(); i++) {
      double best = point.best()[i];
      double worst = point.worst()[i];
      ranges.add(
          objectives.get(i).sign() > 0 ? new Range(best, worst) : new Range(0 - worst, 0 - best));
    }
    return ranges;
  }

  @Override
  public List<Range> box() {
    List<Range> ranges = new ArrayList<>();
    double[] box = point.box();
    for (int i = 0; box != null && i < box.length; i += 2) {
      ranges.add(new Range(box[i], box[i + 1]));
    }
    return ranges;
  }

  @Override
  public Source source() {
    return point.source();
  }
}
