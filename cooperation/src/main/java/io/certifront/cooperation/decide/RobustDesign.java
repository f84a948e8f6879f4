package io.certifront.cooperation.decide;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Point;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the nearest robust design by cutting planes (Blankenship and Falk 1976): each case that
 * fails becomes a constraint, until the worst case of the nearest design is proved to hold.
 * Distance is measured in each variable's range.
 */
final class RobustDesign {
  private static final int MAX_ROUNDS = 12;

  /**
   * A case must hold by this share of its function's range, and by more in each round. A design
   * that only just holds could not be proved to.
   */
  private static final double FIRST_MARGIN = 1e-6;

  private static final Overrides LIMITS =
      Overrides.NONE.with(options -> options.nodeLimit(5_000).relative(1e-4).absolute(1e-14));

  /** The variables are as in {@link DecimalRounding.Rounded}. */
  record Found(Design design, BitSet unrounded, WorstCase worstCase) {}

  private final Uncertainty uncertainty;
  private final Model model;
  private final DerivedModel derived;

  private RobustDesign(Uncertainty uncertainty, List<PickLimit> limits) {
    this.uncertainty = uncertainty;
    model = uncertainty.model();
    derived = Refinement.within(model, limits);
    for (Uncertainty.Deviation deviation : uncertainty.deviations()) {
      if (deviation.parameter()) {
        derived.fixIfAllowed(deviation.index(), Rational.ZERO);
      }
    }
    uncertainty.confined().forEach(this::confine);
  }

  /** Null if none is found. With digits, it is rounded to so many. */
  static @Nullable Found near(
      Design failed,
      WorstCase failure,
      Uncertainty uncertainty,
      List<PickLimit> limits,
      @Nullable Integer digits,
      AuxiliarySolver solver) {
    RobustDesign search = new RobustDesign(uncertainty, limits);
    Design origin = failed.resized(search.model.variables().size());
    int distance = search.distanceFrom(origin.x());
    Design design = origin;
    WorstCase worst = failure;
    for (int round = 0;
        round < MAX_ROUNDS && worst != null && !worst.critical().isEmpty();
        round++) {
      for (WorstCase.Case critical : worst.critical()) {
        if (solver.isStopped()) {
          return null;
        }
        search.require(critical, FIRST_MARGIN * Math.pow(3, round), solver.equalityTolerance());
      }
      Model nearest = search.derived.minimizing(distance);
      List<Point> points = solver.solve(nearest, LIMITS, List.of(design.x())).points();
      if (points.isEmpty()) {
        return null;
      }
      design = Design.of(nearest.variables(), points.get(0));
      DecimalRounding.Rounded candidate =
          digits == null
              ? new DecimalRounding.Rounded(design, new BitSet())
              : DecimalRounding.round(nearest, design, digits, solver);
      worst =
          candidate == null ? null : WorstCaseSolver.solve(uncertainty, candidate.design(), solver);
      if (candidate != null && worst != null && Boolean.TRUE.equals(worst.robust())) {
        return new Found(
            candidate.design().resized(failed.x().length), candidate.unrounded(), worst);
      }
    }
    return null;
  }

  private int distanceFrom(double[] x) {
    ExpressionBuilder builder = derived.builder;
    int sum = builder.number(0);
    for (int i = 0; i < x.length; i++) {
      Variable variable = derived.variables.get(i);
      if (variable.innerLo() < variable.innerHi()) {
        int change = builder.sub(derived.graph.variable(i), derived.constant(x[i]));
        sum =
            builder.add(
                sum, builder.power(builder.div(change, derived.constant(variable.scale(x[i]))), 2));
      }
    }
    return sum;
  }

  private void require(WorstCase.Case critical, double margin, double equalityTolerance) {
    int constraint = critical.function() - model.objectives().size();
    int root =
        constraint < 0
            ? model.objectives().get(critical.function()).node()
            : model.constraints().get(constraint).node();
    int node = at(root, d -> critical.shares().get(d));
    if (critical.sign() == 0) {
      derived.requireDefined(critical.name(), node);
      return;
    }
    double limit = model.constraints().get(constraint).equality() ? equalityTolerance : 0;
    int signed = derived.builder.mul(derived.builder.number(critical.sign()), node);
    derived.require(
        critical.name(),
        derived.builder.sub(signed, derived.constant(limit - margin * critical.width())));
  }

  private void confine(Uncertainty.Deviation deviation) {
    Variable variable = model.variables().get(deviation.index());
    for (int share : new int[] {-1, 1}) {
      int value = at(derived.graph.variable(deviation.index()), d -> share);
      if (variable.innerLo() > NEGATIVE_INFINITY) {
        derived.require(
            variable.name(), derived.builder.sub(derived.constant(variable.innerLo()), value));
      }
      if (variable.innerHi() < POSITIVE_INFINITY) {
        derived.require(
            variable.name(), derived.builder.sub(value, derived.constant(variable.innerHi())));
      }
    }
  }

  private int at(int root, IntToDoubleFunction shares) {
    return uncertainty
        .deviate(
            derived,
            new int[] {root},
            derived.graph::variable,
            d -> derived.constant(shares.applyAsDouble(d)))[0];
  }
}
