package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.extended.ExtendedFormulation;
import org.jspecify.annotations.Nullable;

/** The extended formulation of a search, which the first worker to need it builds for all. */
final class SharedFormulation {
  private final CompiledProblem problem;
  private final double[] box;
  private @Nullable ExtendedFormulation formulation;

  SharedFormulation(CompiledProblem problem, double[] box) {
    this.problem = problem;
    this.box = box;
  }

  /** Throws a {@code StoppedException} if the counter's signal comes first. */
  synchronized ExtendedFormulation get(WorkCounter counter) {
    if (formulation == null) {
      Region domain = Region.whole(problem);
      System.arraycopy(box, 0, domain.box, 0, box.length);
      boolean feasible = new Hc4(problem, counter).contract(domain);
      formulation = ExtendedFormulation.of(problem, feasible ? domain.box : box, counter);
    }
    return formulation;
  }
}
