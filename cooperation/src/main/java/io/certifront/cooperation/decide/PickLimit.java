package io.certifront.cooperation.decide;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Catalogue;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.math.BigDecimal;

/**
 * An upper or a lower limit on an objective, a variable or a shown value.
 *
 * @param text the limit as it is shown
 * @param index of the objective or the variable
 * @param edge the last double that the limit allows; a double meets both or neither
 */
public record PickLimit(
    String text,
    Target target,
    String name,
    int index,
    boolean upper,
    BigDecimal value,
    double edge) {

  /** A decimal with a larger exponent is too costly as a fraction. */
  private static final int MAX_SCALE = 400;

  /** What a limit is on. */
  public enum Target {
    OBJECTIVE,
    VARIABLE,
    SHOWN
  }

  static PickLimit of(Target target, String name, int index, boolean upper, String number) {
    BigDecimal value = new BigDecimal(number.replace('−', '-'));
    double edge = upper ? floor(value) : -floor(value.negate());
    return new PickLimit(
        name + (upper ? " <= " : " >= ") + number, target, name, index, upper, value, edge);
  }

  /** A catalogue's decimal may equal the limit, though the doubles around it do not meet it. */
  PickLimit onCatalogue(Catalogue catalogue) {
    int last = lastPosition(catalogue);
    if (last < 1 || last > catalogue.entries().size()) {
      return this;
    }
    Range allowed = catalogue.at(last).enclosure();
    return new PickLimit(
        text, target, name, index, upper, value, upper ? allowed.high() : allowed.low());
  }

  /** Whether the point is proved to meet it. */
  boolean isMetBy(Point point) {
    Range range =
        switch (target) {
          case OBJECTIVE -> point.objectives().get(index);
          case VARIABLE -> coordinate(point);
          case SHOWN -> point.show().get(name);
        };
    return range != null && (upper ? range.high() <= edge : range.low() >= edge);
  }

  /** Whether it asks an objective to be good enough. A bound says nothing about other limits. */
  public boolean narrowsBound(ObjectiveSigns senses) {
    return target == Target.OBJECTIVE && upper == senses.isMinimised(index);
  }

  /** Whether a design that is no better than this bound vector could meet it. */
  boolean admits(double[] bound, ObjectiveSigns senses) {
    return !narrowsBound(senses) || (upper ? bound[index] <= edge : bound[index] >= edge);
  }

  /** Adds it as a constraint to a problem that is derived from this model. */
  void addTo(DerivedModel derived, Model model) {
    ExpressionBuilder builder = derived.builder;
    int node =
        switch (target) {
          case OBJECTIVE -> {
            MinimizedObjective objective = model.objectives().get(index);
            yield builder.mul(builder.number(objective.sign()), objective.node());
          }
          case VARIABLE -> derived.graph.variable(index);
          case SHOWN -> model.shown().get(index).node();
        };
    Catalogue catalogue =
        target == Target.VARIABLE ? model.variables().get(index).catalogue() : null;
    int limit =
        derived.graph.constant(catalogue == null ? exact() : Rational.of(lastPosition(catalogue)));
    derived.require(text, upper ? builder.sub(node, limit) : builder.sub(limit, node));
  }

  /** Whether its value may be used as a fraction. */
  boolean isModest() {
    return Math.abs(value.scale()) <= MAX_SCALE;
  }

  Rational exact() {
    if (!isModest()) {
      throw new InputException(
          SourceText.printable(
              "--where "
                  + Spelling.quote(text)
                  + ": this number is too large or too small to solve with."));
    }
    return Rational.of(value);
  }

  /** The last position that it allows; one outside the catalogue if it allows none. */
  private int lastPosition(Catalogue catalogue) {
    int allowed = 0;
    for (Catalogue.Entry entry : catalogue.entries()) {
      Rational entered = entry.exact();
      int order =
          entered == null || !isModest()
              ? new BigDecimal(entry.nearest()).compareTo(value)
              : entered.compareTo(exact());
      allowed += (upper ? order <= 0 : order >= 0) ? 1 : 0;
    }
    return upper ? allowed : catalogue.entries().size() + 1 - allowed;
  }

  private Range coordinate(Point point) {
    double x = point.x()[index];
    return point.box().isEmpty() ? new Range(x, x) : point.box().get(index);
  }

  /** The greatest double that is at most the value. */
  private static double floor(BigDecimal value) {
    double near = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value.doubleValue()));
    return new BigDecimal(near).compareTo(value) > 0 ? Math.nextDown(near) : near;
  }
}
