package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Boxes that are lent to another tree, as a cluster does. */
class NodeLeaseTest {
  private static final CompiledProblem PROBLEM =
      new CompiledProblem(
          Model.of(
              Problem.parse(
                  "{variables: {x: [-9, 9], y: [-9, 9]}, minimize: sin(3*x*y) + (x - y)^2/50 + cos(5*x + y)}")),
          0);
  private static final ToleranceRule RULE = new ToleranceRule(0, new double[] {1e-6});

  @Test
  void lentBoxesStayInTheBoundAndAnAnswerCountsOnce() {
    SearchTree home = searched(new SearchTree(PROBLEM, SearchOptions.DEFAULT, 6));
    home.allow(Long.MAX_VALUE);
    Object[] before = home.snapshot().bound().toArray();

    NodeLease lease = home.lend(1, Integer.MAX_VALUE);
    assertThat(home.waiting()).isZero();
    assertThat(home.isFinished()).isFalse();
    assertThat(home.snapshot().bound().toArray()).isEqualTo(before);
    assertThat(home.save().open()).hasSameSizeAs(lease.share().open()).isNotEmpty();

    SearchTree away = new SearchTree(PROBLEM, SearchOptions.DEFAULT, 4);
    away.load(lease.share());
    SearchState answer = searched(away).save();
    home.settle(lease, answer, 4);
    home.settle(lease, answer, 4);
    home.recall(lease);

    assertThat(home.nodes()).isEqualTo(10);
    assertThat(home.waiting()).isEqualTo(answer.open().size());
  }

  @Test
  void aRecalledLeaseIsSearchedAgainAndItsLateAnswerIsIgnored() {
    SearchTree home = searched(new SearchTree(PROBLEM, SearchOptions.DEFAULT, 6));
    int open = home.waiting();

    NodeLease lease = home.lend(2, Integer.MAX_VALUE);
    assertThat(home.waiting()).isEqualTo(open / 2).isPositive();
    home.recall(lease);
    home.settle(
        lease, new SearchState(List.of(), List.of(new double[] {-100}), List.of(), List.of()), 50);

    assertThat(home.waiting()).isEqualTo(open);
    home.allow(Long.MAX_VALUE);
    double whole =
        searched(new SearchTree(PROBLEM, SearchOptions.DEFAULT, Long.MAX_VALUE))
            .snapshot()
            .bound()
            .get(0)[0];
    assertThat(searched(home).snapshot().bound().get(0)[0]).isCloseTo(whole, within(1e-6));
  }

  @Test
  void branchAndCutKeepsItsProofWhenEveryThirdWorkerIsLost() {
    int[] values = {41, 50, 49, 59, 55, 57, 60, 47, 38, 63, 52, 45};
    int[] weights = {31, 37, 38, 43, 41, 44, 47, 35, 29, 49, 39, 34};
    double optimum = 0;
    for (int choice = 0; choice < 1 << values.length; choice++) {
      int value = 0;
      int weight = 0;
      int count = Integer.bitCount(choice);
      for (int i = 0; i < values.length; i++) {
        value += values[i] * ((choice >> i) & 1);
        weight += weights[i] * ((choice >> i) & 1);
      }
      optimum = weight * count <= 1380 ? Math.max(optimum, value) : optimum;
    }
    CompiledProblem problem =
        RandomProblems.compile(
            """
            parameters: {v: %s, w: %s}
            variables: {"x[1..12]": {type: binary}}
            minimize: -sum(v[i]*x[i] for i in 1..12)
            constraints: ["sum(w[i]*x[i] for i in 1..12)*sum(x[i] for i in 1..12) <= 1380"]
            """
                .formatted(Arrays.toString(values), Arrays.toString(weights)));
    SearchOptions options =
        SearchOptions.DEFAULT.with(SearchOptions.Part.PROBING, SearchOptions.Use.OFF);
    SearchTree home = new SearchTree(problem, options, Long.MAX_VALUE);
    SearchTree away = SearchTree.forShares(problem, options);
    SearchWorker worker = new SearchWorker(away, RULE, new WorkCounter(), point -> {});
    int lost = 0;
    for (int unit = 1; !home.isFinished(); unit++) {
      NodeLease lease = home.lend(2, 8);
      away.load(lease.share());
      away.allow(unit);
      while (!away.isFinished()) {
        worker.step();
      }
      if (unit % 3 == 0) {
        lost++;
        home.recall(lease);
        away = SearchTree.forShares(problem, options);
        worker = new SearchWorker(away, RULE, new WorkCounter(), point -> {});
      } else {
        home.settle(lease, away.save(), unit);
      }
      assertThat(home.snapshot().bound().get(0)[0]).isLessThanOrEqualTo(-optimum);
    }
    assertThat(lost).isPositive();
    assertThat(home.snapshot().bound().get(0)[0]).isCloseTo(-optimum, within(1e-6));
  }

  private static SearchTree searched(SearchTree tree) {
    SearchWorker worker = new SearchWorker(tree, RULE, new WorkCounter(), point -> {});
    while (!tree.isFinished()) {
      worker.step();
    }
    return tree;
  }
}
