package io.certifront.cooperation.diagnose;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Point;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.result.RunResult;
import java.util.Arrays;
import java.util.List;

/** Minimises the violation of one restriction, while all the others of the problem hold. */
final class SmallestRelaxation {
  private final Model model;
  private final AuxiliarySolver solver;
  private final Overrides overrides;

  SmallestRelaxation(Model model, AuxiliarySolver solver, Overrides limit) {
    this.model = model;
    this.solver = solver;
    overrides = limit.with(options -> options.relative(1e-5).absolute(1e-13));
  }

  static Conflict.Member unknown(Restriction restriction, int line) {
    return new Conflict.Member(
        restriction.name(), line, 0, POSITIVE_INFINITY, List.of(), List.of());
  }

  Conflict.Member of(Restriction restriction, int line) {
    if (restriction.kind() == Restriction.Kind.DOMAIN) {
      return unknown(restriction, line);
    }
    List<Restriction> others = Restriction.allOf(model);
    others.remove(restriction);
    DerivedModel derived = Restriction.only(model, others);

    // The true violation is the node's value, less some amount in this range.
    Interval allowance = new Interval(0, 0);
    int violation =
        restriction.isBound()
            ? boundViolation(restriction, derived, allowance)
            : constraintViolation(restriction, derived, allowance);
    RunResult result = solver.solve(derived.minimizing(violation), overrides, List.of());

    double needed =
        result.bound().isEmpty()
            ? POSITIVE_INFINITY
            : Math.max(0, subDown(result.bound().get(0)[0], allowance.hi));
    if (result.points().isEmpty()) {
      return new Conflict.Member(
          restriction.name(), line, needed, POSITIVE_INFINITY, List.of(), List.of());
    }
    Point design = result.points().get(0);
    return new Conflict.Member(
        restriction.name(),
        line,
        needed,
        subUp(design.objectives().get(0).high(), allowance.lo),
        Arrays.stream(design.x()).boxed().toList(),
        design.box());
  }

  private int boundViolation(Restriction bound, DerivedModel derived, Interval allowance) {
    Variable variable = model.variables().get(bound.index());
    int x = derived.graph.variable(bound.index());
    if (bound.kind() == Restriction.Kind.LOWER_BOUND) {
      allowance.hi = subUp(variable.innerLo(), variable.outerLo());
      return derived.builder.sub(derived.constant(variable.innerLo()), x);
    }
    allowance.hi = subUp(variable.outerHi(), variable.innerHi());
    return derived.builder.sub(x, derived.constant(variable.innerHi()));
  }

  private int constraintViolation(Restriction named, DerivedModel derived, Interval allowance) {
    Constraint constraint = model.constraints().get(named.index());
    if (!constraint.equality()) {
      return constraint.node();
    }
    double tolerance = solver.equalityTolerance();
    if (tolerance > 0) {
      allowance.set(Math.nextDown(tolerance), Math.nextUp(tolerance));
    }
    return derived.builder.apply(BuiltinFunction.ABS, constraint.node());
  }
}
