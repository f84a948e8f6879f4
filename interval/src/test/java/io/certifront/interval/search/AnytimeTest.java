package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Range;
import io.certifront.interval.RandomProblems;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnytimeTest {
  @Test
  void theGapShrinksSteadilyBecauseTheDeepestNodeGoesFirst() {
    Solo search = new Solo(RandomProblems.config("kim"), SearchOptions.DEFAULT, 1e-4);
    double coarse = search.runTo(500).gap();
    double finer = search.runTo(2000).gap();
    assertThat(coarse).isLessThan(2000);
    assertThat(finer).isLessThan(coarse / 10);
  }

  @Test
  void theRemainingDomainShrinksAroundTheOptimum() {
    Solo search = new Solo(RandomProblems.config("eggholder"), SearchOptions.DEFAULT, 1e-12);
    List<Range> domain = List.of();
    for (long nodes = 100; !search.runTo(nodes).isProof(); nodes += 10) {
      domain = search.pool.snapshot().domain();
    }
    assertThat(domain).hasSize(5).allMatch(range -> range.high() - range.low() < 100);
  }
}
