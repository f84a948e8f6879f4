package io.certifront.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalSolverTest {
  @Test
  void theSparseAndTheDenseProgramAgreeOnConvexProblems() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      CompiledProblem problem = new CompiledProblem(Model.of(Problem.parse(convex(random))), 0);
      LocalSolver dense =
          new Sqp(new DenseStepProgram(problem, new WorkCounter()), new WorkCounter());
      LocalSolver sparse =
          new Sqp(
              SparseStepProgram.within(Long.MAX_VALUE, problem, new WorkCounter()),
              new WorkCounter());

      double[] expected = solve(dense, problem);

      assertThat(solve(sparse, problem))
          .as("trial %d", trial)
          .containsExactly(expected, within(1e-3));
      for (int f = 0; f < problem.functions; f++) {
        assertThat(1e-3 * sparse.multipliers()[f])
            .isCloseTo(1e-3 * dense.multipliers()[f], within(5e-3));
      }
    }
  }

  @Test
  void aLongNonconvexChainIsSolvedAtACostThatGrowsLinearly() {
    long[] work = new long[2];
    for (int size = 0; size < 2; size++) {
      int n = size == 0 ? 200 : 2000;
      String text =
          """
          variables: {'x[1..N]': [-2, 2]}
          minimize: sum((x[i]^2 - 1)^2 - x[i]/10 for i in 1..N) + sum((x[i] - x[i+1])^2 for i in 1..N-1)
          constraints: ['x[i] <= 0.9 for i in 1..N']
          """;
      CompiledProblem problem =
          new CompiledProblem(Model.of(Problem.parse(text.replace("N", "" + n))), 0);
      WorkCounter counter = new WorkCounter();

      double[] x = solve(LocalSolver.of(problem, counter), problem);

      assertThat(x).containsExactly(Vectors.filled(n, 0.9), within(1e-6));
      work[size] = counter.work();
    }
    assertThat(work[1]).isLessThan(20 * work[0]);
  }

  @Test
  void tooManyPiecesAreLeftAsTheyAreWithoutBeingListed() {
    String text =
        """
        variables: {x: [-5, 5], y: [-5, 5]}
        define: {m: max(x*i + y/i for i in 1..N)}
        minimize: sum(max(m, j/N) for j in 1..N)
        """;
    assertThat(
            new CompiledProblem(Model.of(Problem.parse(text.replace("N", "20"))), 0)
                .epigraph()
                .auxiliarySlots)
        .hasSize(20);
    assertThat(
            new CompiledProblem(Model.of(Problem.parse(text.replace("N", "5000"))), 0).epigraph())
        .isNull();
  }

  private static double[] solve(LocalSolver solver, CompiledProblem problem) {
    double[] x = Vectors.filled(problem.variables.length, 0.1);
    double[] unit = Vectors.filled(problem.objectives, 1e-3);
    assertThat(solver.solve(x, problem.domain(), new double[problem.objectives], unit, 1e-4))
        .isTrue();
    return x;
  }

  /** Strictly convex, with the origin strictly inside its inequalities and on its equality. */
  private static String convex(Random random) {
    StringBuilder text = new StringBuilder("variables: {'x[1..6]': [-1, 1]}\nminimize:\n");
    for (int f = 0; f <= random.nextInt(2); f++) {
      text.append(
          "  f"
              + f
              + ": sum(x[i]^2 for i in 1..6) + ("
              + linear(random)
              + ")^2/9 + "
              + linear(random)
              + "\n");
    }
    text.append(
        "constraints:\n  - " + linear(random) + " = 0\n  - x[1]^2 + x[2]^4 + exp(x[3]) <= 1.5\n");
    for (int c = 0; c < 3; c++) {
      text.append("  - " + linear(random) + " <= 1\n");
    }
    return text.toString();
  }

  private static String linear(Random random) {
    return String.join(
        " + ",
        IntStream.rangeClosed(1, 6)
            .mapToObj(i -> (random.nextInt(800) - 400) / 100.0 + "*x[" + i + "]")
            .toList());
  }
}
