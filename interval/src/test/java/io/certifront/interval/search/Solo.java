package io.certifront.interval.search;

import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;

/** One worker on its own pool. */
final class Solo {
  final SearchTree pool;
  final Archive archive;
  private final ToleranceRule rule;
  private final SearchWorker worker;

  Solo(CompiledProblem problem, SearchOptions options, double relative) {
    pool = new SearchTree(problem, options, Long.MAX_VALUE);
    archive = new Archive(problem.objectives);
    rule = RandomProblems.tolerance(problem, relative);
    worker = new SearchWorker(pool, rule, new WorkCounter(), archive::add);
  }

  /** Goes on to this many nodes in all, and returns what is proved by then. */
  FrontEnclosure runTo(long nodes) {
    while (pool.nodes() < nodes && !pool.isFinished()) {
      worker.step();
    }
    return new FrontEnclosure(archive, pool.snapshot().bound(), rule.of(archive));
  }
}
