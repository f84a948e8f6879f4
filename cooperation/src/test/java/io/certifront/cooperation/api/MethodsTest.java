package io.certifront.cooperation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Presets, the search's settings and pavings, as a user gives them. */
class MethodsTest {
  private static final Settings REPEATABLE = Settings.defaults().withDeterministic(true);

  /** Its Pareto set is the segment from (-1, 0.5) to (1, 0.5). */
  private static final String SEGMENT =
      "variables: {x: [-2, 2], y: [-2, 2]}\nminimize: [(x + 1)^2 + y^2, (x - 1)^2 + y^2]\nconstraints: [y >= 0.5]\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{preset: martin-2014}",
        "{preset: martin-2014, search: {cid: dominance, order: oc1, split: sc1}}",
        "{preset: martin-2014, search: {cid: full, order: oc4, split: sc3}}",
        "{preset: martin-2014, search: {method: inverse, order: oc2}}",
        "{preset: charibde}"
      })
  void aPavingHoldsTheWholeParetoSetAndLittleElse(String solver) {
    Result result =
        Solver.solve(
            Problem.parse(SEGMENT + "solver: " + solver),
            REPEATABLE.withPaving(0.05).withRelative(0.003));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    Examples.assertPromise(result, List.of(new double[] {1.25, 1.25}));
    for (int step = -100; step <= 100; step++) {
      double[] design = {step / 100.0, 0.5};
      assertThat(result.paving()).anyMatch(box -> holds(box, design));
    }
    assertThat(result.paving().stream().flatMap(List::stream))
        .allMatch(side -> side.high() - side.low() <= 0.05);
    assertThat(result.paving())
        .isNotEmpty()
        .allMatch(box -> box.get(1).high() < 0.7 && Math.abs(box.get(0).low()) < 1.3);
  }

  @Test
  void aPavingKeepsDesignsThatOnlyTie() {
    Problem problem =
        Problem.parse("{variables: {x: [-2, 2], idle: [0, 1]}, minimize: (x^2 - 1)^2}");
    Result result = Solver.solve(problem, REPEATABLE.withPaving(0.25));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    for (double[] design : new double[][] {{-1, 0}, {-1, 0.6}, {1, 0.3}, {1, 1}}) {
      assertThat(result.paving()).anyMatch(box -> holds(box, design));
    }
  }

  @Test
  void anIntegerIsNeverFixedAtAFraction() {
    String text =
        """
        variables: {k: {bounds: [1, 50], type: integer}, y: [0, 0.01], z: [0, 0.01]}
        define: {h: k + y + z}
        minimize: [4*h - 3*abs(h) + 0.003*h^2, 'max(10*(47.2 - h), 0.1*(h - 47.2))']
        solver: {without: [evolution, continuation], search: {method: inverse, slicing: on}}
        """;
    Result result =
        Solver.solve(Problem.parse(text), REPEATABLE.withPaving(0.5).withNodeLimit(2000));
    assertThat(result.paving()).anyMatch(box -> holds(box, new double[] {48, 0, 0}));
  }

  @Test
  void aBoxThatShrinksToAPointLateIsBoundedAgain() {
    String text =
        """
        variables: {a: {bounds: [-5, 7], type: integer}, b: {bounds: [0, 7], type: integer}, c: {bounds: [-2, 9], type: integer}}
        define: {h: 1.25*a + 2.25*b - 0.35*c}
        minimize:
          - 1.55*(a - 0.45 + 3.15*c)*(a + 3.35*(b + 0.85)) - 2.25*abs(1.25*b) + 0.55*c
          - 3.15*(c^2 - 1.15*a) + 1.55*sin(h)
        constraints: 2.3*h - 1.55*h*c - 2.25*a <= 1.45
        solver: {without: [evolution, continuation], search: {method: inverse}}
        """;
    assertThat(Solver.solve(Problem.parse(text), REPEATABLE).status()).isEqualTo(Status.PROVED);
  }

  @Test
  void anUnfinishedPavingIsStoppedWhateverTheGap() {
    Result result =
        Solver.solve(
            Problem.parse(SEGMENT),
            REPEATABLE.withPaving(1e-6).withAbsolute(10).withNodeLimit(300));
    assertThat(result.gap()).isLessThan(1);
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.paving()).anyMatch(box -> holds(box, new double[] {0.123, 0.5}));
  }

  @Test
  void thePresetPavesKimWithMoreNodesThanTheDefaults() {
    Settings settings = REPEATABLE.withPaving(0.02).withRelative(0.1);
    Result preset = Solver.solve(Examples.read("kim"), settings.withPreset("martin-2014"));
    assertThat(preset.statistics().generations() + preset.statistics().parallelotopes()).isZero();
    assertThat(Solver.solve(Examples.read("kim"), settings).statistics().nodes())
        .isLessThan(preset.statistics().nodes());
  }

  @ParameterizedTest
  @CsvSource({
    "banana, default, -2.8252961578, 20",
    "banana, charibde, -2.8252961578, 200",
    "keane, default, -0.6222810255, 1500",
    "keane, charibde, -0.6222810255, 5000",
    "michalewicz, default, -9.6601517156, 200",
    "eggholder, default, -3719.7248363238, 3000"
  })
  void oneObjectiveIsProvedWithinItsNodes(String name, String preset, double optimum, long nodes) {
    Result result =
        Solver.solve(
            Examples.read(name),
            REPEATABLE.withPreset(preset).withRelative(1e-9).withNodeLimit(nodes));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0])
        .isLessThan(optimum)
        .isCloseTo(optimum, within(result.tolerance()[0]));
  }

  @Test
  void wrongChoicesAreRefusedWithTheRightOnes() {
    assertThatThrownBy(() -> REPEATABLE.withPreset("martin"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("martin-2014, charibde");
    assertThatThrownBy(() -> REPEATABLE.withPaving(0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("above 0");
    assertThatThrownBy(
            () ->
                Solver.solve(
                    Problem.parse(SEGMENT),
                    REPEATABLE.withPaving(1).without(Set.of(Source.SEARCH))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only the search can pave");
  }

  private static boolean holds(List<Range> box, double[] design) {
    return IntStream.range(0, design.length)
        .allMatch(i -> box.get(i).low() <= design[i] && design[i] <= box.get(i).high());
  }
}
