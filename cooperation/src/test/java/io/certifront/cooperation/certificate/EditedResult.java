package io.certifront.cooperation.certificate;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.WrittenFunctions;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.result.RunResult;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A result that a test may change, and a judge of it that shares no code with the checker. All
 * objectives are minimised.
 */
final class EditedResult {
  /** The box has a low and a high end for each variable. */
  @SuppressWarnings("ArrayRecordComponent")
  record Entry(double[] x, double[] box, double[] best, double[] worst) {}

  Model model;
  String status;
  double gap;
  final double[] tolerance;
  final List<Entry> points = new ArrayList<>();
  final List<double[]> bound = new ArrayList<>();
  private final double relative;

  EditedResult(RunResult result, double relative) {
    this.relative = relative;
    model = Model.of(result.problem());
    status = result.status().label();
    gap = result.gap();
    tolerance = result.tolerance();
    bound.addAll(result.bound());
    for (CertifiedPoint point : result.enclosure().points().points()) {
      double[] x = point.x().clone();
      double[] box =
          IntStream.range(0, 2 * x.length)
              .mapToDouble(end -> point.box() == null ? x[end / 2] : point.box()[end])
              .toArray();
      points.add(new Entry(x, box, point.best().clone(), point.worst().clone()));
    }
  }

  String json() {
    List<String> entries = new ArrayList<>();
    for (Entry point : points) {
      entries.add(
          "{'x': %s, 'box': %s, 'f': %s}"
              .formatted(
                  Arrays.toString(point.x),
                  IntStream.range(0, point.x.length)
                      .mapToObj(i -> List.of(point.box[2 * i], point.box[2 * i + 1]))
                      .toList(),
                  IntStream.range(0, tolerance.length)
                      .mapToObj(i -> List.of(point.best[i], point.worst[i]))
                      .toList()));
    }
    return """
        {'format': 1, 'status': '%s', 'variables': %s, 'objectives': %s, 'equalityTolerance': 0,
         'settings': {'relative': %s, 'absolute': %s}, 'tolerance': %s, 'gap': %s, 'points': %s, 'bound': %s}
        """
        .formatted(
            status,
            model.variableNames().stream().map(name -> "'" + name + "'").toList(),
            model.declaredObjectives().stream()
                .map(f -> "{'name': '" + f.name() + "', 'sense': 'minimize'}")
                .toList(),
            relative,
            Arrays.toString(new double[tolerance.length]),
            Arrays.toString(tolerance),
            gap,
            entries,
            bound.stream().map(Arrays::toString).toList())
        .replaceAll("-?Infinity", "'$0'")
        .replace('\'', '"');
  }

  /** Gives a point the objectives of its box, as a careful forger would. */
  void restate(Entry point) {
    WrittenFunctions functions = new WrittenFunctions(model);
    for (int i = 0; functions.evaluate(point.box) && i < tolerance.length; i++) {
      point.best[i] = functions.lo(i) - 1e-14;
      point.worst[i] = functions.hi(i) + 1e-14;
    }
  }

  /**
   * Whether the claim is sure to be false.
   *
   * @param feasible objective vectors that designs of the model are known to reach
   */
  boolean isFalse(List<double[]> feasible) {
    return feasible.stream().anyMatch(f -> bound.stream().noneMatch(b -> Vectors.atMost(b, f)))
        || points.stream().anyMatch(this::isFalse)
        || points.stream()
            .anyMatch(
                p -> points.stream().filter(q -> Vectors.atMost(q.worst, p.worst)).count() > 1)
        || (Double.isFinite(gap)
            && bound.stream().anyMatch(b -> points.stream().noneMatch(p -> isWithinGap(p, b))))
        || IntStream.range(0, tolerance.length)
            .anyMatch(i -> tolerance[i] > 1.001 * relative * scale(i))
        || (status.equals("proved") && gap > 1)
        || (status.equals("infeasible") && !bound.isEmpty());
  }

  private boolean isFalse(Entry point) {
    double[] within = point.box.clone();
    for (int i = 0; i < point.x.length; i++) {
      Variable variable = model.variables().get(i);
      within[2 * i] = Math.max(within[2 * i], variable.outerLo());
      within[2 * i + 1] = Math.min(within[2 * i + 1], variable.outerHi());
      if (variable.integer()
          ? Math.ceil(within[2 * i]) > within[2 * i + 1]
          : within[2 * i] > within[2 * i + 1]) {
        return true;
      }
    }
    WrittenFunctions functions = new WrittenFunctions(model);
    if (!functions.evaluate(within)) {
      return true;
    }
    int objectives = tolerance.length;
    return IntStream.range(0, objectives)
            .anyMatch(i -> functions.lo(i) > point.worst[i] || functions.hi(i) < point.best[i])
        || IntStream.range(objectives, functions.size())
            .anyMatch(
                g ->
                    functions.lo(g) > 0
                        || (functions.hi(g) < 0
                            && model.constraints().get(g - objectives).equality()));
  }

  private boolean isWithinGap(Entry point, double[] vector) {
    return IntStream.range(0, vector.length)
        .allMatch(
            i ->
                Double.isFinite(vector[i])
                    && new BigDecimal(gap)
                            .multiply(new BigDecimal(tolerance[i]))
                            .add(new BigDecimal(vector[i]))
                            .compareTo(new BigDecimal(point.worst[i]))
                        >= 0);
  }

  /** At least the scale that the contract allows. */
  private double scale(int objective) {
    double least = points.stream().mapToDouble(p -> p.best[objective]).min().orElse(0);
    double most = points.stream().mapToDouble(p -> p.worst[objective]).max().orElse(0);
    double size = Math.max(-least, most);
    return tolerance.length == 1 ? size : Math.max(most - least, 1e-6 * size);
  }
}
