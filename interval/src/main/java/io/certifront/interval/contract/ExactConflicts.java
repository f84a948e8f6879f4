package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.certify.ExactInfeasibility;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Removes choices of the integers, and boxes, that {@link ExactInfeasibility} refutes. Each
 * conflict that it finds for one choice is kept as a nogood: some integers with the values that
 * they cannot all have. As a contractor it propagates the nogoods.
 */
public final class ExactConflicts implements Contractor {
  private static final int MAX_NOGOODS = 1000;

  @SuppressWarnings("ArrayRecordComponent") // Nogoods are never compared.
  private record Nogood(int[] variables, double[] values) {}

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final List<Nogood> nogoods = new ArrayList<>();

  public ExactConflicts(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
  }

  /** Tests the integers of a design, rounded. Returns whether that gave a new nogood. */
  public boolean learn(double[] design, long maxWork) {
    double[] box = problem.domain();
    for (int i = 0; i < design.length; i++) {
      if (problem.variables[i].integer()) {
        Arrays.fill(box, 2 * i, 2 * i + 2, problem.variables[i].nearest(design[i]));
      }
    }
    double[] unused = new double[0];
    if (nogoods.size() >= MAX_NOGOODS || !contract(new Region(box, unused, unused))) {
      return false;
    }
    List<BitSet> conflicts = ExactInfeasibility.conflicts(problem, box, design, maxWork, counter);
    for (BitSet conflict : conflicts) {
      int[] integers = conflict.stream().filter(i -> problem.variables[i].integer()).toArray();
      nogoods.add(
          new Nogood(integers, Arrays.stream(integers).mapToDouble(i -> box[2 * i]).toArray()));
    }
    return !conflicts.isEmpty();
  }

  /** Whether the constraints contradict each other on this very box. */
  public boolean refutes(Region region, long maxWork) {
    double[] middle = new double[problem.variables.length];
    region.middle(middle);
    return !ExactInfeasibility.conflicts(problem, region.box, middle, maxWork, counter).isEmpty();
  }

  @Override
  public boolean contract(Region region) {
    for (int n = 0; n < nogoods.size(); n++) {
      if (!propagate(nogoods.get(n), region)) {
        return false;
      }
    }
    return true;
  }

  /** If all its variables but one have their values, that one must not. */
  private boolean propagate(Nogood nogood, Region region) {
    int open = -1;
    for (int k = 0; k < nogood.variables().length; k++) {
      counter.add(4);
      int i = nogood.variables()[k];
      if (region.box[2 * i] != nogood.values()[k] || region.width(i) != 0) {
        if (open >= 0) {
          return true;
        }
        open = k;
      }
    }
    if (open < 0) {
      return false;
    }
    int i = nogood.variables()[open];
    double value = nogood.values()[open];
    return region.narrow(
        i,
        region.box[2 * i] == value ? Rounding.addDown(value, 1) : Double.NEGATIVE_INFINITY,
        region.box[2 * i + 1] == value ? Rounding.subUp(value, 1) : Double.POSITIVE_INFINITY);
  }
}
