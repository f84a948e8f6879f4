package io.certifront.interval.extended;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;

/** Builds formulations from short texts. */
final class Formulations {
  private Formulations() {}

  /** A variable whose bounds are written B is binary. */
  static CompiledProblem problem(String variables, String objective, String constraints) {
    return RandomProblems.compile(
        "{variables: {"
            + variables.replace(": B", ": {bounds: [0, 1], type: integer}")
            + "}, minimize: '"
            + objective
            + "', constraints: {"
            + constraints
            + "}}");
  }

  static ExtendedFormulation of(String variables, String objective, String constraints) {
    CompiledProblem problem = problem(variables, objective, constraints);
    return ExtendedFormulation.of(problem, problem.domain(), new WorkCounter());
  }
}
