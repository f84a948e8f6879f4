package io.certifront.core.result;

import io.certifront.core.api.Advice;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.Model;
import io.certifront.core.model.ShownValues;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run proved, with its settings and statistics.
 *
 * @param boxes the paving; null if none was asked for
 * @param settings the settings in force, as a {@code solver} section would give them
 */
public record RunResult(
    Problem problem,
    Status status,
    String reason,
    FrontEnclosure enclosure,
    List<Curve> curves,
    @Nullable List<double[]> boxes,
    double equalityTolerance,
    Map<String, Object> settings,
    RunStatistics statistics,
    Diagnosis diagnosis)
    implements Result {

  @Override
  public double[] tolerance() {
    return enclosure.tolerance().clone();
  }

  @Override
  public double gap() {
    return enclosure.gap();
  }

  @Override
  public List<Point> points() {
    Model model = Model.of(problem);
    ShownValues shown = new ShownValues(model);
    List<Point> points = new ArrayList<>();
    for (CertifiedPoint point : enclosure.points().points()) {
      points.add(
          new ResultPoint(point, model, shown.at(point.x(), point.box()), equalityTolerance));
    }
    return points;
  }

  @Override
  public List<double[]> bound() {
    List<double[]> bound = new ArrayList<>();
    for (double[] minimised : enclosure.bound()) {
      double[] vector = new double[minimised.length];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = Model.of(problem).objectives().get(i).sign() * minimised[i] + 0.0;
      }
      bound.add(vector);
    }
    return bound;
  }

  @Override
  public List<List<Range>> paving() {
    return boxes == null ? List.of() : boxes.stream().map(Model.of(problem)::boxToUser).toList();
  }

  @Override
  public Optional<Conflict> conflict() {
    return Optional.ofNullable(diagnosis.conflict());
  }

  @Override
  public List<Advice> advice() {
    return diagnosis.advice();
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    ResultWriter.write(this, out);
  }
}
