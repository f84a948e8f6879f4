package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.Meter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Use;
import io.certifront.interval.structure.Block;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Solves the independent blocks of a problem with one objective apart, a node at a time. Their
 * bounds add up to a bound on the whole, and their best designs together make one of the whole. It
 * travels with the root node, so one worker uses it at a time.
 */
final class Blocks {
  /** The share of the whole's tolerance that the blocks' gaps may add up to. */
  private static final double GAP_SHARE = 0.5;

  private final List<BlockSolver> solvers = new ArrayList<>();
  private final Deque<BlockSolver> unfinished = new ArrayDeque<>();

  /** What it will take up at its first turn; empty from then on. */
  private List<SearchState.BlockSearch> saved = List.of();

  private long stepsToReport;
  private int boxes;

  Blocks(List<Block> blocks, Workbench bench) {
    start(blocks, bench);
  }

  Blocks(List<SearchState.BlockSearch> saved) {
    this.saved = saved;
  }

  List<SearchState.BlockSearch> save() {
    Set<BlockSolver> waiting = new HashSet<>(unfinished);
    return solvers.isEmpty()
        ? saved
        : solvers.stream().map(solver -> solver.save(!waiting.contains(solver))).toList();
  }

  /** How many boxes the blocks held at the last report. */
  int boxes() {
    return boxes;
  }

  /**
   * Works on one node of one block. Returns false once the blocks can tell no more about the root.
   */
  boolean advance(Region root, Workbench bench) {
    if (solvers.isEmpty()) {
      start(Block.of(bench.problem), bench);
    }
    BlockSolver solver = unfinished.poll();
    if (solver != null && solver.step(bench.meter)) {
      unfinished.add(solver);
    }
    if (!solvers.isEmpty() && (--stepsToReport <= 0 || unfinished.isEmpty())) {
      report(root, bench);
    }
    return !unfinished.isEmpty();
  }

  private void start(List<Block> blocks, Workbench bench) {
    SearchOptions options = bench.options.with(SearchOptions.Part.BLOCKS, Use.OFF);
    double leastTolerance = bench.rule.of(new Archive(1))[0];
    ToleranceRule rule =
        new ToleranceRule(0, new double[] {GAP_SHARE * leastTolerance / blocks.size()});
    Meter meter = new Meter(bench.meter::isStopped);
    for (int b = 0; b < blocks.size(); b++) {
      BlockSolver solver = new BlockSolver(blocks.get(b), options, rule, meter);
      solvers.add(solver);
      if (!(b < saved.size() && solver.load(saved.get(b)) && saved.get(b).finished())) {
        unfinished.add(solver);
      }
    }
    saved = List.of();
    stepsToReport = solvers.size();
  }

  private void report(Region root, Workbench bench) {
    double[] design = new double[bench.problem.variables.length];
    double least = 0;
    boolean complete = true;
    stepsToReport = solvers.size();
    boxes = 0;
    for (BlockSolver solver : solvers) {
      double bound = solver.measure();
      if (bound == POSITIVE_INFINITY) {
        root.lo[0] = POSITIVE_INFINITY;
        return;
      }
      least = addDown(least, bound);
      stepsToReport += solver.size() / 4;
      boxes += solver.size();
      complete &= solver.writeBest(design);
    }
    root.lo[0] = Math.max(root.lo[0], least);
    if (complete) {
      bench.prospector.tryAsItIs(design);
      bench.frontier.refresh();
      double enough = GAP_SHARE * bench.frontier.unit()[0] / solvers.size();
      unfinished.removeIf(solver -> solver.gap() <= enough);
    }
  }
}
