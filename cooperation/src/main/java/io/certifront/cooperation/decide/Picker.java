package io.certifront.cooperation.decide;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Point;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a result through the steps of a pick: choose, refine, price, round, and vary. */
public final class Picker {
  /** The work after which the estimate of the prices is given up. */
  private static final long MAX_PRICING_WORK = 1_000_000_000;

  private final CheckedResult checked;
  private final SavedResult result;
  private final PickRequest request;
  private final Model model;
  private final AuxiliarySolver solver;
  private final List<PickLimit> limits;

  private Picker(
      CheckedResult checked,
      PickRequest request,
      Model model,
      List<PickLimit> limits,
      StopSignal stop) {
    this.checked = checked;
    result = checked.result();
    this.request = request;
    this.model = model;
    this.limits = limits;
    solver = RunCoordinator.auxiliary(result.equalityTolerance(), stop);
  }

  /**
   * Once stopped, it returns what it has found and proved so far.
   *
   * @throws InputException if the request is wrong, or needs a problem that the result lacks
   */
  public static PickOutcome pick(CheckedResult checked, PickRequest request, StopSignal stop) {
    SavedResult result = checked.result();
    Model model = checked.model();
    if (model == null && request.needsProblem()) {
      throw new InputException("This result does not carry its problem. Solve the problem again.");
    }
    LimitReader reader = new LimitReader(result, model);
    List<PickLimit> limits =
        request.where().stream().flatMap(text -> reader.limits(text).stream()).toList();
    String best = request.best();
    List<Allowance> priorities = request.priorities().stream().map(reader::priority).toList();
    List<Integer> order =
        best == null
            ? priorities.stream().map(each -> reader.objective("--priority", each.name())).toList()
            : List.of(reader.objective("--best", best));
    Pick stored = Pick.of(result, limits, order.stream().mapToInt(Integer::intValue).findFirst());
    return model == null
        ? new PickOutcome(checked, request, stored, null, null, null, List.of(), null, null)
        : new Picker(checked, request, model, limits, stop).from(stored, order, priorities);
  }

  private PickOutcome from(Pick stored, List<Integer> order, List<Allowance> priorities) {
    Uncertainty uncertainty =
        request.variations().isEmpty() ? null : Uncertainty.read(request.variations(), model);
    Refinement refinement = new Refinement(model, solver);
    Pick pick = request.solvesAgain() ? refinement.byPriority(stored, order, priorities) : stored;
    Boolean refined = request.solvesAgain() ? refinement.isProved() : null;
    Point point = pick.design();
    if (point == null) {
      return new PickOutcome(checked, request, pick, refined, null, null, List.of(), null, null);
    }
    Sensitivity sensitivity = price(pick, point);
    if (!request.needsProblem()) {
      return new PickOutcome(
          checked, request, pick, refined, sensitivity, null, List.of(), null, null);
    }

    DerivedModel limited = Refinement.within(model, limits);
    Design design = Design.of(limited.variables, point);
    Integer digits = request.digits();
    DecimalRounding.Rounded rounded =
        digits == null
            ? null
            : DecimalRounding.round(
                limited.minimizing(loss(limited, pick, point)), design, digits, solver);
    PickOutcome.Decimals decimals = null;
    List<Double> cost = List.of();
    if (rounded != null) {
      design = rounded.design();
      Point printed = design.toPoint(model, limits);
      decimals = PickOutcome.Decimals.of(model, design, rounded.unrounded());
      cost = losses(point, printed);
      // Rounding keeps the user's limits, but may pass those that the priorities have set.
      pick = (priorities.size() > 1 ? stored : pick).with(printed);
    }

    WorstCase worst = uncertainty == null ? null : worstCase(uncertainty, design);
    PickOutcome.Alternative alternative =
        uncertainty == null || worst == null ? null : alternative(uncertainty, design, worst);
    return new PickOutcome(
        checked, request, pick, refined, sensitivity, decimals, cost, worst, alternative);
  }

  private @Nullable Sensitivity price(Pick pick, Point point) {
    WorkCounter[] counter = {new WorkCounter()};
    counter[0] = new WorkCounter(() -> counter[0].work() > MAX_PRICING_WORK || solver.isStopped());
    return pick.limits().stream().allMatch(PickLimit::isModest)
        ? Sensitivity.of(model, pick, point, counter[0])
        : null;
  }

  /** What rounding minimises: the objective that was picked by, or else the largest loss. */
  private int loss(DerivedModel derived, Pick pick, Point point) {
    if (pick.best().isPresent() && request.priorities().size() <= 1) {
      return model.objectives().get(pick.best().getAsInt()).node();
    }
    ExpressionBuilder builder = derived.builder;
    double[] reached = result.signs().worst(point);
    return IntStream.range(0, reached.length)
        .map(
            f ->
                builder.div(
                    builder.sub(model.objectives().get(f).node(), derived.constant(reached[f])),
                    derived.constant(pick.unit(f, reached[f]))))
        .reduce(builder::max)
        .orElseThrow();
  }

  /** A difference that is only the width of the enclosures counts as none. */
  private List<Double> losses(Point before, Point after) {
    double[] earlier = result.signs().worst(before);
    double[] later = result.signs().worst(after);
    return IntStream.range(0, later.length)
        .mapToObj(
            f ->
                Math.abs(later[f] - earlier[f]) <= 1e-13 * Math.abs(later[f])
                    ? 0
                    : later[f] - earlier[f])
        .toList();
  }

  private WorstCase worstCase(Uncertainty uncertainty, Design design) {
    WorstCase worst = WorstCaseSolver.solve(uncertainty, design, solver);
    if (worst == null) {
      List<String> names =
          uncertainty.confined().stream().map(each -> each.allowance().name()).toList();
      throw Allowance.wrong(
          "--vary",
          String.join(", ", names),
          "a condition in the problem was settled by the bounds, which this tolerance passes. Widen"
              + " the bounds, state the old ones as constraints, and solve again.");
    }
    return worst;
  }

  private PickOutcome.@Nullable Alternative alternative(
      Uncertainty uncertainty, Design design, WorstCase worst) {
    RobustDesign.Found found =
        RobustDesign.near(design, worst, uncertainty, limits, request.digits(), solver);
    if (found == null) {
      return null;
    }
    return new PickOutcome.Alternative(
        found.design().toPoint(model, limits),
        request.digits() == null
            ? null
            : PickOutcome.Decimals.of(model, found.design(), found.unrounded()),
        found.worstCase());
  }
}
