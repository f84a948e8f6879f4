package io.certifront.service.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.service.analysis.Analysis;
import io.certifront.service.terminal.ProgressBar;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentRunnerTest {
  /** A solver is known by its node limit. */
  private static final String EXPERIMENT =
      """
      problems: [bowl.yaml]
      solvers: {a: {node-limit: 100}, b: {node-limit: 200}, c: {node-limit: 300}}
      seeds: 3
      warm-up: 0s
      """;

  @TempDir Path root;
  private final List<Long> started = new ArrayList<>();
  private final StringWriter err = new StringWriter();
  private Experiment experiment;
  private ExperimentFolder folder;
  private ExperimentRunner runner;

  @BeforeEach
  void writeProblem() throws IOException {
    Files.writeString(
        root.resolve("bowl.yaml"),
        "{variables: {x: [-1, 2]}, minimize: x^2, solver: {Relative: 0.5, absolute: 0.25,"
            + " time_limit: 1h, search: {peeler: off, relaxation: off}}}");
  }

  @Test
  void eachSolverGoesFirstInTurn() throws Exception {
    assertThat(run(EXPERIMENT, count -> {}).isComplete()).isTrue();
    assertThat(started).containsExactly(101L, 201L, 301L, 202L, 302L, 102L, 303L, 103L, 203L);
    assertThat(err.toString()).containsPattern("\\[\\.+] 0/9  about .* left  bowl, a, seed 1");
  }

  @Test
  void everySolverWarmsUpBeforeAnyIsTimed() throws Exception {
    run(EXPERIMENT.replace("0s", "1ms"), count -> {});
    assertThat(started).hasSize(3 + 9).startsWith(101L, 201L, 301L, 101L);
  }

  @Test
  void anInterruptedExperimentGoesOnWhereItWas() throws Exception {
    Analysis cut =
        run(
            EXPERIMENT,
            count -> {
              if (count == 5) {
                runner.cancel();
              }
            });
    assertThat(cut.state()).contains("4 runs", "Still to run: 5");
    Files.writeString(
        folder.resolve(ExperimentFolder.nameOf(experiment.trials().get(1))), "{\"format\": 1,");
    assertThat(run(EXPERIMENT, count -> {}).isComplete()).isTrue();
    assertThat(started).containsExactly(201L, 302L, 102L, 303L, 103L, 203L);
  }

  @Test
  void aChangeRedoesJustWhatItTouchesAndOverwritesNothing() throws Exception {
    run(EXPERIMENT, count -> {});
    run(EXPERIMENT.replace("200", "400"), count -> {});
    assertThat(started).containsExactly(401L, 402L, 403L);
    run(EXPERIMENT, count -> {});
    assertThat(started).isEmpty();
    Files.writeString(root.resolve("bowl.yaml"), "{variables: {x: [-1, 3]}, minimize: x^2}");
    run(EXPERIMENT, count -> {});
    assertThat(started).hasSize(9);
  }

  @Test
  void aFailedRunIsRecordedAndTriedAgainNextTime() throws Exception {
    Analysis analysis =
        run(
            EXPERIMENT,
            count -> {
              if (count == 2) {
                throw new IllegalStateException("the solver failed", new StackOverflowError());
              }
            });
    assertThat(started).hasSize(9);
    assertThat(analysis.isComplete()).isFalse();
    StringWriter runs = new StringWriter();
    analysis.writeRuns(runs);
    assertThat(runs.toString()).containsPattern("bowl,b,1,failed,true,.*StackOverflowError");
    StringWriter summary = new StringWriter();
    analysis.writeSummary(summary);
    assertThat(summary.toString()).contains("Failed: 1.", "b, seed 1, failed: ");
    assertThat(run(EXPERIMENT, count -> {}).isComplete()).isTrue();
    assertThat(started).containsExactly(201L);
  }

  @Test
  void theNearestSettingWins() throws IOException {
    read(
        """
        problems: [{file: bowl.yaml, solver: {relative: 0.1, threads: 3}}]
        solver: {relative: 0.2, node-limit: 7}
        solvers: {a: {threads: 5, search: {relaxation: on}}}
        time-limit: 2s
        """);
    Options options = experiment.trials().get(0).options();
    assertThat(options.absolute()).containsExactly(0.25);
    assertThat(options.timeLimit()).isEqualTo(Duration.ofSeconds(2));
    assertThat(options.nodeLimit()).isEqualTo(7);
    assertThat(options.relative()).isEqualTo(0.1);
    assertThat(options.threads()).isEqualTo(5);
    assertThat(options.search().has(Part.PEELER)).isFalse();
    assertThat(options.search().has(Part.RELAXATION)).isTrue();
  }

  @Test
  void theForecastLearnsEachSolversTime() throws IOException {
    read(EXPERIMENT + "time-limit: 10s");
    RemainingTimeEstimator estimator = new RemainingTimeEstimator(experiment.trials());
    assertThat(estimator.secondsLeft()).isEqualTo(90);
    estimator.finished(experiment.trials().get(0), 1);
    estimator.finished(experiment.trials().get(1), 5);
    assertThat(estimator.secondsLeft()).isEqualTo(2 * 1 + 2 * 5 + 3 * 3);
  }

  @Test
  void everyReadyExperimentReads() throws IOException {
    Path ready = Path.of(System.getProperty("certifront.root"), "configs", "experiments");
    try (Stream<Path> files = Files.list(ready)) {
      assertThat(files.map(ExperimentReader::read))
          .hasSizeGreaterThan(1)
          .allMatch(e -> e.solvers().size() > 1);
    }
  }

  private void read(String text) throws IOException {
    Path file = Files.writeString(root.resolve("experiment.yaml"), text);
    experiment = ExperimentReader.read(file);
    folder = new ExperimentFolder(root.resolve("out"), file);
  }

  private Analysis run(String text, IntConsumer beforeEach) throws Exception {
    read(text);
    started.clear();
    runner =
        new ExperimentRunner(
            experiment,
            folder,
            new ProgressBar(new PrintWriter(err)),
            (problem, options) -> {
              started.add(options.nodeLimit() + options.seed());
              beforeEach.accept(started.size());
              return RunCoordinator.start(problem, options);
            });
    runner.run();
    return new Analysis(experiment, folder, runner);
  }
}
