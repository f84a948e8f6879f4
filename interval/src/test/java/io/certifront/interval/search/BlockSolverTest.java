package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.front.ToleranceRule;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.structure.IndependentBlock;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A saved search proves nothing about a block that another release has cut out differently. */
class BlockSolverTest {
  private final List<IndependentBlock> blocks =
      IndependentBlock.of(
          RandomProblems.compile(
              "{variables: {x: [0, 3], y: [0, 3]}, minimize: sin(2*x) + 5*sin(3*y)}"));

  @Test
  void aSavedSearchIsTakenUpByItsOwnBlock() {
    BlockSolver resumed = solver(0);

    assertThat(resumed.load(solved(0).save(-1))).isTrue();
    assertThat(resumed.measure()).isEqualTo(solved(0).measure()).isBetween(-1.00001, -1.0);
  }

  @Test
  void aSavedSearchOfAnotherBlockIsLeft() {
    BlockSolver other = solver(1);

    assertThat(other.load(solved(0).save(-1))).isFalse();
    assertThat(finish(other).measure()).isBetween(-5.00001, -5.0);
  }

  private BlockSolver solved(int block) {
    return finish(solver(block));
  }

  private BlockSolver solver(int block) {
    ToleranceRule rule = new ToleranceRule(0, new double[] {1e-6});
    return new BlockSolver(blocks.get(block), SearchOptions.DEFAULT, rule, new WorkCounter());
  }

  private static BlockSolver finish(BlockSolver solver) {
    while (solver.step(new WorkCounter())) {
      // Each turn is a node.
    }
    return solver;
  }
}
