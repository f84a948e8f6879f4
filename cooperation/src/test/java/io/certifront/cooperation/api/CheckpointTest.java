package io.certifront.cooperation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.run.RunSnapshot;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import io.certifront.core.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs that are saved, and go on. */
class CheckpointTest {
  private static final Settings SEARCH_ALONE =
      Examples.REPEATABLE.without(Set.of(Source.EVOLUTION, Source.CONTINUATION));
  private static final String DISC =
      """
      name: disc
      parameters: {r: 2, shift: [0, '1/2']}
      variables: {x: [-3, 3], y: [-3, 3]}
      minimize: {a: x, b: 'y + shift[2]'}
      constraints: ['x^2 + y^2 = r^2']
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "kim, ''",
    "michalewicz, ''",
    "eggholder, ''",
    "kim, 'search: {method: inverse}, relative: 0.05'",
    "tanaka, 'pave: 0.002'"
  })
  void aRunStoppedFiveTimesEndsProvedWithAboutTheSameNodes(String name, String section)
      throws IOException {
    Problem problem = withSection(name, section);
    Result unbroken = Solver.solve(problem, Examples.REPEATABLE);
    long nodes = unbroken.statistics().nodes();
    Settings slice = Examples.REPEATABLE.withNodeLimit(nodes / 8);

    long spent = 0;
    for (int stop = 0; stop < 5; stop++) {
      Result part =
          finish(stop == 0 ? Solver.start(problem, slice) : Solver.resume(problem, slice, file()));
      assertThat(part.statistics().nodes()).isEqualTo(nodes / 8).isPositive();
      Examples.assertPromise(part, witnesses(unbroken));
      spent += part.statistics().nodes();
    }
    Result last = finish(Solver.resume(problem, Examples.REPEATABLE, file()));

    assertThat(last.status()).isEqualTo(Status.PROVED);
    Examples.assertPromise(last, witnesses(unbroken));
    assertThat(spent + last.statistics().nodes()).isBetween(nodes * 2 / 3, nodes * 5 / 4);
    assertThat(CheckpointFile.read(file()).earlier().nodes())
        .isEqualTo(spent + last.statistics().nodes());
    assertThat(last.curves().isEmpty()).isEqualTo(unbroken.curves().isEmpty());
    assertThat(last.paving().isEmpty()).isEqualTo(unbroken.paving().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "kim, 0.05, 0.001, 100000",
    "kim, 0.05, 0.001, 150",
    "keane, 0.1, 1e-7, 100000",
    "michalewicz, 0.1, 1e-8, 100000"
  })
  void whatALooserToleranceClosedIsSearchedAgain(
      String name, double loose, double tight, long nodes) throws IOException {
    Problem problem = Examples.read(name);
    Result truth = Solver.solve(problem, Examples.REPEATABLE.withRelative(tight));
    Result coarse =
        finish(Solver.start(problem, SEARCH_ALONE.withRelative(loose).withNodeLimit(nodes)));

    Settings fine = Settings.defaults().withRelative(tight).withThreads(3);
    Result begun = finish(Solver.resume(problem, fine.withNodeLimit(0), file()));
    Result refined = finish(Solver.resume(problem, fine, file()));

    assertThat(begun.bound().toArray()).isEqualTo(coarse.bound().toArray());
    assertThat(begun.status()).isEqualTo(Status.STOPPED);
    assertThat(refined.status()).isEqualTo(Status.PROVED);
    assertThat(refined.tolerance()[0]).isLessThan(1.3 * truth.tolerance()[0]);
    Examples.assertPromise(refined, witnesses(truth));
  }

  /** Without its splits of the sums, each open box would be the whole problem again. */
  @Test
  void theSplitsOfAuxiliaryColumnsAreSaved() throws IOException {
    Problem problem =
        Problem.parse(
            """
            variables: {'x[1..16]': [-1, 1]}
            minimize: -sum(sum(sin(i*i*j)*x[i] for i in 1..16)^2 for j in 1..4)
            constraints: ['sum(cos(i*j)*x[i] for i in 1..16) <= 1 for j in 1..5']
            solver: {search: {sparse-lp: on}}
            """);
    Result unbroken = Solver.solve(problem, SEARCH_ALONE);
    long nodes = unbroken.statistics().nodes();
    finish(Solver.start(problem, SEARCH_ALONE.withNodeLimit(nodes / 2)));

    Result rest = finish(Solver.resume(problem, SEARCH_ALONE, file()));

    assertThat(rest.status()).isEqualTo(Status.PROVED);
    assertThat(rest.statistics().nodes()).isBetween(20L, nodes * 3 / 4);
    Examples.assertPromise(rest, witnesses(unbroken));
  }

  @Test
  void aTighterToleranceIsKeptUnlessTheCallerLoosensIt() throws IOException {
    Problem problem = Problem.parse("{variables: {x: [8, 9]}, minimize: x}");
    finish(Solver.start(problem, Settings.defaults().withRelative(0).withAbsolute(1e-10)));

    assertThat(Solver.resume(problem, Settings.defaults(), file()).await().tolerance())
        .containsExactly(1e-10);
    assertThat(
            Solver.resume(problem, Settings.defaults().withAbsolute(0.5), file())
                .await()
                .tolerance())
        .containsExactly(0.5);
  }

  @Test
  void aPavingSearchesWhatTheToleranceHadDropped() throws IOException {
    Problem problem = Examples.read("two-discs");
    Settings paves = Examples.REPEATABLE.withPaving(0.01);
    finish(Solver.start(problem, Examples.REPEATABLE));

    Result paved = finish(Solver.resume(problem, paves, file()));
    Result again = finish(Solver.resume(problem, Examples.REPEATABLE, file()));

    for (double[] optimal : paved.curves().get(0).arcs().get(0).x()) {
      assertThat(paved.paving())
          .anyMatch(
              box ->
                  IntStream.range(0, 2)
                      .allMatch(
                          i ->
                              box.get(i).low() - 1e-9 <= optimal[i]
                                  && optimal[i] <= box.get(i).high() + 1e-9));
    }
    assertThat(again.statistics().nodes()).isZero();
    assertThat(again.status()).isEqualTo(Status.PROVED);
    assertThat(again.paving()).hasSizeGreaterThan(50);
  }

  @Test
  void lookingAtADeterministicRunChangesNothingAndShowsATrueResult() throws InterruptedException {
    Problem problem = Examples.read("kim");
    Result unseen = Solver.solve(problem, Examples.REPEATABLE);
    RunCoordinator run =
        RunCoordinator.start(
            problem, Options.of(Model.of(problem), Examples.REPEATABLE.overrides()));

    List<RunSnapshot> snapshots = new ArrayList<>();
    do {
      snapshots.add(run.snapshot());
    } while (run.await(Duration.ofMillis(20)).isEmpty());

    assertThat(run.await().bound().toArray()).isEqualTo(unseen.bound().toArray());
    assertThat(run.await().statistics().nodes()).isEqualTo(unseen.statistics().nodes());
    for (RunSnapshot snapshot : List.of(snapshots.get(0), snapshots.get(snapshots.size() / 2))) {
      Examples.assertPromise(snapshot.result(), witnesses(unseen));
      Result resumed =
          RunCoordinator.start(
                  problem, Options.of(Model.of(problem), Overrides.NONE), snapshot.checkpoint())
              .await();
      assertThat(resumed.status()).isEqualTo(Status.PROVED);
      Examples.assertPromise(resumed, witnesses(unseen));
    }
  }

  @Test
  void aRunStopsAtItsOwnMemoryLimit() {
    Problem problem = Examples.read("kim");
    Overrides limit = Overrides.NONE.with(options -> options.memoryLimit(2_000_000));
    Options options =
        Options.of(Model.of(problem), limit.with("relative", "1e-12").with("absolute", "0"));

    Result result = RunCoordinator.start(problem, options).await();

    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.reason()).contains("memory limit for one run");
    assertThat(result.points()).isNotEmpty();

    Problem crowded = withSection("kim", "evolution: {population: 100000}");
    Options capped = Options.of(Model.of(crowded), limit);
    assertThat(RunCoordinator.start(crowded, capped).await().statistics().generations()).isZero();
  }

  @Test
  void commentsAndSettingsMayChangeButNotTheProblem() throws IOException {
    finish(Solver.start(Problem.parse(DISC), Examples.REPEATABLE));
    Problem edited = Problem.parse("# Finer.\n" + DISC + "solver: {relative: 5e-4}");

    assertThat(Solver.resume(edited, Settings.defaults(), file()).await().status())
        .isEqualTo(Status.PROVED);
    assertRefused(Problem.parse(DISC, Map.of("r", "2.5")), "'disc' with r = '2', not '2.5'");
    assertRefused(Problem.parse(DISC.replace("= r", "<= r")), "'disc' with other variables");
    assertRefused(Problem.parse(DISC.replace("minimize", "maximize")), "another problem");
    assertRefused(Problem.parse(DISC.replace("x: [-3", "x: [-4")), "another problem");
    assertRefused(Problem.parse(DISC.replace("r^2", "r^2 + 1e-30")), "another problem");
    assertRefused(
        Problem.parse(DISC + "solver: {equality-tolerance: 0.1}"), "equality tolerance is 0.0");
    assertRefused(Examples.read("kim"), "'disc', not 'kim'");
  }

  @Test
  void itsPointsAloneServeAnotherProblemOnceTheyAreCertifiedAgain() throws IOException {
    String inside = DISC.replace("= r", "<= r");
    Result wide = finish(Solver.start(Problem.parse(inside), Examples.REPEATABLE));
    Problem narrow = Problem.parse(inside.replace("r^2'", "r^2', 'x <= y'"));
    Options options = Options.of(Model.of(narrow), SEARCH_ALONE.withNodeLimit(0).overrides());

    Result kept =
        RunCoordinator.start(narrow, options, CheckpointFile.read(file()).pointsOnly()).await();

    assertThat(kept.points())
        .hasSizeBetween(100, wide.points().size() * 3 / 4)
        .allMatch(point -> point.x()[0] <= point.x()[1]);
    assertThat(kept.gap()).isInfinite();
  }

  @Test
  void anyDamageIsRefusedByName() throws IOException {
    Problem problem = Problem.parse(DISC);
    finish(Solver.start(problem, SEARCH_ALONE.withNodeLimit(3)));
    byte[] whole = Files.readAllBytes(file());
    Random random = new Random(7);

    for (int trial = 0; trial < 200; trial++) {
      int at = trial < 30 ? trial : random.nextInt(whole.length);
      byte[] flipped = whole.clone();
      flipped[at] = (byte) (flipped[at] ^ (1 << random.nextInt(8)));
      for (byte[] damaged :
          List.of(flipped, Arrays.copyOf(whole, at), Arrays.copyOf(whole, whole.length + 1 + at))) {
        Files.write(file(), damaged);
        assertRefused(problem, "checkpoint");
      }
    }
    whole["Certifront checkpoint\n".length() + 3] = 3;
    Files.write(file(), whole);
    assertRefused(problem, "has format 3, and this Certifront reads format 2");
  }

  /** The files were written by the first release, and every later one must take them up. */
  @ParameterizedTest
  @CsvSource({"front", "blocks"})
  void formatOneStaysReadable(String name) throws IOException {
    Files.copy(getClass().getResourceAsStream("format-1-" + name + ".ckpt"), file());
    Checkpoint stored = CheckpointFile.read(file());
    Problem problem = stored.problem().parse();

    Result result = Solver.resume(problem, Examples.REPEATABLE, file()).await();

    assertThat(stored.proof().search().open()).isNotEmpty();
    assertThat(stored.points()).isNotEmpty();
    assertThat(result.status()).isEqualTo(Status.PROVED);
    Examples.assertPromise(result, witnesses(Solver.solve(problem, Examples.REPEATABLE)));
  }

  private void assertRefused(Problem problem, String cause) {
    assertThatThrownBy(() -> Solver.resume(problem, Settings.defaults(), file()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file() + ": ")
        .hasMessageContaining(cause);
  }

  private Path file() {
    return folder.resolve("run.ckpt");
  }

  private Result finish(Job job) throws IOException {
    Result result = job.await();
    job.save(file());
    return result;
  }

  private static Problem withSection(String name, String section) {
    String text = Model.of(Examples.read(name)).source().text();
    return Problem.parse(section.isEmpty() ? text : text + "\nsolver: {" + section + "}");
  }

  private static List<double[]> witnesses(Result result) {
    return result.points().stream().map(point -> Examples.worst(result, point)).toList();
  }
}
