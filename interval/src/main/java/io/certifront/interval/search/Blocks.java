package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Use;
import io.certifront.interval.structure.IndependentBlock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves the independent blocks of a problem with one objective apart, a node at a time. Their
 * bounds add up to a bound on the whole, and their best designs together make one of the whole. It
 * travels with the root node. A worker takes a block from it and passes the root on at once, so as
 * many blocks are worked on as there are workers.
 */
final class Blocks {
  /** Each block keeps a search of its own in memory, and each of its turns copies the root. */
  static final int MAX_BLOCKS = 10_000;

  /** The share of the whole's tolerance that the blocks' gaps may add up to. */
  private static final double GAP_SHARE = 0.5;

  private final List<BlockSolver> solvers = new ArrayList<>();
  private final Deque<BlockSolver> waiting = new ArrayDeque<>();

  /** What it will take up at its first turn; empty from then on. */
  private List<SearchState.BlockSearch> saved = List.of();

  private int inProgress;
  private long stepsToReport;
  private volatile int boxes;

  Blocks(List<IndependentBlock> blocks, WorkerContext context) {
    start(blocks, context);
  }

  Blocks(List<SearchState.BlockSearch> saved) {
    this.saved = saved;
  }

  /** No worker is running: the threads have paused, or the tree leases its boxes and has none. */
  List<SearchState.BlockSearch> save() {
    Map<BlockSolver, Integer> turns = new HashMap<>();
    waiting.forEach(solver -> turns.put(solver, turns.size()));
    return solvers.isEmpty()
        ? saved
        : solvers.stream().map(solver -> solver.save(turns.getOrDefault(solver, -1))).toList();
  }

  /** How many boxes the blocks held at the last report. */
  int boxes() {
    return boxes;
  }

  /** Takes up the saved searches. Returns false if the blocks had been started already. */
  synchronized boolean start(WorkerContext context) {
    if (!solvers.isEmpty()) {
      return false;
    }
    start(IndependentBlock.of(context.problem()), context);
    return true;
  }

  synchronized List<PartStatistics> statistics() {
    return solvers.stream().flatMap(solver -> solver.statistics().stream()).toList();
  }

  /**
   * Raises the root's bound now and then. Returns false once the blocks can tell no more about it.
   */
  synchronized boolean review(Region root, WorkerContext context) {
    if (!solvers.isEmpty() && (stepsToReport <= 0 || isFinished())) {
      report(root, context);
    }
    return !isFinished();
  }

  /** A block for {@link #advance}; null if all that are unfinished are with other workers. */
  synchronized @Nullable BlockSolver take() {
    BlockSolver solver = waiting.poll();
    inProgress += solver == null ? 0 : 1;
    return solver;
  }

  /** Works on one node of a block that was taken, and puts the block back. */
  void advance(BlockSolver solver, WorkCounter charged) {
    // A step that is stopped leaves the block unfinished, and a checkpoint must say so.
    boolean unfinished = true;
    try {
      unfinished = solver.step(charged);
    } finally {
      synchronized (this) {
        inProgress--;
        stepsToReport--;
        if (unfinished) {
          waiting.add(solver);
        }
      }
    }
  }

  private boolean isFinished() {
    return waiting.isEmpty() && inProgress == 0;
  }

  private void start(List<IndependentBlock> blocks, WorkerContext context) {
    SearchOptions options = context.options().with(SearchOptions.Part.BLOCKS, Use.OFF);
    double minTolerance = context.rule().of(new Archive(1))[0];
    ToleranceRule rule =
        new ToleranceRule(0, new double[] {GAP_SHARE * minTolerance / blocks.size()});
    Map<BlockSolver, Integer> turns = new HashMap<>();
    stepsToReport = 0;
    for (int b = 0; b < blocks.size(); b++) {
      BlockSolver solver =
          new BlockSolver(
              blocks.get(b), options, rule, new WorkCounter(context.counter()::isStopped));
      solvers.add(solver);
      boolean begun = b < saved.size() && solver.load(saved.get(b));
      stepsToReport += begun ? 0 : 1;
      turns.put(solver, begun ? saved.get(b).turn() : 0);
    }
    solvers.stream()
        .filter(solver -> turns.getOrDefault(solver, 0) >= 0)
        .sorted(Comparator.comparing(turns::get))
        .forEach(waiting::add);
    saved = List.of();
  }

  private void report(Region root, WorkerContext context) {
    double[] design = new double[context.problem().variables.length];
    double sum = 0;
    boolean complete = true;
    int held = 0;
    for (BlockSolver solver : solvers) {
      double bound = solver.measure();
      if (bound == POSITIVE_INFINITY) {
        root.lo[0] = POSITIVE_INFINITY;
        return;
      }
      sum = addDown(sum, bound);
      held += solver.size();
      complete &= solver.writeBest(design);
    }
    boxes = held;
    stepsToReport = solvers.size() + held / 4L;
    root.lo[0] = Math.max(root.lo[0], sum);
    if (complete) {
      context.candidates().tryAsItIs(design);
      context.cutoffs().refresh();
      double enough = GAP_SHARE * context.cutoffs().unit()[0] / solvers.size();
      waiting.removeIf(solver -> solver.gap() <= enough);
    }
  }
}
