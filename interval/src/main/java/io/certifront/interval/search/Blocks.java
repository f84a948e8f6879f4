package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.Meter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Use;
import io.certifront.interval.structure.Block;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the independent blocks of a problem with one objective apart, a node at a time. Their
 * bounds add up to a bound on the whole, and their best designs together make one of the whole. It
 * travels with the root node, so one worker uses it at a time.
 */
final class Blocks {
  /** The share of the whole's tolerance that the blocks' gaps may add up to. */
  private static final double GAP_SHARE = 0.5;

  private final List<Part> parts = new ArrayList<>();
  private final Deque<Part> unfinished = new ArrayDeque<>();
  private final SearchOptions options;
  private final ToleranceRule rule;
  private final Meter meter;
  private final double[] design;
  private long stepsToReport;

  /** One block's own search. */
  private static final class Part {
    final Block block;
    @Nullable Pool pool;
    @Nullable SearchWorker worker;
    @Nullable CertifiedPoint best;
    double bound = NEGATIVE_INFINITY;

    Part(Block block) {
      this.block = block;
    }
  }

  Blocks(List<Block> blocks, Workbench bench, double leastTolerance) {
    blocks.forEach(block -> parts.add(new Part(block)));
    unfinished.addAll(parts);
    options = bench.options.with(SearchOptions.Part.BLOCKS, Use.OFF);
    rule = new ToleranceRule(0, new double[] {GAP_SHARE * leastTolerance / blocks.size()});
    meter = new Meter(bench.meter::isStopped);
    design = new double[bench.problem.variables.length];
    stepsToReport = parts.size();
  }

  /**
   * Works on one node of one block. Returns false once the blocks can tell no more about the root.
   */
  boolean advance(Region root, Workbench bench) {
    long before = meter.work();
    Part part = unfinished.remove();
    if (step(part)) {
      unfinished.add(part);
    }
    bench.meter.add(meter.work() - before);
    if (--stepsToReport <= 0 || unfinished.isEmpty()) {
      report(root, bench);
    }
    return !unfinished.isEmpty();
  }

  private boolean step(Part part) {
    if (part.worker == null) {
      part.pool = new Pool(part.block.compile(), options, Long.MAX_VALUE);
      part.worker = new SearchWorker(part.pool, rule, meter, point -> part.best = point);
    }
    part.worker.step();
    return !requireNonNull(part.pool).isFinished();
  }

  private void report(Region root, Workbench bench) {
    double least = 0;
    boolean complete = true;
    stepsToReport = parts.size();
    for (Part part : parts) {
      Pool pool = requireNonNull(part.pool);
      List<double[]> bound = pool.snapshot().bound();
      if (bound.isEmpty()) {
        root.lo[0] = POSITIVE_INFINITY;
        return;
      }
      part.bound = bound.get(0)[0];
      least = addDown(least, part.bound);
      stepsToReport += pool.size() / 4;
      CertifiedPoint best = part.best;
      complete &= best != null;
      int[] variables = part.block.variables();
      for (int i = 0; best != null && i < variables.length; i++) {
        design[variables[i]] = best.x()[i];
      }
    }
    root.lo[0] = Math.max(root.lo[0], least);
    if (complete) {
      bench.prospector.tryAsItIs(design);
      bench.frontier.refresh();
      double enough = GAP_SHARE * bench.frontier.unit()[0] / parts.size();
      unfinished.removeIf(part -> requireNonNull(part.best).worst()[0] - part.bound <= enough);
    }
  }
}
