package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class AllocationTest {
  /** One array of ranges for this problem's tape would be several times as much. */
  private static final long MAX_BYTES_PER_NODE = 700;

  @Test
  void aNodeAllocatesLittleMoreThanItsPlaceInTheTree() {
    CompiledProblem keane =
        RandomProblems.compile(
            """
            variables: {"x[1..8]": [0, 10]}
            minimize: -abs(sum(cos(x[i])^4 for i in 1..8) - 2*prod(cos(x[i])^2 for i in 1..8))/sqrt(sum(i*x[i]^2 for i in 1..8))
            constraints: ["prod(x[i] for i in 1..8) >= 0.75"]
            """);
    SearchOptions options =
        SearchOptions.DEFAULT
            .with(SearchOptions.Part.SPARSE_LP, SearchOptions.Use.OFF)
            .with(SearchOptions.Part.LOCAL_SOLVER, SearchOptions.Use.OFF);
    SearchTree tree = new SearchTree(keane, options, Long.MAX_VALUE);
    SearchWorker worker =
        new SearchWorker(
            tree, RandomProblems.tolerance(keane, 1e-6), new WorkCounter(), point -> {});
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int step = 0; step < 2000; step++) {
      worker.step();
    }
    long nodes = tree.nodes();
    long bytes = threads.getCurrentThreadAllocatedBytes();
    for (int step = 0; step < 2000; step++) {
      worker.step();
    }
    assertThat((threads.getCurrentThreadAllocatedBytes() - bytes) / (tree.nodes() - nodes))
        .isBetween(1L, MAX_BYTES_PER_NODE);
  }
}
