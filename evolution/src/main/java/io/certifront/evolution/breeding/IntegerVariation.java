package io.certifront.evolution.breeding;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Crossover and mutation of the integer part of a design. Both mind the constraints that hold only
 * integer variables, such as "exactly one of these", which a blind change almost always breaks.
 */
public final class IntegerVariation {
  private static final int MAX_REPAIR_STEPS = 8;
  private static final double FEASIBILITY_TOLERANCE = 1e-9;

  /** The integer variables that are not fixed. */
  public final int[] integers;

  private final CompiledProblem problem;
  private final SplittableRandom random;
  private final WorkCounter counter;
  private final PointEvaluator evaluator;

  /** The constraints that hold no continuous variable. */
  private final int[] rows;

  public IntegerVariation(CompiledProblem problem, SplittableRandom random, WorkCounter counter) {
    this.problem = problem;
    this.random = random;
    this.counter = counter;
    evaluator = new PointEvaluator(problem.tape);
    integers = IntStream.range(0, problem.variables.length).filter(this::isFreeInteger).toArray();
    rows =
        IntStream.range(problem.objectives, problem.functions)
            .filter(
                f ->
                    Arrays.stream(problem.gradientVariables[f])
                        .noneMatch(i -> problem.variables[i].isMovable()))
            .toArray();
  }

  /**
   * Partition crossover (Whitley, Hains and Howe 2009). The variables in which the parents differ
   * fall into groups that no row joins, and each group comes whole from one parent. So the child
   * meets each row that both parents meet.
   */
  public double[] cross(double[] first, double[] second) {
    int[] groups = new int[first.length];
    Arrays.setAll(groups, i -> i);
    for (int row : rows) {
      int last = -1;
      for (int i : problem.gradientVariables[row]) {
        if (first[i] != second[i]) {
          groups[representative(groups, i)] = representative(groups, last < 0 ? i : last);
          last = i;
        }
      }
    }
    boolean[] takesSecond = new boolean[first.length];
    for (int i : integers) {
      takesSecond[i] = random.nextBoolean();
    }
    double[] child = first.clone();
    for (int i : integers) {
      child[i] = takesSecond[representative(groups, i)] ? second[i] : first[i];
    }
    counter.add(2L * problem.tape.valuesEnd);
    return child;
  }

  /**
   * Moves one integer by 1, and then others until the rows hold again. Returns false if they do
   * not.
   */
  public boolean mutate(double[] x) {
    int variable = integers[random.nextInt(integers.length)];
    int step = random.nextBoolean() ? 1 : -1;
    x[variable] += canMove(x, variable, step) ? step : -step;
    return repair(x, variable, MAX_REPAIR_STEPS);
  }

  /** Moves integers by 1 until the rows hold, from however far. Returns false if they do not. */
  public boolean repair(double[] x) {
    return repair(x, -1, 2 * integers.length);
  }

  /** The variable that moved last stays, so that a step is never just undone. */
  private boolean repair(double[] x, int lastMoved, int maxSteps) {
    int moved = lastMoved;
    for (int steps = 0; ; steps++) {
      int row = violatedRow(x);
      if (row < 0) {
        return true;
      }
      moved = steps == maxSteps || counter.isStopped() ? -1 : moveToward(row, x, moved);
      if (moved < 0) {
        return false;
      }
    }
  }

  /** One of the violated rows, drawn at random; negative if there is none. */
  private int violatedRow(double[] x) {
    counter.add(3L * problem.tape.valuesEnd);
    evaluator.evaluate(x);
    int chosen = -1;
    int violated = 0;
    for (int row : rows) {
      if (problem.violation(row, evaluator.values[problem.roots[row]]) > FEASIBILITY_TOLERANCE
          && random.nextInt(++violated) == 0) {
        chosen = row;
      }
    }
    return chosen;
  }

  /** Moves a variable so as to reduce a row's violation, and returns it; negative if none can. */
  private int moveToward(int row, double[] x, int staying) {
    counter.add(3L * (problem.tape.gradientsEnd - problem.tape.valuesEnd));
    evaluator.evaluateGradients();
    double excess = evaluator.values[problem.roots[row]];
    int chosen = -1;
    int chosenStep = 0;
    int candidates = 0;
    for (int e = 0; e < problem.gradientVariables[row].length; e++) {
      int i = problem.gradientVariables[row][e];
      int step = (int) -Math.signum(excess * evaluator.values[problem.gradientSlots[row][e]]);
      if (step != 0 && i != staying && canMove(x, i, step) && random.nextInt(++candidates) == 0) {
        chosen = i;
        chosenStep = step;
      }
    }
    if (chosen >= 0) {
      x[chosen] += chosenStep;
    }
    return chosen;
  }

  private boolean canMove(double[] x, int i, int step) {
    return isFreeInteger(i) && problem.variables[i].nearest(x[i] + step) == x[i] + step;
  }

  private boolean isFreeInteger(int i) {
    Variable variable = problem.variables[i];
    return variable.integer() && variable.innerLo() < variable.innerHi();
  }

  private static int representative(int[] groups, int member) {
    int at = member;
    while (groups[at] != at) {
      groups[at] = groups[groups[at]];
      at = groups[at];
    }
    return at;
  }
}
