package io.certifront.cooperation.decide;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Point;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a feasible design whose values have few significant digits. Each variable becomes a whole
 * multiple of a power of ten, and the search solves that integer problem near a given design. Its
 * certifier then decides feasibility for the decimals themselves.
 */
final class DecimalRounding {
  /** How many steps of the last digit a variable may move, in one attempt after another. */
  private static final int[] RADII = {2, 20, 200};

  private static final Overrides LIMITS =
      Overrides.NONE.with(options -> options.nodeLimit(2_000).relative(1e-9).absolute(1e-12));

  /**
   * @param unrounded the variables that follow from equalities, or whose bounds hold no short
   *     decimal
   */
  record Rounded(Design design, BitSet unrounded) {}

  private final Model model;
  private final Design near;
  private final int digits;
  private final AuxiliarySolver solver;

  private DecimalRounding(Model model, Design near, int digits, AuxiliarySolver solver) {
    this.model = model;
    this.near = near;
    this.digits = digits;
    this.solver = solver;
  }

  /** Minimises the model's one objective among such designs; null if none is found. */
  static @Nullable Rounded round(Model model, Design near, int digits, AuxiliarySolver solver) {
    DecimalRounding rounding = new DecimalRounding(model, near, digits, solver);
    BitSet dependent = DependentVariables.of(model, near.x(), solver);
    Rounded found = dependent.isEmpty() ? null : rounding.attempt(RADII[0], new BitSet());
    for (int r = 0; found == null && r < RADII.length && !solver.isStopped(); r++) {
      found = rounding.attempt(RADII[r], dependent);
    }
    return found;
  }

  private @Nullable Rounded attempt(int radius, BitSet dependent) {
    DerivedModel derived = new DerivedModel(model);
    BitSet unrounded = (BitSet) dependent.clone();
    Rational[] steps = new Rational[near.x().length];
    Arrays.fill(steps, Rational.ONE);
    double[] start = near.x().clone();
    for (int i = 0; i < steps.length; i++) {
      Variable variable = model.variables().get(i);
      if (variable.catalogue() != null) {
        derived.variables.set(i, DerivedModel.variable(variable.name(), start[i], start[i], true));
      } else if (!dependent.get(i)) {
        Rational step = step(variable, start[i], radius);
        Variable multiples = multiples(variable, start[i], step, radius);
        unrounded.set(i, multiples == null);
        if (multiples != null) {
          derived.variables.set(i, multiples);
          steps[i] = step;
          start[i] /= step.approximate();
        }
      }
    }
    List<Point> points = solver.solve(scaled(derived, steps), LIMITS, List.of(start)).points();
    if (points.isEmpty()) {
      return null;
    }
    Design design = Design.of(derived.variables, points.get(0));
    for (int i = 0; i < steps.length; i++) {
      Rational multiple = design.exact()[i];
      if (multiple != null) {
        design.set(i, multiple.multiply(steps[i]));
      }
    }
    return new Rounded(design, unrounded);
  }

  /** The model, with each variable counted in its step. */
  private Model scaled(DerivedModel derived, Rational[] steps) {
    List<Constraint> constraints = model.constraints();
    int[] roots =
        IntStream.concat(
                constraints.stream().mapToInt(Constraint::node),
                IntStream.of(model.objectives().get(0).node()))
            .toArray();
    int[] images =
        derived.substitute(
            roots,
            i -> derived.builder.mul(derived.graph.constant(steps[i]), derived.graph.variable(i)));
    for (int c = 0; c < constraints.size(); c++) {
      Constraint constraint = constraints.get(c);
      derived.constraints.add(new Constraint(constraint.name(), images[c], constraint.equality()));
    }
    return derived.minimizing(images[constraints.size()]);
  }

  /** The unit of the last digit. It is ten times as large where a long move gains a digit. */
  private Rational step(Variable variable, double value, int radius) {
    BigDecimal size =
        new BigDecimal(
            isNearlyZero(variable, value)
                ? 1e-3 * Math.min(1, variable.scale(value))
                : Math.abs(value));
    int exponent = size.precision() - size.scale() - digits;
    if (radius > RADII[0]
        && size.scaleByPowerOfTen(-exponent).doubleValue() + radius > Math.pow(10, digits)
        && radius < Math.pow(10, digits)) {
      exponent++;
    }
    return Rational.of(
        BigDecimal.ONE.scaleByPowerOfTen(variable.integer() ? Math.max(0, exponent) : exponent));
  }

  /**
   * The multiples of a step that are near a value and within the bounds; null if there are none.
   */
  private @Nullable Variable multiples(Variable variable, double value, Rational step, int radius) {
    double centre = steps(Rational.exactly(value), step, RoundingMode.HALF_EVEN);
    boolean settled =
        (variable.integer() && step.equals(Rational.ONE)) || isNearlyZero(variable, value);
    boolean stays = settled && radius == RADII[0];
    double largest = BigDecimal.TEN.pow(digits).doubleValue();
    double lo = Math.max(-largest, stays ? centre : centre - radius);
    double hi = Math.min(largest, stays ? centre : centre + radius);
    if (variable.innerLo() > NEGATIVE_INFINITY) {
      Rational bound =
          Objects.requireNonNullElse(variable.exactLo(), Rational.exactly(variable.innerLo()));
      lo = Math.max(lo, steps(bound, step, RoundingMode.CEILING));
    }
    if (variable.innerHi() < POSITIVE_INFINITY) {
      Rational bound =
          Objects.requireNonNullElse(variable.exactHi(), Rational.exactly(variable.innerHi()));
      hi = Math.min(hi, steps(bound, step, RoundingMode.FLOOR));
    }
    return lo <= hi ? DerivedModel.variable(variable.name(), lo, hi, true) : null;
  }

  /** What a solver's errors leave of a zero should become zero again. */
  private static boolean isNearlyZero(Variable variable, double value) {
    return Math.abs(value) <= 1e-9 * Math.min(1, variable.scale(value)) && variable.nearest(0) == 0;
  }

  /** It is exact wherever it has no more digits than are allowed. */
  private static double steps(Rational value, Rational step, RoundingMode mode) {
    Rational ratio = value.multiply(step.reciprocal());
    return new BigDecimal(ratio.numerator())
        .divide(new BigDecimal(ratio.denominator()), 0, mode)
        .doubleValue();
  }
}
