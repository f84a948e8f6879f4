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
 * The monotonicity test through a <em>hub</em>: a subexpression in many variables that is used more
 * than once. Its range is cut into slices, which removes that dependency from the slopes without
 * splitting any variable. Each design lies in some slice, so a sign that holds in all holds on the
 * box.
 */
public final class SlicedMonotonicity implements Contractor {
  private static final int LEAST_VARIABLES = 3;
  private static final int MOST_HUBS = 4;
  private static final int MOST_SLICES = 64;
  private static final double THINNEST = 1.0 / 512;

  private final CompiledProblem problem;
  private final IntervalJacobian slopes;
  private final Monotonicity monotonicity;
  private final List<Hub> hubs = new ArrayList<>();
  private final int[] directions;

  private static final class Hub {
    final int slot;
    final int[] variables;

    Hub(int slot, int[] variables) {
      this.slot = slot;
      this.variables = variables;
    }
  }

  /** As for {@link Monotonicity}, strictness asks that a design be dominated by its projection. */
  public SlicedMonotonicity(CompiledProblem problem, boolean strict, WorkCounter meter) {
    this.problem = problem;
    slopes = new IntervalJacobian(problem, meter);
    monotonicity = new Monotonicity(problem, slopes, strict);
    directions = new int[problem.variables.length];
    findHubs(problem.tape);
  }

  @Override
  public boolean contract(Region region) {
    for (int h = 0; h < hubs.size(); h++) {
      Hub hub = hubs.get(h);
      if (!slopes.update(region.box)) {
        return false;
      }
      // Slices say nothing of a jump or a gap between them.
      if (problem.hasGradients
          && slopes.regularity().atLeast(Regularity.CONTINUOUS)
          && sweep(region, hub)) {
        for (int i : hub.variables) {
          monotonicity.project(region, i, directions[i]);
        }
      }
    }
    return true;
  }

  /** Returns whether some of the hub's variables have a direction in every slice. */
  private boolean sweep(Region region, Hub hub) {
    double from = slopes.ranges()[2 * hub.slot];
    double last = slopes.ranges()[2 * hub.slot + 1];
    double step = (last - from) / 2;
    double thinnest = THINNEST * step;
    for (int i : hub.variables) {
      directions[i] = region.width(i) > 0 ? Monotonicity.FALL | Monotonicity.RISE : 0;
    }
    for (int slices = 0; slices < MOST_SLICES && step > thinnest; slices++) {
      double to = Math.min(last, from + step);
      if (!slopes.slice(hub.slot, from, to) || !agree(hub)) {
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
  private boolean agree(Hub hub) {
    monotonicity.judge();
    boolean any = false;
    for (int i : hub.variables) {
      any |= (directions[i] & monotonicity.direction(i)) != 0;
    }
    for (int i : hub.variables) {
      directions[i] &= any ? monotonicity.direction(i) : directions[i];
    }
    return any;
  }

  /** Takes the first ones on the tape, since later ones depend on them. */
  private void findHubs(Tape tape) {
    int[] uses = new int[tape.valuesEnd];
    for (int slot = tape.constantsEnd; slot < tape.valuesEnd; slot++) {
      uses[tape.lefts[slot]]++;
      uses[tape.rights[slot]] += tape.rights[slot] == tape.lefts[slot] ? 0 : 1;
    }
    for (int slot = tape.constantsEnd, tried = 0;
        slot < tape.valuesEnd && tried < 200 && hubs.size() < MOST_HUBS;
        slot++) {
      if (uses[slot] > 1) {
        tried++;
        int[] variables = variablesOf(tape, slot);
        if (variables.length >= LEAST_VARIABLES
            && hubs.stream()
                .noneMatch(
                    hub ->
                        variables.length <= hub.variables.length + 1
                            && Arrays.binarySearch(variables, hub.variables[0]) >= 0)) {
          hubs.add(new Hub(slot, variables));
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
