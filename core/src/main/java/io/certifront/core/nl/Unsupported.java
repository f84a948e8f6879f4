package io.certifront.core.nl;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceLocation;

/** Refusals of what a file may hold and a problem cannot. Dropping any would change the problem. */
final class Unsupported {
  private Unsupported() {}

  static InputException complementarity(SourceLocation place) {
    return place.error(
        "complementarity constraints are not supported. Write each with a binary variable.");
  }

  static InputException logicalConstraints(SourceLocation place) {
    return place.error("logical constraints are not supported. Write them with binary variables.");
  }

  static InputException externalFunctions(SourceLocation place) {
    return place.error(
        "external functions are not supported, since a proof needs the formula. Write it out.");
  }

  static InputException orderedSets(SourceLocation place) {
    return place.error(
        "special ordered sets (SOS) are not supported. Write them with binary variables: in Pyomo,"
            + " give Piecewise pw_repn='INC'; in AMPL, set option pl_linearize 0.");
  }

  static InputException operator(NlInput in, int code) {
    String name =
        switch (code) {
          case 4 -> "mod";
          case 55 -> "div";
          case 56 -> "precision";
          case 57 -> "round";
          case 58 -> "trunc";
          case 59 -> "count";
          case 60, 61 -> "numberof";
          case 62, 67 -> "atleast";
          case 63, 68 -> "atmost";
          case 65 -> "if, with strings";
          case 66, 69 -> "exactly";
          case 72 -> "==>";
          case 73 -> "<==>";
          case 74, 75 -> "alldiff";
          default -> null;
        };
    return name == null
        ? in.damaged("o" + code + " is no operator that can stand here")
        : in.error("the operator '" + name + "' is not supported. Write the model without it.");
  }
}
