package io.certifront.cooperation.decide;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Model;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * A problem in which some variables and parameters may be off. Each deviation is its allowance
 * times a share from -1 to 1.
 *
 * @param model has a variable for each parameter's share, after the user's variables
 */
record Uncertainty(Model model, List<Deviation> deviations) {

  /**
   * @param index of the variable that is off or, for a parameter, of the one that holds its share
   */
  record Deviation(Allowance allowance, int index, boolean parameter) {}

  static Uncertainty read(List<String> written, Model model) {
    List<Allowance> variables = new ArrayList<>();
    List<Allowance> parameters = new ArrayList<>();
    Map<String, Integer> indices = new HashMap<>();
    for (int i = 0; i < model.variables().size(); i++) {
      indices.put(model.variables().get(i).name(), i);
    }
    Set<String> seen = new HashSet<>();
    for (String text : written) {
      Allowance given = Allowance.read("--vary", text);
      for (String name : targets(given.name(), model, text)) {
        if (!seen.add(name)) {
          throw Allowance.wrong("--vary", text, Spelling.quote(name) + " has a tolerance already.");
        }
        int i = indices.getOrDefault(name, -1);
        if (i >= 0 && model.variables().get(i).integer()) {
          throw Allowance.wrong(
              "--vary",
              text,
              "an integer or catalogue variable cannot be off. Add a parameter for its error, and vary that.");
        }
        (i >= 0 ? variables : parameters)
            .add(new Allowance(name, given.amount(), given.relative()));
      }
    }
    List<Deviation> deviations = new ArrayList<>();
    variables.forEach(
        each -> deviations.add(new Deviation(each, indices.getOrDefault(each.name(), -1), false)));
    for (int p = 0; p < parameters.size(); p++) {
      deviations.add(new Deviation(parameters.get(p), model.variables().size() + p, true));
    }
    return new Uncertainty(
        parameters.isEmpty() ? model : UncertainParameters.read(model, parameters), deviations);
  }

  /**
   * The roots, as they are when the deviations have some shares.
   *
   * @param nominal gives the node for each variable of the user's
   * @param shares gives the node for each deviation's share
   */
  int[] deviate(
      DerivedModel derived, int[] roots, IntUnaryOperator nominal, IntUnaryOperator shares) {
    Map<Integer, Integer> deviated = new HashMap<>();
    for (int d = 0; d < deviations.size(); d++) {
      Deviation deviation = deviations.get(d);
      int share = shares.applyAsInt(d);
      deviated.put(
          deviation.index,
          deviation.parameter
              ? share
              : offset(derived, nominal.applyAsInt(deviation.index), deviation.allowance, share));
    }
    return derived.substitute(
        roots,
        i -> {
          Integer node = deviated.get(i);
          return node == null ? nominal.applyAsInt(i) : node;
        });
  }

  /** The deviating variables that must stay within their bounds for the model to mean its file. */
  List<Deviation> confined() {
    BitSet confined = DerivedModel.confinedVariables(model);
    return deviations.stream().filter(each -> !each.parameter && confined.get(each.index)).toList();
  }

  private static int offset(DerivedModel derived, int value, Allowance allowance, int share) {
    ExpressionBuilder builder = derived.builder;
    int change = builder.mul(derived.graph.constant(Rational.of(allowance.factor())), share);
    return allowance.relative()
        ? builder.mul(value, builder.add(builder.number(1), change))
        : builder.add(value, change);
  }

  /** A vector's name stands for each of its variables. */
  private static List<String> targets(String name, Model model, String text) {
    if (model.parameters().containsKey(name)) {
      return List.of(name);
    }
    List<String> variables =
        model.variableNames().stream()
            .filter(variable -> variable.equals(name) || variable.startsWith(name + "["))
            .toList();
    if (variables.isEmpty()) {
      List<String> known = new ArrayList<>(model.variableNames());
      known.addAll(model.parameters().keySet());
      String mend = Spelling.suggest(name, known, " Name a variable or a parameter.");
      throw Allowance.wrong("--vary", text, "unknown name " + Spelling.quote(name) + "." + mend);
    }
    return variables;
  }
}
