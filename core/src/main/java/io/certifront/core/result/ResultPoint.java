package io.certifront.core.result;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.TightFunctions;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A certified point as users see it: with their signs, catalogue values and shown values. */
final class ResultPoint implements Point {
  private final CertifiedPoint point;
  private final Model model;
  private final Map<String, Range> shown;
  private final double equalityTolerance;

  ResultPoint(
      CertifiedPoint point, Model model, Map<String, Range> shown, double equalityTolerance) {
    this.equalityTolerance = equalityTolerance;
    this.point = point;
    this.model = model;
    this.shown = shown;
  }

  @Override
  public double[] x() {
    return model.toUser(point.x());
  }

  @Override
  public Map<String, Range> show() {
    return shown;
  }

  @Override
  public List<Range> objectives() {
    List<MinimizedObjective> objectives = model.objectives();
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
    double[] box = point.box();
    if (box != null) {
      return model.boxToUser(box);
    }
    // A catalogue's decimal is no double, so it needs a box too.
    List<Range> sides = new ArrayList<>();
    boolean isThin = true;
    for (int i = 0; i < model.variables().size(); i++) {
      Range side = model.variables().get(i).toUser(point.x()[i], point.x()[i]);
      isThin &= side.low() == side.high();
      sides.add(side);
    }
    return isThin ? List.of() : sides;
  }

  @Override
  public List<String> tight() {
    return TightFunctions.of(point, model, equalityTolerance).names();
  }

  @Override
  public Source source() {
    return point.source();
  }
}
