package io.certifront.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.Problem;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.minibex.MinibexReader;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.reader.ProblemReader;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SourceText;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class StopSignalTest {
  @Test
  void aStoppedCallerEndsItsReader() throws InterruptedException {
    SourceText source = SourceText.of("problem", "variables: {x: [0, 1]}\nminimize: x");
    CountDownLatch released = new CountDownLatch(1);
    CountDownLatch ended = new CountDownLatch(2);
    assertThatThrownBy(
            () ->
                ReaderThread.call(
                    source,
                    () -> true,
                    () -> {
                      released.await();
                      assertThatThrownBy(() -> ProblemReader.read(source, Map.of()))
                          .isInstanceOf(StoppedException.class);
                      ended.countDown();
                      assertThatThrownBy(() -> MinibexReader.read(source, Map.of()))
                          .isInstanceOf(StoppedException.class);
                      ended.countDown();
                      return source;
                    }))
        .isInstanceOf(StoppedException.class);
    released.countDown();
    assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void aStoppedCompilationKeepsTheValuesAndSkipsTheRest() {
    Model model =
        Model.of(
            Problem.parse(
                "variables:\n  x[1..4000]: [0, 3]\nminimize: sum(x[i]^2 - 2*x[i] + abs(x[i]) for i in 1..4000)"));
    CompiledProblem stopped = new CompiledProblem(model, 0, () -> true);
    assertThat(stopped.hasGradients).isFalse();
    assertThat(stopped.epigraph()).isNull();
    PointEvaluator evaluator = new PointEvaluator(stopped.tape);
    evaluator.evaluate(Vectors.filled(4000, 2));
    assertThat(evaluator.values[stopped.roots[0]]).isEqualTo(8000);
  }
}
