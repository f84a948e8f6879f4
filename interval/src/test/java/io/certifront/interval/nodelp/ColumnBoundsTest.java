package io.certifront.interval.nodelp;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.contract.Region;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.lp.SparseSimplex;
import io.certifront.interval.node.ColumnSplit;
import io.certifront.interval.node.Subproblem;
import io.certifront.interval.node.WarmStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnBoundsTest {
  private final CompiledProblem problem =
      RandomProblems.compile("{variables: {x: [0, 1], y: [0, 1]}, minimize: 'sin(3*x + y)'}");
  private final NodeLpTrials node = new NodeLpTrials(problem, problem.domain(), new WorkCounter());
  private final Subproblem whole = new Subproblem(Region.whole(problem));

  /** The rows of such a parent may rest on a cutoff that only its own ideal point gave. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNodeWithTheGlobalBoundsIsGlobalOnlyIfItsParentWas(boolean parentGlobal) {
    whole.warmStart =
        new WarmStart(new SparseSimplex(1, new WorkCounter()).basis(), 0, parentGlobal);
    assertThat(node.enter(whole)).isTrue();
    assertThat(node.bounds.mark()).isZero();
    assertThat(node.bounds.isGlobal()).isEqualTo(parentGlobal);
  }

  @Test
  void aSplitOfAColumnHoldsInItsNodeAlone() {
    splitTheSum(node.formulation.fingerprint());
    assertThat(whole.region.box[0]).isCloseTo(2.5 / 3, within(1e-12));
    assertThat(node.bounds.isGlobal()).isFalse();

    Subproblem other = new Subproblem(Region.whole(problem));
    assertThat(node.enter(other)).isTrue();
    assertThat(other.region.box).containsExactly(problem.domain());
  }

  @Test
  void theSplitsOfAnotherFormulationAreForgotten() {
    CompiledProblem similar =
        RandomProblems.compile("{variables: {x: [0, 1], y: [0, 1]}, minimize: 'cos(3*x + y)'}");
    splitTheSum(ExtendedFormulation.of(similar, similar.domain(), new WorkCounter()).fingerprint());
    assertThat(whole.region.box).containsExactly(problem.domain());
  }

  private void splitTheSum(long formulation) {
    whole.formulation = formulation;
    whole.columnSplits = new ColumnSplit(2, 3.5, POSITIVE_INFINITY, null);
    assertThat(node.enter(whole)).isTrue();
  }
}
