package io.certifront.cooperation.decide;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.ShownValues;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.RationalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A feasible design in the solver's coordinates, which may hold exact decimals.
 *
 * @param box holds the design; a side is a point, the doubles around an exact value, or a range in
 *     which only the existence of the value is proved
 * @param exact each variable's value; null where it is only known to be in the box
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Design(double[] x, double[] box, @Nullable Rational[] exact) {

  /** The design of a point of a problem with these variables. */
  static Design of(List<Variable> variables, Point point) {
    int n = variables.size();
    Design design = new Design(new double[n], new double[2 * n], new Rational[n]);
    double[] values = point.x();
    List<Range> sides = point.box();
    for (int i = 0; i < n; i++) {
      Variable variable = variables.get(i);
      design.x[i] = variable.fromUser(values[i]);
      Rational fixed = variable.fixed();
      if (sides.isEmpty()
          || variable.catalogue() != null
          || sides.get(i).low() == sides.get(i).high()) {
        design.set(i, Rational.exactly(design.x[i]));
      } else if (fixed != null) {
        design.set(i, fixed);
      } else {
        design.box[2 * i] = sides.get(i).low();
        design.box[2 * i + 1] = sides.get(i).high();
      }
    }
    return design;
  }

  void set(int variable, Rational value) {
    Interval enclosure = value.enclosure();
    x[variable] = enclosure.lo == enclosure.hi ? enclosure.lo : value.approximate();
    box[2 * variable] = enclosure.lo;
    box[2 * variable + 1] = enclosure.hi;
    exact[variable] = value;
  }

  /** Without the variables past this many, or with more that are zero. */
  Design resized(int variables) {
    Design other =
        new Design(
            Arrays.copyOf(x, variables),
            Arrays.copyOf(box, 2 * variables),
            Arrays.copyOf(exact, variables));
    Arrays.fill(other.exact, Math.min(x.length, variables), variables, Rational.ZERO);
    return other;
  }

  /** As the user sees it, with its objectives and shown values. It meets the limits. */
  Point toPoint(Model model, List<PickLimit> limits) {
    List<Range> objectives = new ArrayList<>();
    for (MinimizedObjective objective : model.objectives()) {
      Interval range = enclose(model, objective.node());
      if (objective.sign() < 0) {
        range.negate();
      }
      for (PickLimit limit : limits) {
        if (limit.target() == PickLimit.Target.OBJECTIVE && limit.index() == objectives.size()) {
          Interval value = limit.exact().enclosure();
          range.intersect(limit.upper() ? range.lo : value.lo, limit.upper() ? value.hi : range.hi);
        }
      }
      objectives.add(new Range(range.lo + 0.0, range.hi + 0.0));
    }
    List<Range> sides = model.boxToUser(box);
    boolean thin = sides.stream().allMatch(side -> side.low() == side.high());
    return new DecidedPoint(
        Arrays.stream(model.toUser(x)).boxed().toList(),
        objectives,
        thin ? List.of() : sides,
        new ShownValues(model).at(x, box));
  }

  private Interval enclose(Model model, int node) {
    int[] root = {node};
    TapeCompiler compiler = new TapeCompiler(model.graph(), x.length);
    Tape tape = compiler.compile(root, new int[0], new int[0]);
    IntervalEvaluator evaluator = IntervalEvaluator.exact(tape);
    if (!evaluator.evaluate(box)
        || !evaluator.refineWithRationals(new RationalEvaluator(tape), i -> exact[i])) {
      throw new IllegalStateException("an objective is undefined at a certified design");
    }
    int slot = compiler.slots(root)[0];
    return new Interval(evaluator.lo(slot), evaluator.hi(slot));
  }

  private record DecidedPoint(
      List<Double> values, List<Range> objectives, List<Range> box, Map<String, Range> show)
      implements Point {
    @Override
    public double[] x() {
      return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public Source source() {
      return Source.SEARCH;
    }
  }
}
