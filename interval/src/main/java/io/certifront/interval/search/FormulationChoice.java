package io.certifront.interval.search;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.interval.separable.SeparableForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a search begins on the problem's own variables, with interval contractors and the
 * dense relaxation, or on the extended formulation, with branch and cut. A {@link Race} may change
 * that later. The proof holds either way.
 */
final class FormulationChoice {
  /** From this many integer variables on, the search begins with branch and cut. */
  private static final int MIN_INTEGERS = 10;

  /** So it does with this many integer variables and as many linear constraints. */
  private static final int MIN_MIXED = 3;

  /** The same for a front. */
  private static final int MIN_FRONT_INTEGERS = 4;

  /** So does the search for a front with this many variables and linear constraints. */
  private static final int MIN_LARGE_VARIABLES = 16;

  private static final int MIN_LINEAR_CONSTRAINTS = 8;

  /** A continuous problem with fewer variables for each objective gets a longer head start. */
  private static final int MAX_SMALL = 30;

  private static final double MIN_HEAD_START = 3e7;
  private static final double MAX_HEAD_START = 1e9;

  /** A mixed-integer model with more variables than this is left to branch and cut alone. */
  private static final int MAX_RACED = 80;

  private FormulationChoice() {}

  /** Whether a node is processed by branch and cut. */
  static boolean isExtended(SearchOptions options, Node node) {
    return (node.history.extended || isForced(options)) && isAllowed(options);
  }

  static boolean beginsExtended(CompiledProblem problem, SearchOptions options) {
    long integers = Arrays.stream(problem.variables).filter(Variable::integer).count();
    return isAllowed(options)
        && (isMixedLinear(problem, integers)
            || integers >= (problem.objectives == 1 ? MIN_INTEGERS : MIN_FRONT_INTEGERS)
            || isLargeLinearFront(problem))
        && separableForm(problem, options) == null;
  }

  /** Null unless the search on the problem's own variables is to decompose it. */
  static @Nullable SeparableForm separableForm(CompiledProblem problem, SearchOptions options) {
    return options.has(SearchOptions.Part.DECOMPOSITION) && !options.paves()
        ? SeparableForm.of(problem)
        : null;
  }

  /** Such a front needs many linear programs, which are far cheaper sparse and warm-started. */
  private static boolean isLargeLinearFront(CompiledProblem problem) {
    return problem.objectives > 1
        && problem.variables.length >= MIN_LARGE_VARIABLES
        && linearConstraints(problem) >= MIN_LINEAR_CONSTRAINTS;
  }

  /** Whether branch and cut is likely to end first, though the other's root may prove more. */
  static boolean favoursExtended(CompiledProblem problem) {
    return problem.objectives == 1
        && problem.variables.length >= MAX_SMALL
        && linearConstraints(problem) >= MIN_LINEAR_CONSTRAINTS;
  }

  /** A few yes/no choices that switch linear rows are mostly decided at the root. */
  private static boolean isMixedLinear(CompiledProblem problem, long integers) {
    return problem.objectives == 1
        && integers >= MIN_MIXED
        && linearConstraints(problem) >= MIN_MIXED;
  }

  private static long linearConstraints(CompiledProblem problem) {
    return !problem.hasHessians
        ? 0
        : Arrays.stream(problem.hessians, problem.objectives, problem.functions)
            .filter(hessian -> hessian.length == 0)
            .count();
  }

  /** Whether both formulations deserve a try. */
  static boolean isOpen(CompiledProblem problem, SearchOptions options) {
    return isAllowed(options)
        && !isForced(options)
        && (problem.variables.length <= MAX_RACED || !beginsExtended(problem, options));
  }

  /**
   * The work that the first formulation gets alone. The fewer variables a continuous problem has,
   * the less branch and cut can gain on it, and the longer that is. One that favours branch and cut
   * gets only its root.
   */
  static double headStart(CompiledProblem problem) {
    if (favoursExtended(problem) && Arrays.stream(problem.variables).noneMatch(Variable::integer)) {
      return 0;
    }
    if (Arrays.stream(problem.variables).anyMatch(Variable::integer)) {
      return MIN_HEAD_START;
    }
    double smallness = (double) MAX_SMALL * problem.objectives / problem.variables.length;
    return Interval.clamp(MIN_HEAD_START * Math.pow(smallness, 3), MIN_HEAD_START, MAX_HEAD_START);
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
