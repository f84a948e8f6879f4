package io.certifront.cooperation.check;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A saved point and its box in the solver's coordinates, cut to the variables' bounds. */
final class SavedBox {
  /** The certifier may move a design by this share, as it solves the equalities again. */
  private static final double MAX_MOVE = 1e-9;

  final double[] x;
  final double[] box;
  private final List<Variable> variables;
  private @Nullable String fault;

  SavedBox(Model model, Point point) {
    variables = model.variables();
    double[] values = point.x();
    x = model.fromUser(values);
    box = new double[2 * x.length];
    for (int i = 0; i < x.length && fault == null; i++) {
      Range side = point.box().isEmpty() ? new Range(values[i], values[i]) : point.box().get(i);
      Variable variable = variables.get(i);
      String wrong = faultOf(variable, values[i], side);
      fault =
          wrong == null
              ? null
              : "has " + variable.name() + " = " + Numbers.exact(values[i]) + ", " + wrong;
      box[2 * i] = variable.integer() ? x[i] : Math.max(side.low(), variable.outerLo());
      box[2 * i + 1] = variable.integer() ? x[i] : Math.min(side.high(), variable.outerHi());
    }
  }

  /** Why no variable can have such a value; null if all can. */
  @Nullable String fault() {
    return fault;
  }

  /** Whether the box is sure to hold a design within the bounds. */
  boolean isWithinBounds() {
    for (int i = 0; i < x.length; i++) {
      Variable variable = variables.get(i);
      if (box[2 * i + 1] < variable.innerLo() || box[2 * i] > variable.innerHi()) {
        return false;
      }
    }
    return true;
  }

  /** The box of x alone, but for variables that are not sure to be within their bounds there. */
  double[] centre() {
    double[] centre = box.clone();
    for (int i = 0; i < x.length; i++) {
      if (variables.get(i).innerLo() <= x[i] && x[i] <= variables.get(i).innerHi()) {
        centre[2 * i] = x[i];
        centre[2 * i + 1] = x[i];
      }
    }
    return centre;
  }

  boolean isNear(double[] design) {
    return IntStream.range(0, x.length)
        .allMatch(i -> Math.abs(design[i] - x[i]) <= MAX_MOVE * (1 + Math.abs(x[i])));
  }

  private static @Nullable String faultOf(Variable variable, double value, Range side) {
    if (value < side.low() || value > side.high()) {
      return "outside its box";
    }
    if (variable.catalogue() != null) {
      return variable.toUser(variable.fromUser(value)) == value
          ? null
          : "which is not in its catalogue";
    }
    if (variable.integer() && value != Math.rint(value)) {
      return "which is no whole number";
    }
    double low = variable.integer() ? value : side.low();
    double high = variable.integer() ? value : side.high();
    // A decimal bound that is no double lies strictly between its outer and its inner value.
    boolean below = high < (variable.exactLo() == null ? variable.outerLo() : variable.innerLo());
    boolean above = low > (variable.exactHi() == null ? variable.outerHi() : variable.innerHi());
    return below || above ? "outside its bounds " + variable.bounds() : null;
  }
}
