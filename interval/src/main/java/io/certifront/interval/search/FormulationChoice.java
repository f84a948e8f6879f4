package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.interval.contract.Region;
import java.util.Arrays;

/**
 * Says whether a search begins on the problem's own variables, with interval contractors and the
 * dense relaxation, or on the extended formulation, with branch and cut. A {@link Race} may change
 * that later. The proof holds either way.
 */
final class FormulationChoice {
  /** From this many integer variables on, the search begins with branch and cut. */
  private static final int MIN_INTEGERS = 10;

  /** Up to this many bounded variables, branch and cut has nothing to gain. */
  private static final int MAX_SMALL = 8;

  /** A mixed-integer model with more variables than this is left to branch and cut alone. */
  private static final int MAX_RACED = 80;

  private FormulationChoice() {}

  /** Whether a node is processed by branch and cut. */
  static boolean isExtended(SearchOptions options, Node node) {
    return isAllowed(options) && (node.history.extended || isForced(options));
  }

  static boolean beginsExtended(CompiledProblem problem, SearchOptions options) {
    long integers = Arrays.stream(problem.variables).filter(Variable::integer).count();
    return isAllowed(options) && integers >= MIN_INTEGERS;
  }

  /** Whether both formulations deserve a try. */
  static boolean isOpen(CompiledProblem problem, SearchOptions options) {
    return isAllowed(options)
        && !isForced(options)
        && (problem.variables.length <= MAX_RACED || !beginsExtended(problem, options))
        && (problem.variables.length > MAX_SMALL || !Region.whole(problem).isBounded());
  }

  private static boolean isAllowed(SearchOptions options) {
    return options.has(SearchOptions.Part.SPARSE_LP)
        && options.method() == SearchOptions.Method.DIRECT
        && !SearchGoal.of(options).keepsEveryOptimum();
  }

  private static boolean isForced(SearchOptions options) {
    return options.use(SearchOptions.Part.SPARSE_LP) == SearchOptions.Use.ON;
  }
}
