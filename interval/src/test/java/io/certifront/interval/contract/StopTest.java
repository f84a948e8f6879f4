package io.certifront.interval.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.reject.PairMonotonicity;
import io.certifront.interval.structure.TreeDynamicProgramming;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Rules whose work grows faster than the problem must end soon after the stop signal. */
class StopTest {
  /** The signal comes at this much work, and a rule may do as much again. */
  private static final long WORK = 2_000_000;

  private static final CompiledProblem COUPLED =
      RandomProblems.compile(
          """
          variables:
            x[1..1500]: [-9, 9]
          define: {total: 'sum(x[i] for i in 1..1500)'}
          minimize: sum(x[i]*sin(x[i]) for i in 1..1500) + cos(total)
          constraints: ['total*x[1] <= 0.001']
          """);

  private WorkCounter counter = new WorkCounter();

  @BeforeEach
  void stopAfterSomeWork() {
    counter = new WorkCounter(() -> counter.work() >= WORK);
  }

  @Test
  void boxConsistency() {
    // It leaves out a function as large as the coupled one, so this has many small ones.
    CompiledProblem problem =
        RandomProblems.compile(
            """
            variables: {'x[1..60]': [-8, 8]}
            minimize: x[1]
            constraints:
              - sum(sin(k*x[i])*x[i+1] for i in 1..59) <= k/10 for k in 1..200
            """);
    IntervalJacobian covering = new IntervalJacobian(problem, new WorkCounter());
    assertStops(new BoxConsistency(problem, covering, counter), Region.whole(problem));
  }

  @Test
  void pairMonotonicity() {
    assertStops(new PairMonotonicity(COUPLED, jacobian(), counter), interior());
  }

  @Test
  void shaving() {
    assertStops(new Shaving(COUPLED, new Hc4(COUPLED, counter), counter), interior());
  }

  @Test
  void exactRanges() {
    CompiledProblem problem =
        RandomProblems.compile(
            "{variables: {x: [-90, 90]}, minimize: 'sum(sin(k*x + k) for k in 1..300)'}");
    assertStops(new ExactRanges(problem, counter), Region.whole(problem));
  }

  @Test
  void treeDynamicProgramming() {
    CompiledProblem problem =
        RandomProblems.compile(
            """
            variables:
              x[1..3]: [-9, 9]
            minimize: sum(sin(k*x[i]*x[i+1]) for i in 1..2 for k in 1..40)
            """);
    assertStops(
        new TreeDynamicProgramming(problem, (design, region) -> true, counter),
        Region.whole(problem));
  }

  private IntervalJacobian jacobian() {
    return new IntervalJacobian(COUPLED, counter);
  }

  private static Region interior() {
    Region region = Region.whole(COUPLED);
    for (int i = 0; i < COUPLED.variables.length; i++) {
      region.narrow(i, -8, 8);
    }
    return region;
  }

  private void assertStops(Contractor contractor, Region region) {
    assertThat(contractor.contract(region)).isTrue();
    assertThat(counter.work()).isBetween(WORK, 2 * WORK);
  }
}
