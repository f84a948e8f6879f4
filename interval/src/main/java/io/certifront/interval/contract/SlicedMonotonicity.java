package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The monotonicity test on slices of a subexpression that has many variables and is used more than
 * once. Cutting its range into slices removes that dependency from the derivatives without
 * splitting any variable. Each design lies in some slice, so a sign that holds in all holds on the
 * box.
 */
public final class SlicedMonotonicity implements Contractor {
  private static final int MIN_VARIABLES = 3;
  private static final int MAX_SHARED = 4;
  private static final int MAX_SLICES = 64;
  private static final int MAX_CANDIDATES = 200;
  private static final double MIN_STEP_SHARE = 1.0 / 512;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final IntervalJacobian jacobian;
  private final Monotonicity monotonicity;
  private final List<SharedExpression> sharedExpressions = new ArrayList<>();
  private final int[] directions;

  private static final class SharedExpression {
    final int slot;
    final int[] variables;

    SharedExpression(int slot, int[] variables) {
      this.slot = slot;
      this.variables = variables;
    }
  }

  /** As for {@link Monotonicity}, strictness asks that a design be dominated by its projection. */
  public SlicedMonotonicity(CompiledProblem problem, boolean strict, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    jacobian = new IntervalJacobian(problem, counter);
    monotonicity = new Monotonicity(problem, jacobian, strict);
    directions = new int[problem.variables.length];
    findSharedExpressions(problem.tape);
  }

  @Override
  public boolean contract(Region region) {
    for (int h = 0; h < sharedExpressions.size() && !counter.isStopped(); h++) {
      SharedExpression shared = sharedExpressions.get(h);
      if (!jacobian.update(region.box)) {
        return false;
      }
      // Slices say nothing of a jump or a gap between them.
      if (problem.hasGradients
          && jacobian.regularity().atLeast(Regularity.CONTINUOUS)
          && sweep(region, shared)) {
        for (int i : shared.variables) {
          monotonicity.project(region, i, directions[i]);
        }
      }
    }
    return true;
  }

  /** Returns whether some of the expression's variables have a direction in every slice. */
  private boolean sweep(Region region, SharedExpression shared) {
    double from = jacobian.ranges()[2 * shared.slot];
    double last = jacobian.ranges()[2 * shared.slot + 1];
    double step = (last - from) / 2;
    double minStep = MIN_STEP_SHARE * step;
    for (int i : shared.variables) {
      directions[i] = region.width(i) > 0 ? Monotonicity.DOWN | Monotonicity.UP : 0;
    }
    for (int slices = 0; slices < MAX_SLICES && step > minStep && !counter.isStopped(); slices++) {
      double to = Math.min(last, from + step);
      if (!jacobian.slice(shared.slot, from, to) || !intersectDirections(shared)) {
        step /= 3;
      } else if (to == last) {
        return true;
      } else {
        from = to;
        step *= 1.5;
      }
    }
    return false;
  }

  /** Keeps the directions that this slice shares, unless that would leave none. */
  private boolean intersectDirections(SharedExpression shared) {
    monotonicity.findDirections();
    boolean any = false;
    for (int i : shared.variables) {
      any |= (directions[i] & monotonicity.direction(i)) != 0;
    }
    for (int i : shared.variables) {
      directions[i] &= any ? monotonicity.direction(i) : directions[i];
    }
    return any;
  }

  /** Takes the first ones on the tape, since later ones depend on them. */
  private void findSharedExpressions(Tape tape) {
    int[] uses = new int[tape.valuesEnd];
    for (int slot = tape.constantsEnd; slot < tape.valuesEnd; slot++) {
      uses[tape.lefts[slot]]++;
      uses[tape.rights[slot]] += tape.rights[slot] == tape.lefts[slot] ? 0 : 1;
    }
    for (int slot = tape.constantsEnd, tried = 0;
        slot < tape.valuesEnd && tried < MAX_CANDIDATES && sharedExpressions.size() < MAX_SHARED;
        slot++) {
      if (uses[slot] > 1) {
        tried++;
        int[] variables = variablesOf(tape, slot);
        if (variables.length >= MIN_VARIABLES
            && sharedExpressions.stream()
                .noneMatch(
                    shared ->
                        variables.length <= shared.variables.length + 1
                            && Arrays.binarySearch(variables, shared.variables[0]) >= 0)) {
          sharedExpressions.add(new SharedExpression(slot, variables));
        }
      }
    }
  }

  private static int[] variablesOf(Tape tape, int root) {
    BitSet used = new BitSet();
    used.set(root);
    for (int slot = root; slot >= tape.constantsEnd; slot = used.previousSetBit(slot - 1)) {
      used.set(tape.lefts[slot]);
      used.set(tape.rights[slot]);
    }
    return used.get(0, tape.variables).stream().toArray();
  }
}
