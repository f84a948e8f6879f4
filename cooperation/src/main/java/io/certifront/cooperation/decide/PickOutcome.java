package io.certifront.cooperation.decide;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.core.api.Point;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.Catalogue;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a pick has found.
 *
 * @param pick its design is the rounded one, if rounding was asked for and succeeded
 * @param refined null unless the problem was solved again; then whether that ended with a proof
 * @param decimals null unless the design is rounded
 * @param roundingCost what rounding has lost in each objective, about
 * @param alternative a design that is proved robust, if the picked one is not
 */
public record PickOutcome(
    CheckedResult checked,
    PickRequest request,
    Pick pick,
    @Nullable Boolean refined,
    @Nullable Sensitivity sensitivity,
    @Nullable Decimals decimals,
    List<Double> roundingCost,
    @Nullable WorstCase worstCase,
    @Nullable Alternative alternative) {

  /**
   * A design as it is printed.
   *
   * @param unrounded the variables whose values are only approximate
   */
  public record Decimals(List<String> values, List<String> unrounded) {
    static Decimals of(Model model, Design design, BitSet skipped) {
      List<String> values = new ArrayList<>();
      List<String> unrounded = new ArrayList<>();
      for (int i = 0; i < model.variables().size(); i++) {
        Variable variable = model.variables().get(i);
        Catalogue catalogue = variable.catalogue();
        Rational exact =
            catalogue == null ? design.exact()[i] : catalogue.at(design.x()[i]).exact();
        if (exact == null || skipped.get(i) || exact.toString().contains("/")) {
          values.add(Numbers.exact(variable.toUser(design.x()[i])));
          unrounded.add(variable.name());
        } else {
          values.add(exact.toString().replace("E+", "e").replace('E', 'e'));
        }
      }
      return new Decimals(values, unrounded);
    }
  }

  /** A robust design, with its decimals if rounding was asked for. */
  public record Alternative(Point design, @Nullable Decimals decimals, WorstCase worstCase) {}

  /** Whether every question of the request has its answer. */
  public boolean isComplete() {
    if (pick.design() == null) {
      return pick.impossible();
    }
    return !Boolean.FALSE.equals(refined)
        && (request.digits() == null || decimals != null)
        && (worstCase == null || worstCase.robust() != null);
  }
}
