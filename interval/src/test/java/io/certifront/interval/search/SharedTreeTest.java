package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.front.BoundSet;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** Many workers on one tree, which is read while they work. */
class SharedTreeTest {
  private static final int WORKERS = 12;

  /**
   * The front is f2 = 1 - f1^2, at y = z = 0. With the peeler alone its nodes are many and cheap.
   */
  private static final CompiledProblem PROBLEM =
      RandomProblems.compile(
          """
          variables: {x: [0, 1], y: [-1, 1], z: [-1, 1]}
          minimize: {f1: x + y^2 - y*z + z^2, f2: 1 - x^2 + y^2 + sin(y*z) + z^2}
          """);

  private static final ToleranceRule RULE = new ToleranceRule(0, new double[] {5e-3, 5e-3});

  @Test
  void everySnapshotHoldsTheWholeFront() {
    SearchTree tree = new SearchTree(PROBLEM, SearchOptions.MARTIN_2014, Long.MAX_VALUE);
    Queue<CertifiedPoint> found = new ConcurrentLinkedQueue<>();
    CompletableFuture<Void> workers = start(tree, found);
    do {
      BoundSet bound = new BoundSet(2);
      tree.snapshot().bound().forEach(bound::add);
      for (int k = 0; k <= 1024; k++) {
        double x = k / 1024.0;
        assertThat(bound.covers(new double[] {x, 1 - x * x})).as("x = %s", x).isTrue();
      }
    } while (!workers.isDone());
    workers.join();

    Archive archive = new Archive(2);
    found.forEach(archive::add);
    assertThat(archive.gap(tree.snapshot().bound(), RULE.of(archive))).isLessThanOrEqualTo(1);
  }

  @Test
  void batchesEndExactlyAtTheNodeLimit() {
    SearchTree tree = new SearchTree(PROBLEM, SearchOptions.MARTIN_2014, 1001);
    start(tree, new ConcurrentLinkedQueue<>()).join();
    assertThat(tree.nodes()).isEqualTo(1001);
  }

  @Test
  void aWorkerAmongManyTakesCheapNodesInBatches() {
    SearchTree tree = new SearchTree(PROBLEM, SearchOptions.MARTIN_2014, Long.MAX_VALUE);
    ToleranceRule tight = new ToleranceRule(0, new double[] {1e-6, 1e-6});
    SearchWorker worker = new SearchWorker(tree, tight, new WorkCounter(), point -> {});
    for (int step = 0; step < 2000; step++) {
      worker.step();
    }
    assertThat(tree.nodes()).isLessThanOrEqualTo(2000);

    for (int others = 0; others < 4; others++) {
      tree.addWorker();
    }
    long before = tree.nodes();
    for (int step = 0; step < 20; step++) {
      worker.step();
    }
    assertThat(tree.nodes() - before).isGreaterThan(40);
  }

  /** Another thread may step a block's worker before it has seen the stop signal itself. */
  @Test
  void aWorkerThatWasCutShortTakesNoMoreNodes() {
    SearchTree tree = new SearchTree(PROBLEM, SearchOptions.MARTIN_2014, Long.MAX_VALUE);
    new SearchWorker(tree, RULE, new WorkCounter(), point -> {}).step();
    SearchWorker stopped = new SearchWorker(tree, RULE, new WorkCounter(() -> true), point -> {});
    assertThatThrownBy(stopped::step).isInstanceOf(StoppedException.class);
    assertThat(tree.waiting()).isOne();

    assertThat(stopped.step()).isFalse();
    assertThat(tree.waiting()).isOne();
    assertThat(tree.save().open()).hasSize(2);
  }

  @Test
  void cutoffsThatArriveDuringAReadAreSeenByTheNext() {
    SharedCutoffs cutoffs = new SharedCutoffs(1);
    int during =
        cutoffs.read(
            set -> {
              CompletableFuture.runAsync(() -> cutoffs.addAll(List.of(new double[] {1}))).join();
              return set.size();
            });
    assertThat(during).isZero();
    assertThat(cutoffs.read(BoundSet::vectors)).containsExactly(new double[] {1});
  }

  /** The workers do not hear of each other's points, so each has cutoffs of its own. */
  private static CompletableFuture<Void> start(SearchTree tree, Queue<CertifiedPoint> found) {
    CompletableFuture<?>[] all = new CompletableFuture<?>[WORKERS];
    for (int w = 0; w < WORKERS; w++) {
      SearchWorker worker = new SearchWorker(tree, RULE, new WorkCounter(), found::add);
      Runnable search =
          () -> {
            while (!tree.isFinished()) {
              if (!worker.step()) {
                LockSupport.parkNanos(100_000);
              }
            }
          };
      all[w] = CompletableFuture.runAsync(search, task -> new Thread(task).start());
    }
    return CompletableFuture.allOf(all);
  }
}
