package io.certifront.cooperation.decide;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.api.Point;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.piecewise.IntegerLifting;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates of what limits a design, from the multipliers of a local solve. Nothing here is proved.
 *
 * @param objective the objective in whose units the others are priced
 * @param prices for each active constraint and bound, what relaxing it by one unit would gain
 * @param tradeOffs for each other objective, what improving it by one unit would cost
 */
public record Sensitivity(
    String objective, Map<String, Double> prices, Map<String, Double> tradeOffs) {

  /** A smaller share of the objectives' gradient is taken for zero. */
  private static final double NEGLIGIBLE = 1e-6;

  /** If the local solve gains more tolerances than this, its multipliers are another design's. */
  private static final double MAX_GAIN = 3;

  /** Null unless the design is nearly a local optimum, and the problem suits the local solver. */
  static @Nullable Sensitivity of(Model model, Pick pick, Point design, WorkCounter counter) {
    List<PickLimit> limits =
        pick.limits().stream()
            .filter(limit -> limit.target() != PickLimit.Target.OBJECTIVE)
            .toList();
    DerivedModel derived = new DerivedModel(model);
    derived.constraints.addAll(model.constraints());
    limits.forEach(limit -> limit.addTo(derived, model));
    CompiledProblem problem = compile(derived.with(model.objectives()), pick.result(), counter);
    LocalSolver solver = LocalSolver.of(problem, counter);
    return solver == null
        ? null
        : of(problem, new AuxiliaryValues(problem.model), solver, pick, design);
  }

  /** A design often lies at a jump, which a local solve sees only as a lifted constraint. */
  static CompiledProblem compile(Model model, SavedResult result, WorkCounter counter) {
    double tolerance = result.equalityTolerance();
    return new CompiledProblem(IntegerLifting.of(model, tolerance), tolerance, counter);
  }

  /** The same, where the problem holds the pick's limits on all but the objectives. */
  static @Nullable Sensitivity of(
      CompiledProblem problem,
      AuxiliaryValues auxiliaries,
      LocalSolver solver,
      Pick pick,
      Point design) {
    Model model = problem.model;
    double[] x = auxiliaries.extend(model.fromUser(design.x()));
    double[] reference = pick.result().signs().worst(design);
    double[] unit = new double[reference.length];
    Arrays.setAll(unit, f -> pick.unit(f, reference[f]));
    Arrays.setAll(
        reference, f -> isHeld(pick, f, reference[f], unit[f]) ? reference[f] : POSITIVE_INFINITY);
    if (!solver.solve(x, problem.domain(), reference, unit, 1e-4)) {
      return null;
    }
    PointEvaluator evaluator = new PointEvaluator(problem.tape);
    evaluator.evaluate(x);
    evaluator.evaluateGradients();
    double[] multipliers = solver.multipliers();
    int priced = 0;
    double gain = POSITIVE_INFINITY;
    for (int f = 0; f < unit.length; f++) {
      priced = multipliers[f] * unit[f] > multipliers[priced] * unit[priced] ? f : priced;
      gain = Math.min(gain, (reference[f] - evaluator.values[problem.roots[f]]) / unit[f]);
    }
    int wanted = pick.best().orElse(0);
    priced =
        multipliers[wanted] * unit[wanted] > NEGLIGIBLE * multipliers[priced] * unit[priced]
            ? wanted
            : priced;
    if (!(gain <= MAX_GAIN && multipliers[priced] > 0)) {
      return null;
    }
    Sensitivity found =
        new Sensitivity(
            model.objectives().get(priced).objective().name(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>());
    found.fill(problem, evaluator, x, multipliers, priced);
    return found;
  }

  /**
   * The best design in one objective is limited by another only through an active limit on that.
   */
  private static boolean isHeld(Pick pick, int objective, double value, double unit) {
    ObjectiveSigns senses = pick.result().signs();
    return pick.best().orElse(objective) == objective
        || pick.limits().stream()
            .filter(limit -> limit.narrowsBound(senses) && limit.index() == objective)
            .anyMatch(limit -> senses.flip(objective, limit.edge()) - value <= MAX_GAIN * unit);
  }

  private void fill(
      CompiledProblem problem, PointEvaluator at, double[] x, double[] multipliers, int priced) {
    double[] residual = new double[x.length];
    double[] sizes = new double[problem.functions];
    for (int f = 0; f < sizes.length; f++) {
      int[] variables = problem.gradientVariables[f];
      for (int e = 0; multipliers[f] != 0 && e < variables.length; e++) {
        int i = variables[e];
        double term = multipliers[f] * at.values[problem.gradientSlots[f][e]];
        residual[i] += term;
        sizes[f] +=
            problem.variables[i].isMovable()
                ? Math.abs(term) * problem.variables[i].scale(x[i])
                : 0;
      }
    }
    double negligible = NEGLIGIBLE * Arrays.stream(sizes).max().orElseThrow();
    for (int f = 0; f < sizes.length; f++) {
      double rate = Math.abs(multipliers[f]) / multipliers[priced];
      if (f >= problem.objectives && sizes[f] > negligible) {
        // The constraints that stand for one condition share its name.
        prices.merge(problem.constraint(f).name(), rate, Double::sum);
      } else if (f < problem.objectives && f != priced && sizes[f] > negligible) {
        tradeOffs.put(problem.model.objectives().get(f).objective().name(), rate);
      }
    }
    // At a kink the gradients leave a residual that no bound is the cause of.
    for (int i = 0; i < x.length && problem.epigraph() == null; i++) {
      Variable variable = problem.variables[i];
      double scale = variable.scale(x[i]);
      double room = residual[i] > 0 ? x[i] - variable.innerLo() : variable.innerHi() - x[i];
      if (variable.isMovable()
          && room < NEGLIGIBLE * scale
          && Math.abs(residual[i]) * scale > negligible) {
        prices.put(
            variable.name() + (residual[i] > 0 ? ".lower" : ".upper"),
            Math.abs(residual[i]) / multipliers[priced]);
      }
    }
  }
}
