package io.certifront.core.nl;

import io.certifront.core.piecewise.Conditionals;
import io.certifront.core.piecewise.Steps;
import java.util.BitSet;

/** Builds the comparisons and the logic of {@code if}. A condition is a node that is 0 or 1. */
final class NlConditions {
  private final Steps steps;
  private final Conditionals conditionals;
  private final BitSet conditions = new BitSet();

  NlConditions(Steps steps) {
    this.steps = steps;
    conditionals = new Conditionals(steps);
  }

  int choose(int condition, int then, int otherwise) {
    return conditionals.choose(truth(condition), then, otherwise);
  }

  int not(int condition) {
    return noted(steps.not(truth(condition)));
  }

  int and(int first, int second) {
    return noted(conditionals.and(truth(first), truth(second)));
  }

  int or(int first, int second) {
    return noted(conditionals.or(truth(first), truth(second)));
  }

  int below(int a, int b) {
    return noted(steps.below(a, b));
  }

  int atMost(int a, int b) {
    return noted(steps.atMost(a, b));
  }

  int equal(int a, int b) {
    return noted(steps.equal(a, b));
  }

  /** Any number but 0 is true. */
  private int truth(int node) {
    return conditions.get(node) ? node : steps.not(steps.equal(node, steps.builder().number(0)));
  }

  private int noted(int condition) {
    conditions.set(condition);
    return condition;
  }
}
