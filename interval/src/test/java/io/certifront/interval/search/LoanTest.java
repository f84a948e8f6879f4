package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Boxes that are lent to another pool, as a cluster does. */
class LoanTest {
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

    NodeLease loan = home.lend(1, Integer.MAX_VALUE);
    assertThat(home.waiting()).isZero();
    assertThat(home.isFinished()).isFalse();
    assertThat(home.snapshot().bound().toArray()).isEqualTo(before);
    assertThat(home.save().open()).hasSameSizeAs(loan.share().open()).isNotEmpty();

    SearchTree away = new SearchTree(PROBLEM, SearchOptions.DEFAULT, 4);
    away.load(loan.share());
    SearchState answer = searched(away).save();
    home.settle(loan, answer, 4);
    home.settle(loan, answer, 4);
    home.recall(loan);

    assertThat(home.nodes()).isEqualTo(10);
    assertThat(home.waiting()).isEqualTo(answer.open().size());
  }

  @Test
  void aRecalledLoanIsSearchedAgainAndItsLateAnswerIsIgnored() {
    SearchTree home = searched(new SearchTree(PROBLEM, SearchOptions.DEFAULT, 6));
    int open = home.waiting();

    NodeLease loan = home.lend(2, Integer.MAX_VALUE);
    assertThat(home.waiting()).isEqualTo(open / 2).isPositive();
    home.recall(loan);
    home.settle(
        loan, new SearchState(List.of(), List.of(new double[] {-100}), List.of(), List.of()), 50);

    assertThat(home.waiting()).isEqualTo(open);
    home.allow(Long.MAX_VALUE);
    double whole =
        searched(new SearchTree(PROBLEM, SearchOptions.DEFAULT, Long.MAX_VALUE))
            .snapshot()
            .bound()
            .get(0)[0];
    assertThat(searched(home).snapshot().bound().get(0)[0]).isCloseTo(whole, within(1e-6));
  }

  private static SearchTree searched(SearchTree pool) {
    SearchWorker worker = new SearchWorker(pool, RULE, new WorkCounter(), point -> {});
    while (!pool.isFinished()) {
      worker.step();
    }
    return pool;
  }
}
