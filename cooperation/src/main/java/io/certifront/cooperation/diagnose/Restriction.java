package io.certifront.cooperation.diagnose;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * One thing that a feasible design must meet, and so a candidate for a conflict.
 *
 * @param index of the constraint, the objective or the variable
 */
record Restriction(Kind kind, int index, String name) {
  enum Kind {
    CONSTRAINT,
    /** An objective must be defined. */
    DOMAIN,
    LOWER_BOUND,
    UPPER_BOUND
  }

  /** Integrality and catalogues are not among them: they always hold. */
  static List<Restriction> allOf(Model model) {
    List<Restriction> all = new ArrayList<>();
    for (int c = 0; c < model.constraints().size(); c++) {
      all.add(new Restriction(Kind.CONSTRAINT, c, model.constraints().get(c).name()));
    }
    for (int f = 0; f < model.objectives().size(); f++) {
      MinimizedObjective objective = model.objectives().get(f);
      if (!model.graph().isTotal(objective.node())) {
        all.add(new Restriction(Kind.DOMAIN, f, objective.objective().name()));
      }
    }
    for (int i = 0; i < model.variables().size(); i++) {
      Variable variable = model.variables().get(i);
      if (variable.catalogue() == null && variable.innerLo() > NEGATIVE_INFINITY) {
        all.add(new Restriction(Kind.LOWER_BOUND, i, variable.name() + ".lower"));
      }
      if (variable.catalogue() == null && variable.innerHi() < POSITIVE_INFINITY) {
        all.add(new Restriction(Kind.UPPER_BOUND, i, variable.name() + ".upper"));
      }
    }
    return all;
  }

  /** The problem that has these restrictions, and no others. */
  static DerivedModel only(Model model, Collection<Restriction> kept) {
    DerivedModel derived = new DerivedModel(model);
    BitSet lower = new BitSet();
    BitSet upper = new BitSet();
    for (Restriction restriction : kept) {
      int index = restriction.index;
      switch (restriction.kind) {
        case CONSTRAINT -> derived.constraints.add(model.constraints().get(index));
        case DOMAIN ->
            derived.requireDefined(restriction.name, model.objectives().get(index).node());
        case LOWER_BOUND -> lower.set(index);
        case UPPER_BOUND -> upper.set(index);
      }
    }
    for (int i = 0; i < derived.variables.size(); i++) {
      derived.variables.set(i, withBounds(derived.variables.get(i), lower.get(i), upper.get(i)));
    }
    return derived;
  }

  boolean isBound() {
    return kind == Kind.LOWER_BOUND || kind == Kind.UPPER_BOUND;
  }

  private static Variable withBounds(Variable variable, boolean lower, boolean upper) {
    if (variable.catalogue() != null || (lower && upper)) {
      return variable;
    }
    return new Variable(
        variable.name(),
        lower ? variable.outerLo() : NEGATIVE_INFINITY,
        lower ? variable.innerLo() : NEGATIVE_INFINITY,
        upper ? variable.innerHi() : POSITIVE_INFINITY,
        upper ? variable.outerHi() : POSITIVE_INFINITY,
        variable.integer(),
        lower ? variable.exactLo() : null,
        upper ? variable.exactHi() : null,
        "");
  }
}
