package io.certifront.cooperation.decide;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Status;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.text.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Solves the problem again within a user's limits, for the design that a pick asks for. */
final class Refinement {
  private static final Overrides PRECISE = Overrides.NONE.with(options -> options.relative(1e-6));

  /** Without a design that meets the limits, this many of the others are repaired as starts. */
  private static final int MAX_STARTS = 8;

  /** What a priority may give up is stated to this many digits. */
  private static final int DIGITS = 10;

  private final Model model;
  private final AuxiliarySolver solver;
  private boolean proved = true;

  Refinement(Model model, AuxiliarySolver solver) {
    this.model = model;
    this.solver = solver;
  }

  /** The model's feasible designs that meet some limits. */
  static DerivedModel within(Model model, List<PickLimit> limits) {
    DerivedModel derived = DerivedModel.withConstraints(model);
    for (PickLimit limit : limits) {
      limit.addTo(derived, model);
      // No double may meet a pair of limits such as x = 0.1, so the variable is fixed there.
      if (limit.target() == PickLimit.Target.VARIABLE
          && limits.stream().anyMatch(other -> pins(limit, other))) {
        derived.fixIfAllowed(limit.index(), limit.exact());
      }
    }
    return derived;
  }

  /** Whether every solve so far has ended with a proof. */
  boolean isProved() {
    return proved;
  }

  Pick refine(Pick stored) {
    if (stored.impossible()) {
      return stored;
    }
    return stored.best().isPresent() ? best(stored) : knee(stored);
  }

  /** Each objective in turn is made best, and may then give up its allowance for the later ones. */
  Pick byPriority(Pick stored, List<Integer> objectives, List<Allowance> allowances) {
    Pick pick = refine(stored);
    for (int p = 1; p < objectives.size(); p++) {
      Point design = pick.design();
      if (design == null) {
        break;
      }
      List<PickLimit> limits = new ArrayList<>(pick.limits());
      limits.add(allowed(objectives.get(p - 1), allowances.get(p - 1), design));
      pick = best(Pick.of(stored.result(), limits, OptionalInt.of(objectives.get(p))).with(design));
    }
    return pick;
  }

  private PickLimit allowed(int objective, Allowance allowance, Point design) {
    boolean upper = model.objectives().get(objective).sign() > 0;
    Range range = design.objectives().get(objective);
    double reached = upper ? range.high() : range.low();
    double amount =
        allowance.factor().doubleValue() * (allowance.relative() ? Math.abs(reached) : 1);
    double edge =
        Interval.clamp(reached + (upper ? amount : -amount), -Double.MAX_VALUE, Double.MAX_VALUE);
    String limit = upper ? Numbers.up(edge, DIGITS) : Numbers.down(edge, DIGITS);
    return PickLimit.of(PickLimit.Target.OBJECTIVE, allowance.name(), objective, upper, limit);
  }

  private Pick best(Pick known) {
    int best = known.best().getAsInt();
    DerivedModel derived = within(model, known.limits());
    RunResult solved =
        solve(derived.minimizing(model.objectives().get(best).node()), PRECISE, known);
    if (solved.status() == Status.INFEASIBLE) {
      return known.withBound(List.of());
    }
    List<double[]> bound = new ArrayList<>();
    for (double[] vector : known.bound()) {
      double[] raised = vector.clone();
      raised[best] = Math.max(vector[best], solved.bound().get(0)[0]);
      bound.add(raised);
    }
    Pick pick = known.withBound(bound);
    Point found = designOf(solved, derived, known);
    Point earlier = known.design();
    ObjectiveSigns senses = known.result().signs();
    return found == null
            || (earlier != null && senses.worst(earlier)[best] < senses.worst(found)[best])
        ? pick
        : pick.with(found);
  }

  /** The design that is nearest to the ideal point of the front within the limits. */
  private Pick knee(Pick stored) {
    DerivedModel derived = within(model, stored.limits());
    Pick pick = stored;
    List<double[]> front = stored.result().minimisedFront();
    if (!stored.limits().isEmpty() || stored.result().status() != Status.PROVED) {
      RunResult solved = solve(derived.with(model.objectives()), Overrides.NONE, stored);
      pick = stored.withBound(solved.enclosure().bound());
      if (solved.points().isEmpty()) {
        return pick;
      }
      ObjectiveSigns senses = stored.result().signs();
      List<Point> points = solved.points();
      front = points.stream().map(senses::worst).toList();
      Point knee = points.get(new Knee(senses, points).knee());
      pick = pick.with(Design.of(derived.variables, knee).toPoint(model, pick.limits()));
    }
    Overrides precise = PRECISE.with(options -> options.absolute(1e-12));
    Point found =
        designOf(solve(derived.minimizing(distance(derived, front)), precise, pick), derived, pick);
    return found == null ? pick : pick.with(found);
  }

  /** The square of the distance that {@link Knee} measures. */
  private int distance(DerivedModel derived, List<double[]> front) {
    ExpressionBuilder builder = derived.builder;
    int sum = builder.number(0);
    for (int f = 0; f < model.objectives().size(); f++) {
      int objective = f;
      DoubleSummaryStatistics values =
          front.stream().mapToDouble(y -> y[objective]).summaryStatistics();
      double spread = Math.min(Double.MAX_VALUE, values.getMax() - values.getMin());
      double scale = spread > 0 ? spread : 1e-6 * Math.abs(values.getMin()) + 1e-8;
      int excess = builder.sub(model.objectives().get(f).node(), derived.constant(values.getMin()));
      int regret = builder.div(builder.max(excess, builder.number(0)), derived.constant(scale));
      sum = builder.add(sum, builder.power(regret, 2));
    }
    return sum;
  }

  private RunResult solve(Model derived, Overrides overrides, Pick known) {
    Point design = known.design();
    List<Point> stored = known.result().points();
    int stride = derived.objectives().size() > 1 ? 1 : 1 + stored.size() / MAX_STARTS;
    List<double[]> starts = new ArrayList<>();
    if (design != null) {
      starts.add(model.fromUser(design.x()));
    }
    for (int p = 0; p < stored.size() && (design == null || stride == 1); p += stride) {
      Point point = stored.get(p);
      if (design == null || known.limits().stream().allMatch(limit -> limit.isMetBy(point))) {
        starts.add(model.fromUser(point.x()));
      }
    }
    RunResult solved = solver.solve(derived, overrides, starts);
    proved &= solved.status() == Status.PROVED || solved.status() == Status.INFEASIBLE;
    return solved;
  }

  private @Nullable Point designOf(RunResult solved, DerivedModel derived, Pick pick) {
    return solved.points().isEmpty()
        ? null
        : Design.of(derived.variables, solved.points().get(0)).toPoint(model, pick.limits());
  }

  private static boolean pins(PickLimit limit, PickLimit other) {
    return other.target() == limit.target()
        && other.index() == limit.index()
        && other.upper() != limit.upper()
        && other.value().compareTo(limit.value()) == 0;
  }
}
